import { feature } from "topojson-client";
import { describe, expect, test } from "vitest";
import world from "world-atlas/countries-110m.json" with { type: "json" };
import {
  box,
  codesOf,
  evaluate,
  jobOf,
  polygon,
  polygons,
  refusalOf,
  solve,
  startOf,
} from "../job/support.ts";
import {
  contains,
  distance,
  groundAreaOf,
  groundCoverage,
  groundCoverRadius,
  travel,
} from "./geodesic-oracle.ts";

const countries = feature(world, world.objects.countries).features;

function country(name) {
  const { geometry } = countries.find(({ properties }) => properties.name === name);
  return {
    region: geometry,
    rings: geometry.type === "Polygon" ? geometry.coordinates : geometry.coordinates.flat(),
  };
}
const place = (...rings) => ({ region: polygons(...rings), rings });

const PACIFIC = [box(178, -18, 182, -15)];
const PLACES = {
  "a field": {
    ...place([
      [6.06, 51.5],
      [6.063, 51.5002],
      [6.0635, 51.5015],
      [6.0604, 51.502],
    ]),
    r: 45,
  },
  "a country with a hole": { ...country("South Africa"), r: 220_000 },
  "a continent's width": { ...country("United States of America"), r: 700_000 },
  "high latitudes": { ...place(box(10, 76, 60, 84)), r: 170_000 },
  "the antimeridian, cut": {
    region: polygons(box(178, -18, 180, -15), box(-180, -18, -178, -15)),
    rings: PACIFIC,
    r: 70_000,
  },
  "the antimeridian, uncut": {
    region: polygon(box(178, -18, -178, -15)),
    rings: PACIFIC,
    r: 70_000,
  },
  "scattered islands": {
    ...place(box(-25, 37, -24.9, 37.1), box(-6, -16, -5.9, -15.9), box(-60, 13, -59.9, 13.1)),
    r: 4500,
  },
};

describe.each(Object.entries(PLACES))("%s", (_, { region, rings, r }) => {
  test("the fewest circles leave no gap in geodesic distance, and evaluate agrees", () => {
    const { centers, fullCover, n, bound } = solve({ region, r });
    const truth = groundCoverRadius(rings, centers, r);
    expect(fullCover).toBe(true);
    expect(truth).toBeLessThanOrEqual(r);
    expect(bound).toBeLessThanOrEqual(n);
    expect(centers.filter((center) => !contains(rings, center))).toEqual([]);
    expect(centers.filter(([lon]) => Math.abs(lon) > 180)).toEqual([]);

    const scored = evaluate({ region, layout: centers, r });
    expect(scored.fullCover).toBe(true);
    expect(scored.coverRadius).toBeGreaterThanOrEqual(truth);
    expect(scored.coverRadius / truth).toBeLessThan(1.0005);
    expect(evaluate({ region, layout: centers, r: truth * (1 - 1e-7) }).fullCover).toBe(false);
  });

  test("the smallest radius is enough, and is tight", () => {
    const result = solve({ region, n: 9 });
    const truth = groundCoverRadius(rings, result.centers, result.r);
    expect(truth).toBeLessThanOrEqual(result.r);
    expect(result.r / truth).toBeLessThan(1.0005);
    expect(result.bound).toBeLessThanOrEqual(truth);
  });

  test("coverage is true to 0.1% of the ground area", () => {
    const { centers, coverage, bound } = solve({ region, n: 8, r }, 1);
    expect(Math.abs(coverage - groundCoverage(rings, centers, r))).toBeLessThan(5e-4);
    expect(coverage).toBeLessThanOrEqual(bound);
    expect(evaluate({ region, layout: centers, r }).coverage).toBe(coverage);
  });
});

test.each([
  ["a field", box(6.06, 51.5, 6.063, 51.502)],
  [
    "a long diagonal",
    [
      [0, 0],
      [60, 0],
      [60, 60],
    ],
  ],
  ["half a polar cap", box(0, -90, 170, -70)],
])("the area of %s is its ground area", (_, ring) => {
  expect(startOf({ region: polygon(ring) }).area / groundAreaOf(ring)).toBeCloseTo(1, 4);
});

describe("a region round a pole", () => {
  const cap = box(-180, 80, 180, 90);

  test("may be a box or a ring that goes once round", () => {
    const area = 2 * groundAreaOf(box(0, 80, 180, 90));
    for (const ring of [
      cap,
      [
        [0, 80],
        [120, 80],
        [-120, 80],
      ],
      [
        [170, 80],
        [50, 80],
        [-70, 80],
      ],
    ]) {
      const start = startOf({ region: polygon(ring), outline: true });
      expect(start.area / area).toBeCloseTo(1, 4);
      expect(start.outline).toHaveLength(1);
      expect(codesOf(start)).toEqual(ring === cap ? [] : ["short-way-round"]);
    }
  });

  test("is covered without a gap", () => {
    const { centers } = solve({ region: polygon(cap), r: "500km" });
    expect(groundCoverRadius([cap], centers, 500_000)).toBeLessThanOrEqual(500_000);
  });
});

test("a step from 180° to -180° is no fault in the outline", () => {
  const ring = [
    [179, 0],
    [180, 0],
    [-180, 0],
    [-179, 0],
    [-179, 1],
    [179, 1],
  ];
  expect(startOf({ region: polygon(ring) }).warnings).toEqual([]);
});

test("a long edge across the antimeridian goes the short way, and says so", () => {
  const start = startOf({ region: polygon(box(-170, 60, 170, 70)) });
  expect(start.area / groundAreaOf(box(170, 60, 190, 70))).toBeCloseTo(1, 4);
  expect(codesOf(start)).toEqual(["short-way-round"]);
});

test("longitudes come back past 180° if they came so", () => {
  const { centers } = solve({ region: box(200, 0, 201, 1), crs: "wgs84", n: 1, r: "10km" }, 1);
  expect(centers[0][0]).toBeGreaterThan(200);
});

test("empty sea adds no vertices", () => {
  const { size } = jobOf({
    region: polygons(box(0, 0, 0.001, 0.001), box(90, 0, 90.001, 0.001)),
    n: 2,
  });
  expect(size.vertices).toBe(8);
});

test("minGap is in ground metres", () => {
  const layout = [[20, 70], travel([20, 70], 60, 250_000)];
  const { metrics } = evaluate({ region: polygon(box(10, 65, 30, 75)), layout, r: "100km" });
  expect(metrics.minGap).toBeCloseTo(50_000, 2);
});

test("shapes that span the globe count only where they meet the region", () => {
  const region = polygon(box(10, 50, 12, 52));
  const start = startOf({ region, exclude: polygon(box(-180, 51, 180, 90)) });
  expect(start.area / groundAreaOf(box(10, 50, 12, 51))).toBeCloseTo(1, 4);

  const allowed = box(12.5, 50, 13, 52);
  const keepOut = polygon(box(-180, -90, 180, 90), allowed);
  const { centers } = solve({ region, keepOut, placement: "anywhere", n: 2 });
  expect(centers.filter((center) => !contains([allowed], center))).toEqual([]);
});

test("a place out of reach is named in longitude and latitude", () => {
  const request = {
    region: polygon(box(10, 50, 12, 52)),
    keepOut: polygon(box(10.2, 50.2, 11.8, 51.8)),
    r: "20km",
  };
  const { code, detail } = refusalOf(() => jobOf(request));
  expect(code).toBe("unreachable");
  expect(distance(JSON.parse(/\[.*\]/.exec(detail)[0]), [11, 51])).toBeLessThan(70_000);
});

test("iqpd takes a box, though the map bends its edges", () => {
  const ring = box(10, 50, 11, 51);
  const { centers, coverage } = solve({
    region: polygon(ring),
    n: 20,
    r: "12km",
    algorithm: "iqpd",
  });
  expect(coverage).toBeCloseTo(groundCoverage([ring], centers, 12_000), 3);
});

test("a hair-thin region says that its areas are rough", () => {
  expect(codesOf(startOf({ region: polygon(box(0, 50, 1, 50 + 1e-10)) }))).toEqual(["thin-region"]);
});

test.each([
  [
    "a radius past 4,900 km on a region too wide for one map",
    { region: polygon(box(0, 0, 130, 1)), r: "4901km" },
    "radius-too-large",
    "4900000 m",
  ],
  [
    "a radius past 7,000 km",
    { region: polygon(box(0, 0, 1, 1)), r: "7001km" },
    "radius-too-large",
    "7000000 m",
  ],
  [
    "a spiral",
    {
      region: polygon(Array.from({ length: 30 }, (_, k) => [((k * 120) % 360) - 180, 60 + k])),
      n: 1,
    },
    "out-of-range",
    "round the globe",
  ],
])("%s is refused", (_, request, code, words) => {
  expect(refusalOf(() => jobOf(request))).toMatchObject({
    code,
    detail: expect.stringContaining(words),
  });
});
