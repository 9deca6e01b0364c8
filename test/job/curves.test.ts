import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { distance, travel } from "../earth/geodesic-oracle.ts";
import { solve } from "../questions/cover/support.ts";
import { oracleContains } from "../support/oracle.ts";
import {
  box,
  codesOf,
  evaluate,
  jobOf,
  polygon,
  refusalOf,
  SQUARE,
  seededRandom,
  startOf,
} from "./support.ts";

const feature = (type, coordinates, properties = {}) => ({
  type: "Feature",
  properties,
  geometry: { type, coordinates },
});
const disc = (center, radius) => feature("Point", center, { radius });
const line = (coordinates) => feature("LineString", coordinates);
const outlineOf = (request) => startOf({ ...request, outline: true }).outline;
const between = (a, b, t) => [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])];
const withMidpoints = (rings) =>
  rings.flatMap((ring) => ring.flatMap((at, k) => [at, between(at, ring.at(k - 1), 0.5)]));

const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const PLACES = [
  [
    "the plane",
    [3, -7],
    10,
    "planar",
    apart,
    ([x, y], angle, r) => [x + r * Math.cos(angle), y + r * Math.sin(angle)],
  ],
  ["a town", [-58.42, -34.61], 20_000, "wgs84", distance, travel],
  ["a garden", [10.7, 59.9], 30, "wgs84", distance, travel],
  ["the antimeridian", [179.9, 65], 400_000, "wgs84", distance, travel],
  ["the pole", [20, -88], 300_000, "wgs84", distance, travel],
];

describe.each(PLACES)("a circle on %s", (_, center, radius, crs, measure, walk) => {
  const region = disc(center, radius);
  const rim = Array.from({ length: 3000 }, (_, k) => walk(center, k * 0.12, radius));
  const reachOf = ({ centers }) =>
    Math.max(...rim.map((at) => Math.min(...centers.map((other) => measure(other, at)))));

  test("takes seven of half the radius", () => {
    const result = solve({ region, crs, r: radius / 2 }, 25, ({ n }) => n <= 7);
    expect(result).toMatchObject({ n: 7, fullCover: true, warnings: [] });
    expect(reachOf(result)).toBeLessThan(radius * (0.5 + 1e-6));
  });

  test("is covered by itself", () => {
    const { fullCover, coverRadius } = evaluate({
      region,
      crs,
      layout: [center],
      r: radius * (1 + 1e-5),
    });
    expect(fullCover).toBe(true);
    expect(coverRadius / radius).toBeGreaterThan(1 - 1e-6);
  });

  test("is drawn within a millionth of its rim", () => {
    const [ring] = outlineOf({ region, crs });
    const radii = ring.flatMap((at, k) => {
      // A side's middle, by the length of a triangle's median.
      const [a, b] = [measure(center, at), measure(center, ring.at(k - 1))];
      return [a, Math.sqrt((a * a + b * b) / 2 - measure(at, ring.at(k - 1)) ** 2 / 4)];
    });
    expect(Math.max(...radii) / radius).toBeLessThanOrEqual(1);
    expect(Math.min(...radii) / radius).toBeGreaterThan(1 - 1e-6);
  });
});

test.each(PLACES.slice(0, 2))("four circles on %s need R ÷ √2", (_, center, radius, crs) => {
  const isExact = ({ r }) => Math.abs((r * Math.SQRT2) / radius - 1) < 2e-6;
  expect(isExact(solve({ region: disc(center, radius), crs, n: 4 }, 25, isExact))).toBe(true);
});

test.each(PLACES.slice(0, 3))("a circle on %s takes one of its own radius", (_, center, r, crs) => {
  expect(solve({ region: { circle: [...center, r] }, crs, r }, 5)).toMatchObject({
    n: 1,
    stop: "optimal",
  });
});

test("a circle in a projected system is geodesic too", () => {
  const outline = outlineOf({
    region: disc([1_113_194.907_932_7, 8_399_737.889_818_4], "5km"),
    crs: "EPSG:3857",
  });
  for (const at of withMidpoints(outline))
    expect(Math.abs(distance([10, 60], at) - 5000)).toBeLessThan(0.005);
});

test("circles are united, excluded and kept out", () => {
  const lens = 100 * ((2 * Math.PI) / 3 - Math.sqrt(3) / 2);
  const region = [disc([0, 0], 10), disc([10, 0], 10)];
  expect(startOf({ region, crs: "planar" }).area / (200 * Math.PI - lens)).toBeCloseTo(1, 5);
  const pond = disc([50, 50], 20);
  expect(startOf({ region: SQUARE, exclude: pond }).area).toBeCloseTo(10_000 - 400 * Math.PI, 2);
  const [center] = solve({ region: SQUARE, keepOut: pond, n: 1 }).centers;
  expect(apart(center, [50, 50])).toBeGreaterThanOrEqual(20);
});

test("many circles are drawn from outside, with a warning, up to a limit", () => {
  const region = Array.from({ length: 60 }, (_, k) => disc([3 * k, 0], 1));
  const start = startOf({ region, crs: "planar" });
  expect(codesOf(start)).toEqual(["coarse-circles"]);
  expect(start.area).toBeGreaterThan(60 * Math.PI);
  const refusal = refusalOf(() => jobOf({ region, crs: "planar", n: 1 }, { maxVertices: 1000 }));
  expect(refusal.code).toBe("too-many-vertices");
});

describe("a buffer", () => {
  function toPath(at, path) {
    const legs = path.map((b, k) => {
      const a = path[k - 1] ?? b;
      const along =
        ((at[0] - a[0]) * (b[0] - a[0]) + (at[1] - a[1]) * (b[1] - a[1])) / apart(a, b) ** 2;
      return apart(at, between(a, b, Math.min(1, Math.max(0, along || 0))));
    });
    return Math.min(...legs);
  }

  function expectOffset(outline, path, buffer) {
    const widths = withMidpoints(outline).map((at) => toPath(at, path) / buffer);
    expect(Math.min(...widths)).toBeGreaterThan(1 - 1e-9);
    expect(Math.max(...widths)).toBeLessThan(1.001);
    expect(oracleContains(outline, path[0])).toBe(true);
  }

  test("of any line is never narrower than asked, nor 0.1% wider", () => {
    const paths = fc.array(fc.tuple(fc.nat(12), fc.nat(12)), {
      minLength: 2,
      maxLength: 25,
      size: "max",
    });
    const property = fc.property(paths, fc.constantFrom(0.05, 0.5, 1, 3, 40), (path, buffer) => {
      expectOffset(outlineOf({ region: line(path), crs: "planar", buffer }), path, buffer);
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  test("of a jittery track stays within the limits on crossings", () => {
    const random = seededRandom();
    const track = Array.from({ length: 1000 }, (_, k) => [
      k + 6 * random(),
      300 * Math.sin(k / 400) + 6 * random(),
    ]);
    expectOffset(outlineOf({ region: line(track), crs: "planar", buffer: 500 }), track, 500);
  });

  test("widens a polygon, and shrinks or shuts its holes", () => {
    const region = [SQUARE, box(10, 10, 40, 40), box(60, 60, 68, 68)];
    const { area, bbox } = startOf({ region, buffer: 5 });
    expect(area).toBeCloseTo(100 ** 2 + 400 * 5 + 25 * Math.PI - 20 ** 2, 1);
    expect(bbox).toEqual([-5, -5, 105, 105].map((side) => expect.closeTo(side, 9)));
  });

  test("makes circles of points, few or many", () => {
    for (const count of [1, 50]) {
      const points = Array.from({ length: count }, (_, k) => [10 + k, 50]);
      const { area } = startOf({ region: feature("MultiPoint", points), buffer: "1km" });
      expect(area / (count * Math.PI * 1e6)).toBeCloseTo(1, 2);
    }
  });

  test.each([
    [
      [
        [8, 47],
        [8.02, 47.01],
        [8.01, 47.03],
      ],
      50,
    ],
    [
      [
        [170, 60],
        [-170, 70],
        [-150, 55],
      ],
      300_000,
    ],
    [
      [
        [-40, 10],
        [60, 30],
      ],
      1_000_000,
    ],
  ])("on the Earth is geodesic about %j", (path, buffer) => {
    const continuous = path.map(([lon, lat]) => [lon < -90 ? lon + 360 : lon, lat]);
    const toLeg = (at, a, b) => {
      let [low, high] = [0, 1];
      while (high - low > 1e-6) {
        const [left, right] = [(2 * low + high) / 3, (low + 2 * high) / 3];
        if (distance(at, between(a, b, left)) < distance(at, between(a, b, right))) high = right;
        else low = left;
      }
      return distance(at, between(a, b, low));
    };
    const [ring, ...others] = outlineOf({ region: line(path), buffer });
    expect(others).toEqual([]);
    for (const at of ring.filter((_, k) => k % Math.ceil(ring.length / 120) === 0)) {
      const width = Math.min(...continuous.slice(1).map((b, k) => toLeg(at, continuous[k], b)));
      expect(width / buffer).toBeGreaterThan(1);
      expect(width / buffer).toBeLessThan(1.001);
    }
  });

  test.each([
    ["a box", { bbox: [-100, -50, 100, 60] }, [-50, 60]],
    ["a box past the antimeridian", { bbox: [60, -50, 290, 60] }, [-50, 60]],
    ["a belt", { bbox: [-180, -20, 180, 20] }, [-20, 20]],
    ["a cap", { bbox: [-180, -30, 180, 90] }, [-30, 90]],
    ["a line", line([-170, -60, 60, 170].map((lon) => [lon, 5])), [5, 5]],
  ])("widens %s that no one map holds", (_, region, [south, north]) => {
    const buffer = 600_000;
    const request = { region, crs: "wgs84", buffer, n: 100 };
    const { bbox, warnings, area } = startOf(request);
    expect(warnings).toEqual([]);
    const widths = [distance([0, south], [0, bbox[1]]), distance([0, north], [0, bbox[3]])];
    for (const width of widths.slice(0, north === 90 ? 1 : 2)) {
      expect(width / buffer).toBeGreaterThan(1);
      expect(width / buffer).toBeLessThan(1.001);
    }
    const circle = { circle: [80, (south + north) / 2, 0.9 * buffer] };
    const holed = startOf({ ...request, exclude: circle });
    expect(holed.warnings).toEqual([]);
    expect((area - holed.area) / (Math.PI * (0.9 * buffer) ** 2)).toBeCloseTo(1, 2);
  });

  test.each([
    [{ region: polygon(box(0, 0, 1, 1)), buffer: "2000km" }, "out-of-range"],
    [{ region: SQUARE, buffer: 1e-12 }, "out-of-range"],
    [{ region: SQUARE, buffer: -1 }, "invalid-field"],
    [{ region: SQUARE, buffer: 1e200 }, "out-of-range"],
  ])("is refused past its limits", (request, code) => {
    expect(refusalOf(() => startOf(request))).toMatchObject({ code, field: "buffer" });
  });
});

test("a ring round a pole has no slit and needs no repair, wherever it starts", () => {
  const hook = [0, 70, 40, 70, 40, 75, -20, 75, -20, 80, 60, 80, 60, 60, 170, 60, 280, 60];
  for (let k = 0; k < 20; k++) {
    const lonOf = (lon) => Number((((lon + 8.123 * k + 180) % 360) - 180).toFixed(3));
    const region = hook.flatMap((lon, at) => (at % 2 ? [] : [[lonOf(lon), hook[at + 1]]]));
    const start = startOf({ region, crs: "wgs84", outline: true });
    expect(codesOf(start)).not.toContain("repaired");
    expect(Math.max(...start.outline.flat().map(([, lat]) => lat))).toBeLessThan(80.001);
  }
});
