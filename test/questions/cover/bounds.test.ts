import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { boundOf, estimateCount } from "../../../src/questions/cover/bounds.ts";
import { runIqpd } from "../../../src/questions/cover/iqpd/iqpd.ts";
import { distance } from "../../earth/geodesic-oracle.ts";
import {
  check,
  grid,
  HARD_REGIONS,
  lattice,
  problemIn,
  SQUARE,
  withoutRadii,
} from "../../geometry/measure/problems.ts";
import { layouts, REGIONS } from "../../geometry/scenes.ts";
import { jobOf, problemOf } from "../../job/support.ts";
import { oracleArea, oracleCoverage, oracleCoverRadius } from "../../support/oracle.ts";
import { HEPTAGON, rectangle, regularPolygon } from "../../support/oracle-cases.ts";
import { circlesOf, flat, pointsOf } from "../../support/oracle-flat.ts";
import { convexRings } from "./iqpd/convex-rings.ts";

const { PI, sqrt } = Math;
const ROUNDING = 1e-11;

const mostCoverage = (rings, fields) => boundOf(problemIn(rings, { goal: "coverage", ...fields }));
const fewestCircles = (rings, fields) => boundOf(problemIn(rings, { goal: "count", ...fields }));
const leastRadius = (rings, fields) => boundOf(problemIn(rings, { goal: "radius", ...fields }));

/** A real layout is a witness against all three bounds, at its own coverage. */
function expectUnbeaten(rings, centers, r, fixed = [], coversAll = false) {
  const circles = [...circlesOf(centers, r), ...fixed.map(([x, y, own]) => [x, y, own || r])];
  const coverage = coversAll ? 1 : oracleCoverage(rings, circles) * (1 - ROUNDING);
  const given = { fixed: flat(fixed), target: coverage };
  const n = centers.length;
  expect(mostCoverage(rings, { ...given, n, r, target: 1 })).toBeGreaterThanOrEqual(
    coverage - ROUNDING,
  );
  expect(fewestCircles(rings, { ...given, r })).toBeLessThanOrEqual(n);
  expect(leastRadius(rings, { ...given, n })).toBeLessThanOrEqual(r * (1 + ROUNDING));
}

function expectUnbeatenByCover(rings, centers, fixed = []) {
  const r = oracleCoverRadius(rings, [...centers, ...fixed]);
  expectUnbeaten(
    rings,
    centers,
    r,
    fixed.map(([x, y]) => [x, y, 0]),
    true,
  );
}

describe("the bound on coverage", () => {
  test("is the discs' area, and at most 1", () => {
    expect(mostCoverage([HEPTAGON], { n: 5, r: 1 })).toBeCloseTo((5 * PI) / 33, 14);
    expect(mostCoverage([HEPTAGON], { n: 50, r: 1 })).toBe(1);
    const radii = Float64Array.of(10, 20);
    expect(mostCoverage(SQUARE, { n: 2, r: 20, radii })).toBeCloseTo(PI / 20, 14);
  });

  test("is met by one circle in the middle of a regular hexagon", () => {
    const hexagon = [regularPolygon(6, 1)];
    const best = oracleCoverage(hexagon, [[0, 0, 0.93]]);
    expect(mostCoverage(hexagon, { n: 1, r: 0.93 })).toBeCloseTo(best, 12);
  });

  test("does not use the hexagon where there are more than six sides", () => {
    const disc = [regularPolygon(12, 1)];
    expect(mostCoverage(disc, { n: 1, r: 1 })).toBe(1);
  });

  test("adds what fixed circles cover", () => {
    const fixed = flat([[0, 0, 20]]);
    expect(mostCoverage(SQUARE, { n: 1, r: 10, fixed })).toBeCloseTo(PI / 50, 14);
  });
});

describe("the bound on the count", () => {
  test("counts hexagons in a square, and nearly as many in a heptagon", () => {
    expect(fewestCircles(SQUARE, { r: 2 })).toBe(Math.ceil(2500 / (1.5 * sqrt(3))));
    const hexagons = 3300 / (1.5 * sqrt(3));
    expect(fewestCircles([HEPTAGON], { r: 0.1 }) / hexagons).toBeCloseTo(0.99, 2);
    expect(fewestCircles(SQUARE, { r: 1, target: 0.5 })).toBe(Math.ceil(5000 / PI));
  });

  test("counts islands that no circle can share", () => {
    const islands = grid(4).map(([x, y]) => rectangle(0.01, 0.01, x, y));
    expect(fewestCircles(islands, { r: 10 })).toBe(16);
  });

  test("knows when one circle will do, and when none is needed", () => {
    const triangle = [regularPolygon(3, 1)];
    expect(fewestCircles(triangle, { r: 1 })).toBe(1);
    expect(fewestCircles(triangle, { r: 0.999 })).toBe(2);
    expect(fewestCircles(triangle, { r: 0.1, fixed: flat([[0, 0, 2]]) })).toBe(0);
  });
});

describe("the bound on the radius", () => {
  test("is exact for one circle", () => {
    expect(leastRadius(SQUARE, { n: 1 })).toBeCloseTo(50 * Math.SQRT2, 9);
    expect(leastRadius([regularPolygon(3, 1)], { n: 1 })).toBeCloseTo(1, 10);
    expect(leastRadius(SQUARE, { n: 1, target: PI / 100 })).toBeCloseTo(10, 9);
  });

  test("is the hexagon's in a square", () => {
    expect(leastRadius(SQUARE, { n: 100 })).toBeCloseTo(sqrt(100 / (1.5 * sqrt(3))), 4);
  });

  test("follows the length of a thin strip", () => {
    expect(leastRadius([rectangle(100, 1e-6)], { n: 4 })).toBeCloseTo(12.5, 5);
  });
});

describe("no bound is beaten", () => {
  test.each(REGIONS)("by any layout in %s", (_, rings) => {
    check(layouts, 4, ([[x, y, r], ...rest]) => {
      expectUnbeaten(rings, [[x, y], ...withoutRadii(rest)], r);
      expectUnbeaten(rings, [[x, y]], r, rest);
    });
  });

  test.each(HARD_REGIONS)("by any full cover of %s", (_, rings) => {
    check(layouts.map(withoutRadii), 3, (centers) => {
      expectUnbeatenByCover(rings, centers);
      expectUnbeatenByCover(rings, centers.slice(0, 1), centers.slice(1));
    });
  });

  test("by grids and lattices in a square", () => {
    for (let side = 1; side <= 8; side++) {
      const centers = lattice(SQUARE, 50 / side, side);
      expectUnbeatenByCover(SQUARE, grid(side));
      expectUnbeatenByCover(SQUARE, centers);
      expectUnbeaten(SQUARE, centers, 27 / side);
    }
  });

  test("by IQPD in a convex polygon", () => {
    const inputs = fc.tuple(
      convexRings,
      fc.integer({ min: 1, max: 30 }),
      fc.constantFrom(0.7, 1, 1.2),
    );
    check(inputs, 40, ([ring, n, density]) => {
      const r = sqrt((density * oracleArea([ring])) / (n * PI));
      const centers = pointsOf(
        [...runIqpd({ ring: flat(ring), n, r, parameters: {} })].at(-1).centers,
      );
      expectUnbeaten([ring], centers, r);
      expectUnbeatenByCover([ring], centers);
    });
  });
});

describe("the hexagon bound", () => {
  /** Lattice points in a wavy blob, and the union of their cells: a region that they just cover. */
  function honeycomb(size, waves) {
    const at = (i, j) => [sqrt(3) * (i + j / 2), 1.5 * j];
    const span = Array.from({ length: 4 * size + 1 }, (_, k) => k - 2 * size);
    const centers = span
      .flatMap((i) => span.map((j) => at(i, j)))
      .filter(([x, y]) => Math.hypot(x, y) < size * (1 + 0.3 * Math.sin(waves * Math.atan2(y, x))));
    const cells = centers.map(([x, y]) => [
      regularPolygon(6, 1).map(([u, v]) => [x + v, y + u].map((c) => +c.toFixed(6) + 0)),
    ]);
    return { centers, region: { type: "MultiPolygon", coordinates: cells } };
  }
  const boundIn = (request) => {
    const job = jobOf(request);
    return boundOf(problemOf(job)) * (request.r ? 1 : job.frame.unit);
  };
  const combs = fc.tuple(fc.integer({ min: 4, max: 24 }), fc.integer({ min: 0, max: 7 }));

  test("is not beaten by a honeycomb that wastes nothing, with any radius", () => {
    check(fc.tuple(combs, fc.double({ min: 0.87, max: 1, noNaN: true })), 8, ([comb, r]) => {
      const { centers, region } = honeycomb(...comb);
      const [n, crs] = [centers.length, "planar"];
      expect(boundIn({ region, crs, r: 1.00001 })).toBeLessThanOrEqual(n);
      expect(boundIn({ region, crs, n })).toBeLessThanOrEqual(1.00001);
      const target = oracleCoverage([regularPolygon(6, 1)], [[0, 0, r]]) - 1e-5;
      expect(boundIn({ region, crs, n, r })).toBeGreaterThanOrEqual(target);
      expect(boundIn({ region, crs, r, target })).toBeLessThanOrEqual(n);
      expect(boundIn({ region, crs, n, target })).toBeLessThanOrEqual(r);
      const fixed = centers.filter(([x]) => x < 0).map((center) => [...center, 1.00001]);
      expect(boundIn({ region, crs, r: 1.00001, fixed })).toBeLessThanOrEqual(n - fixed.length);
    });
  });

  test("is not beaten where the region is all that some discs cover", () => {
    check(
      fc.tuple(fc.integer({ min: 1, max: 12 }), fc.double({ min: 1.7, max: 2.05, noNaN: true })),
      12,
      ([side, step]) => {
        const centers = grid(side).map((_, k) => [
          step * ((k % side) + (Math.floor(k / side) % 2) / 2),
          step * sqrt(0.75) * Math.floor(k / side),
        ]);
        const discs = centers.map(([x, y]) => [
          regularPolygon(48, 1).map(([u, v]) => [x + u, y + v]),
        ]);
        const region = { type: "MultiPolygon", coordinates: discs };
        expect(boundIn({ region, crs: "planar", r: 1 })).toBeLessThanOrEqual(centers.length);
        expect(boundIn({ region, crs: "planar", n: centers.length })).toBeLessThanOrEqual(
          1 + ROUNDING,
        );
      },
    );
  });

  test("is not beaten by a honeycomb on the Earth", () => {
    check(fc.tuple(combs, fc.integer({ min: -75, max: 75 })), 5, ([comb, lat]) => {
      const { centers, region } = honeycomb(...comb);
      const place = ([x, y]) => [x / 100 / Math.cos((lat * PI) / 180), lat + y / 100];
      const coordinates = region.coordinates.map(([ring]) => [ring.map(place)]);
      const corners = coordinates.flatMap(([ring], k) =>
        ring.map((corner) => distance(corner, place(centers[k]))),
      );
      const r = 1.0001 * Math.max(...corners);
      const onEarth = { region: { ...region, coordinates } };
      expect(boundIn({ ...onEarth, r })).toBeLessThanOrEqual(centers.length);
      expect(boundIn({ ...onEarth, n: centers.length })).toBeLessThanOrEqual(r);
    });
  });

  test("is within 3% of a large honeycomb", () => {
    const { centers, region } = honeycomb(30, 0);
    expect(boundIn({ region, crs: "planar", r: 1.00001 })).toBeGreaterThan(0.97 * centers.length);
    expect(boundIn({ region, crs: "planar", n: centers.length })).toBeGreaterThan(0.985);
  });
});

describe("estimateCount", () => {
  const estimate = (rings, fields) => estimateCount(problemIn(rings, { goal: "count", ...fields }));

  test("counts hexagons for a full cover, and discs for a share", () => {
    expect(estimate(SQUARE, { r: 1 })).toBe(3850);
    expect(estimate(SQUARE, { r: 1, target: 0.5 })).toBe(1592);
  });

  test("sees that a hair needs many circles, though it has no area", () => {
    const count = estimate([rectangle(100, 1e-9)], { r: 0.01 });
    expect(count).toBeGreaterThan(2500);
    expect(count).toBeLessThanOrEqual(5001);
  });
});
