import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { frameOf } from "../../src/earth/frame.ts";
import { WORLD_MAP } from "../../src/earth/world-map.ts";
import { positionsOf } from "../../src/geometry/vertices.ts";
import { centersOnPlane } from "../../src/questions/area/circles.ts";
import { countMisplaced } from "../../src/questions/area/placement.ts";
import { boundOf } from "../../src/questions/cover/bounds.ts";
import { AreaRun } from "../../src/search/area-run.ts";
import { confined } from "../../src/search/confinement.ts";
import { findGaps } from "../../src/search/gaps.ts";
import {
  box,
  codesOf,
  evaluate,
  jobOf,
  polygon,
  polygons,
  problemOf,
  refusalOf,
  reporterOf,
  seededRandom,
  solve,
  startOf,
} from "../job/support.ts";
import { oracleGroundCoverage, oracleGroundCoverRadius } from "../support/oracle-earth.ts";
import { GlobeRegion } from "../support/oracle-globe.ts";
import { distance, groundAreaOf } from "./geodesic-oracle.ts";

const WORLD = box(-180, -90, 180, 90);
const EARTH_AREA = 510_065_621_724_088;
/** In metres: twice what a wide region's edges may stray. */
const EDGE_ERROR = 20;
const FAR_PARTS = [box(5, 58, 30, 71), box(3, -54.5, 3.5, -54.4), box(170, -10, -170, 10)];

/** A spiral from pole to pole, with one centre on each. */
function spiral(n, random = () => 0) {
  return Array.from({ length: n }, (_, k) => [
    ((k * 137.5078 + 20 * random()) % 360) - 180,
    (Math.asin(1 - (2 * k) / (n - 1)) * 180) / Math.PI,
  ]);
}

describe.each([
  ["the whole Earth", [WORLD]],
  ["far parts, one across the equator and the antimeridian", FAR_PARTS],
  [
    "a polar cap and a speck",
    [[0, 90, 180, -90].map((lon) => [lon, -70]), box(10, 75, 10.01, 75.01)],
  ],
])("%s", (_, rings) => {
  const region = polygons(...rings);

  test("is scored as the geodesic oracle scores it", () => {
    const cases = fc.tuple(fc.integer({ min: 20, max: 300 }), fc.integer({ min: 1, max: 1e6 }));
    const property = fc.property(cases, ([n, seed]) => {
      const layout = spiral(n, seededRandom(seed));
      const radius = oracleGroundCoverRadius(rings, layout);
      const r = Math.min(0.8 * radius, 4e6);
      const { coverage, coverRadius, fullCover, gaps } = evaluate({ region, layout, r });
      expect(fullCover).toBe(false);
      expect(Math.abs(coverage - oracleGroundCoverage(rings, layout, r))).toBeLessThan(1e-3);
      expect(coverRadius).toBeGreaterThanOrEqual(radius);
      expect(coverRadius).toBeLessThan(1.0012 * radius + EDGE_ERROR);
      expect(gaps[0].distance / (radius - r)).toBeCloseTo(1, 1.5);
      const nearest = Math.min(...layout.map((center) => distance(center, gaps[0].at)));
      expect(Math.abs(nearest - r - gaps[0].distance)).toBeLessThan(EDGE_ERROR + 1e-6 * r);
    });
    fc.assert(property, { seed: 1, numRuns: 2 });
  });
});

test("areas and bounds are those of the parts", () => {
  expect(startOf({ region: polygon(WORLD) })).toMatchObject({
    bbox: [-180, -90, 180, 90],
    warnings: [],
  });
  expect(startOf({ region: polygon(WORLD) }).area / EARTH_AREA).toBeCloseTo(1, 5);
  const { area, bbox } = startOf({ region: polygons(...FAR_PARTS) });
  expect(
    area /
      FAR_PARTS.map((ring) =>
        groundAreaOf(ring.map(([lon, lat]) => [(lon + 360) % 360, lat])),
      ).reduce((a, b) => a + b),
  ).toBeCloseTo(1, 4);
  expect(bbox).toEqual([3, -54.5, -170, 71].map((degrees) => expect.closeTo(degrees, 3)));
});

test("a speck on the equator is not lost between the halves", () => {
  const region = polygons(
    box(0, 40, 40, 60),
    box(-140, -50, -120, -40),
    box(100, -1e-5, 100.00001, 1e-5),
  );
  const layout = [
    [20, 50],
    [-130, -45],
  ];
  const { fullCover, gaps } = evaluate({ region, layout, r: "2500km" });
  expect(fullCover).toBe(false);
  expect(gaps).toHaveLength(1);
  expect(gaps[0].distance).toBeCloseTo(distance([20, 50], [100, 0]) - 2.5e6, -2);
  expect(evaluate({ region, layout: [...layout, [100, -20]], r: "2500km" }).fullCover).toBe(true);
});

test("on the whole Earth nothing overflows, and the metrics are those of the ground", () => {
  const layout = spiral(60);
  const { metrics } = evaluate({ region: polygon(WORLD), layout, r: "1000km" });
  const apart = layout.flatMap((a, k) => layout.slice(0, k).map((b) => distance(a, b)));
  expect(metrics.minGap).toBeCloseTo(Math.min(...apart) - 2e6, -1);
  expect(metrics).toMatchObject({
    overflow: expect.closeTo(0, 3),
    spill: expect.closeTo(0, 4),
    boundaryCoverage: 1,
  });
});

test("a projected world has the area of its longitudes and latitudes", () => {
  const [x, y] = [20_037_508.34, 8_399_737.89];
  const { area } = startOf({ region: polygon(box(-x, -y, x, y)), crs: "EPSG:3857" });
  expect(area / startOf({ region: polygon(box(-180, -60, 180, 60)) }).area).toBeCloseTo(1, 5);
});

test("a polar projection may hold the pole, and have its axes mirrored", () => {
  const region = polygon(box(-2e7, -2e7, 2e7, 2e7), box(1e6, 1e6, 3e6, 3e6));
  const areas = ["+lat_0=90", "+lat_0=-90", "+lat_0=-90 +axis=wnu"].map(
    (pole) => startOf({ region, crs: `+proj=stere ${pole} +datum=WGS84` }).area,
  );
  expect(areas[0] / EARTH_AREA).toBeGreaterThan(0.7);
  for (const area of areas) expect(area / areas[0]).toBeCloseTo(1, 5);
});

test("an exclusion may hold the far side of a small region", () => {
  const [region, kept] = [polygon(box(-30, 0, 30, 60)), box(-20, 10, 20, 50)];
  const { area } = startOf({ region, exclude: polygon(WORLD, kept) });
  expect(area / groundAreaOf(kept)).toBeCloseTo(1, 4);
  const wide = polygon(box(-55, -30, 55, 30));
  const keepOut = polygon(WORLD, box(-50, -25, 50, 25));
  const job = jobOf({ region: wide, keepOut, placement: "anywhere", n: 5, r: "6000km" });
  const misplaced = (center) =>
    countMisplaced(problemOf(job), centersOnPlane(frameOf(job.frame), [center]));
  expect(
    [
      [0, 0],
      [49, 24],
      [51, 0],
      [0, -26],
    ].map(misplaced),
  ).toEqual([0, 0, 1, 1]);
});

test("exclude takes from both halves, and says when it takes nothing", () => {
  const hole = box(-10, -80, 10, 80);
  const { area } = startOf({ region: polygon(WORLD), exclude: polygon(hole) });
  expect(area / (EARTH_AREA - groundAreaOf(hole))).toBeCloseTo(1, 4);
  expect(
    codesOf(startOf({ region: polygons(...FAR_PARTS), exclude: polygon(box(90, 0, 91, 1)) })),
  ).toContain("no-effect");
  const onlySouth = { region: polygon(WORLD), exclude: polygon(box(-180, -80, 180, 90)) };
  expect(evaluate({ ...onlySouth, layout: [[0, -90]], r: "1200km" }).fullCover).toBe(true);
});

test("centres are confined, and gaps found, on either side", () => {
  const job = jobOf({ region: polygons(...FAR_PARTS), r: "300km" });
  const [problem, frame] = [problemOf(job), frameOf(job.frame)];
  const run = new AreaRun(problem, { seed: 1, lane: 0, lanes: 1, trace: false }, () => false);
  const centers = confined(run, centersOnPlane(frame, spiral(50)));
  const region = new GlobeRegion(FAR_PARTS);
  const places = Array.from({ length: 50 }, (_, k) =>
    frame.toUser(centers[2 * k], centers[2 * k + 1]),
  );
  expect(places.filter((place) => !region.contains(place))).toEqual([]);
  expect(countMisplaced(problem, centers)).toBe(0);
  expect([...confined(run, centers)]).toEqual(
    [...centers].map((value) => expect.closeTo(value, 12)),
  );

  const search = findGaps(
    run,
    centersOnPlane(frame, [
      [17, 65],
      [180, 0],
    ]),
    1.7e6 / frame.unit,
  );
  let step = search.next();
  while (!step.done) step = search.next();
  expect(step.value.map(({ x, y }) => Math.round(frame.toUser(x, y)[1]))).toEqual([
    expect.closeTo(-54.5, -0.1),
  ]);
});

test("the outline and the picture hold the region", () => {
  const rings = [box(0, -80, 130, 90), box(-100, -20, -60, 20)];
  const { job, reporter } = reporterOf({
    region: polygons(...rings),
    n: 30,
    r: "900km",
    placement: "anywhere",
    outline: true,
    format: "svg",
  });
  const [given, sent] = [rings, job.start.outline].map((some) => new GlobeRegion(some));
  for (const place of spiral(500).slice(1, -1))
    expect(sent.contains(place)).toBe(given.contains(place));

  const layout = {
    centers: centersOnPlane(frameOf(job.frame), spiral(30)),
    r: problemOf(job).r,
    coverage: 0,
    phase: "test",
  };
  const { body } = reporter.render(reporter.result(layout, "steps"));
  expect(body.match(/<circle /g)).toHaveLength(30);
  expect(body).not.toMatch(/NaN|Infinity|e\+/);
});

test.each([
  [WORLD, [-85, 85]],
  [box(-180, -30, 180, 50), [-30, 50]],
])("a region round the globe is drawn as one ring, with no seams (%#)", (ring, latitudes) => {
  const { outline } = jobOf({ region: polygon(ring), r: "2000km", outline: true }).start;
  const [drawn, ...others] = WORLD_MAP.outline(outline);
  expect(others).toEqual([]);
  for (const [lon, lat] of positionsOf(drawn, WORLD_MAP.toLonLat)) {
    expect(Math.min(...latitudes.map((side) => Math.abs(lat - side))), `${lon}`).toBeLessThan(0.01);
  }
});

test("the bound on the whole Earth is just under that of flat hexagons", () => {
  const hexagons = EARTH_AREA / (1.5 * Math.sqrt(3) * 350_000 ** 2);
  const bound = boundOf(problemOf(jobOf({ region: polygon(WORLD), r: "350km" })));
  expect(bound).toBeLessThan(hexagons);
  expect(bound).toBeGreaterThan(0.99 * hexagons);
  // The icosahedron is the best of all layouts of twelve.
  expect(boundOf(problemOf(jobOf({ region: polygon(WORLD), r: "4180km" })))).toBeLessThanOrEqual(
    12,
  );
});

test("too few circles for the largest radius are refused", () => {
  expect(refusalOf(() => solve({ region: polygon(WORLD), n: 4 }))).toMatchObject({
    code: "radius-too-large",
    detail: expect.stringContaining("4900 km"),
  });
});

test.each([
  ["the whole Earth", [WORLD], 1_500_000],
  ["far parts", FAR_PARTS, 300_000],
])("a cover of %s has no gap in geodesic distance", (_, rings, r) => {
  const { centers, fullCover, bound } = solve({ region: polygons(...rings), r });
  expect(fullCover).toBe(true);
  expect(oracleGroundCoverRadius(rings, centers)).toBeLessThanOrEqual(r);
  expect(bound).toBeLessThanOrEqual(centers.length);
});
