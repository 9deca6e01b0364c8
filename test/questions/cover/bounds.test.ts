import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { boundOf, estimateCount } from "../../../src/questions/cover/bounds.ts";
import { runIqpd } from "../../../src/questions/cover/iqpd/iqpd.ts";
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
  test("counts hexagons in a square, and discs in a heptagon", () => {
    expect(fewestCircles(SQUARE, { r: 2 })).toBe(Math.ceil(2500 / (1.5 * sqrt(3))));
    expect(fewestCircles([HEPTAGON], { r: 0.1 })).toBe(Math.ceil(3300 / PI));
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
