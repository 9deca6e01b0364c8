import fc from "fast-check";
import { expect, test } from "vitest";
import { nestingOf } from "../../src/geometry/overlay/nesting.ts";
import { oracleContains } from "../support/oracle.ts";
import { evenOddArea } from "./even-odd.ts";
import {
  box,
  codesOf,
  jobOf,
  polygons,
  refusalOf,
  SQUARE,
  seededRandom,
  startOf,
} from "./support.ts";

const planar = (region, more = {}) => startOf({ region, crs: "planar", outline: true, ...more });
const signedArea = (ring) =>
  ring.reduce((sum, [x, y], k) => sum + ring.at(k - 1)[0] * y - x * ring.at(k - 1)[1], 0) / 2;
const scribble = (vertices, random = seededRandom()) =>
  Array.from({ length: vertices }, () => [random(), random()]);

test.each([
  ["either winding, closed or not", [...SQUARE, SQUARE[0]].reverse(), 10_000, 1],
  ["repeated and collinear vertices", [[0, 0], [0, 0], [50, 0], ...SQUARE.slice(1)], 10_000, 1],
  ["an island in a lake", [box(40, 40, 60, 60), SQUARE, box(20, 20, 80, 80)], 6800, 3],
  ["overlapping features", polygons(SQUARE, box(50, 50, 150, 150)), 17_500, 1],
  ["a feature within another", polygons(SQUARE, box(10, 10, 20, 20)), 10_000, 1],
  ["the same feature twice", polygons(SQUARE, SQUARE), 10_000, 1],
  ["adjacent features", polygons(SQUARE, box(100, 30, 110, 40)), 10_100, 1],
  [
    "neighbours along a slant",
    polygons(
      [
        [0, 0],
        [3, 0],
        [3, 1],
      ],
      [
        [0, 0],
        [0.3, 0.1],
        [2.1, 0.7],
        [3, 1],
        [0, 1],
      ],
    ),
    3,
    1,
  ],
])("%s", (_, region, area, rings) => {
  const start = planar(region);
  expect(start.area).toBeCloseTo(area, 9);
  expect(start.outline).toHaveLength(rings);
  expect(start.warnings).toEqual([]);
});

test.each(["planar", "wgs84"])(
  "winding, closing and the first vertex change nothing: %s",
  (crs) => {
    const ring = [
      [0.5, 3],
      [2, 1],
      [5, 2],
      [8, 4],
      [7, 7],
    ];
    const [job, ...others] = [
      ring,
      [...ring, ring[0]],
      ring.toReversed(),
      [...ring.slice(2), ...ring.slice(0, 2)],
    ].map((region) => jobOf({ region, crs, n: 3 }));
    for (const other of others) expect(other).toEqual(job);
  },
);

test("a bow tie is repaired, and the warning says where", () => {
  const { area, warnings } = planar([
    [0, 0],
    [4, 2],
    [4, 0],
    [0, 2],
  ]);
  expect(area).toBe(4);
  expect(warnings).toEqual([{ code: "repaired", detail: expect.stringContaining("[2, 1]") }]);
});

test("a ring with no area is left out, with a warning", () => {
  for (const ring of [
    [
      [200, 0],
      [201, 1],
      [202, 2],
    ],
    [
      [200, 0],
      [200, 0],
      [201, 1],
      [201, 1],
    ],
  ]) {
    const start = planar(polygons(SQUARE, ring));
    expect(start.area).toBe(10_000);
    expect(codesOf(start)).toContain("empty-ring");
  }
});

test("any rings keep their even-odd area, and lie to the left of their edges", () => {
  // A coarse grid makes shared vertices and overlapping edges common.
  const coordinate = fc.integer({ min: 0, max: 7 });
  const rings = fc.array(
    fc.array(fc.tuple(coordinate, coordinate), { minLength: 4, maxLength: 8 }),
    { minLength: 1, maxLength: 3 },
  );
  const property = fc.property(rings, (region) => {
    fc.pre(evenOddArea(region) > 1e-6);
    const { area, outline } = planar(region);
    expect(area).toBeCloseTo(evenOddArea(region), 9);
    expect(evenOddArea(outline)).toBeCloseTo(area, 9);
    expect(outline.reduce((sum, ring) => sum + signedArea(ring), 0)).toBeCloseTo(area, 9);
  });
  fc.assert(property, { seed: 1, numRuns: 600 });
});

test("rings that only share vertices need no clipping, and are nested as the oracle says", () => {
  const random = seededRandom(3);
  const corner = () => [Math.floor(7 * random()), Math.floor(7 * random())];
  let touching = 0;
  for (let trial = 0; trial < 30_000; trial++) {
    const shared = corner();
    const rings = [0, 1].map(() =>
      [shared, corner(), corner(), corner()].slice(0, 3 + (trial % 2)),
    );
    if (trial % 3 === 0) rings.push([rings[0][1], corner(), corner()]);
    const nesting = nestingOf(rings.map((ring) => Float64Array.from(ring.flat())));
    if (!nesting) continue;
    touching++;
    const areas = rings.map((ring, k) => Math.abs(signedArea(ring)) * (-1) ** nesting[k].outside);
    expect(areas.reduce((a, b) => a + b)).toBeCloseTo(evenOddArea(rings), 9);
  }
  expect(touching).toBeGreaterThan(2000);
});

test("differences add up, where shapes share edges and corners", () => {
  const corner = fc.tuple(fc.nat(3), fc.nat(3)).map(([x, y]) => [47.3 + x / 10, y / 10]);
  const ring = fc.array(corner, { minLength: 4, maxLength: 8 });
  // The island keeps the difference from being empty.
  const areaLess = (rings, exclude) => planar([...rings, box(48, 0, 49, 1)], { exclude }).area - 1;
  const property = fc.property(ring, ring, (a, b) => {
    const [onlyA, onlyB] = [areaLess([a], [b]), areaLess([b], [a])];
    expect(onlyA + onlyB).toBeCloseTo(evenOddArea([a, b]), 9);
    expect(onlyA - onlyB).toBeCloseTo(evenOddArea([a]) - evenOddArea([b]), 9);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a level spike takes no area with it", () => {
  expect(
    planar([
      [2, 0],
      [0, 2],
      [2, 2],
      [1, 2],
    ]).area,
  ).toBe(1);
});

test("pieces that touch at a corner stay separate rings", () => {
  const { outline } = planar(polygons(box(0, 0, 1, 1), box(1, 1, 2, 2), box(2, 0, 3, 1)));
  expect(outline.map((ring) => ring.length)).toEqual([4, 4, 4]);
});

test("exclude removes just what it overlaps", () => {
  const random = seededRandom(5);
  for (let trial = 0; trial < 20; trial++) {
    const region = scribble(7, random);
    const exclude = scribble(4, random).map(([x, y]) => [3 * x - 1, y - 0.3]);
    const { outline } = planar([region], { exclude });
    for (const point of scribble(40, random)) {
      const isLeft = oracleContains([region], point) && !oracleContains([exclude], point);
      expect(oracleContains(outline, point)).toBe(isLeft);
    }
  }
});

test("a vast exclude costs the region no digits", () => {
  expect(planar(SQUARE, { exclude: box(12.34, -1e100, 1e100, 1e100) }).area).toBe(1234);
});

test("an exclude that misses the region says so", () => {
  expect(codesOf(planar(SQUARE, { exclude: box(101, 0, 300, 9) }))).toEqual(["no-effect"]);
});

test("a ring that crosses itself thousands of times is repaired", () => {
  const ring = scribble(150);
  const start = planar([ring]);
  expect(start.outline.length).toBeGreaterThan(1000);
  expect(start.area).toBeCloseTo(evenOddArea([ring]), 9);
});

test("a sound outline is taken as it is, however jagged", () => {
  const star = Array.from({ length: 20_000 }, (_, k) =>
    [Math.cos, Math.sin].map((f) => (1 + (k % 2)) * f((k * Math.PI) / 10_000)),
  );
  expect(planar(star).outline[0].map(String).sort().join()).toBe(star.map(String).sort().join());
});

test.each([
  [
    "a line",
    {
      region: [
        [0, 0],
        [1, 1],
        [2, 2],
      ],
    },
    "empty-region",
  ],
  [
    "a point",
    {
      region: [
        [1, 1],
        [1, 1],
        [1, 1],
        [1, 1],
      ],
    },
    "empty-region",
  ],
  ["all excluded", { region: SQUARE, exclude: SQUARE }, "empty-region"],
  ["1e308", { region: box(0, 0, 1e308, 1e308) }, "invalid-geometry"],
  ["1e-200", { region: box(0, 0, 1e-200, 1e-200) }, "region-too-small"],
  ["a hair of 1e-300", { region: box(0, 0, 1, 1e-300) }, "region-too-small"],
  ["millions of crossings", { region: [scribble(5000)] }, "too-intricate"],
])("%s is refused", (_, request, code) => {
  expect(refusalOf(() => jobOf({ n: 1, ...request }))).toMatchObject({ status: 422, code });
});
