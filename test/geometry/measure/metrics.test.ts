import { describe, expect, test } from "vitest";
import { metricsOf } from "../../../src/geometry/measure/metrics.ts";
import { oracleMetrics } from "../../support/oracle.ts";
import { flat } from "../../support/oracle-flat.ts";
import { layouts, REGIONS } from "../scenes.ts";
import { check, grid, problemIn, SQUARE, withoutRadii } from "./problems.ts";

const { PI } = Math;

function measure(rings, circles, fixed = []) {
  const radii = Float64Array.from(circles, ([, , r]) => r);
  const scene = problemIn(rings, { radii, fixed: flat(fixed) });
  return metricsOf(scene, flat(withoutRadii(circles)), Math.max(...radii));
}

const near = (metrics, digits) =>
  Object.fromEntries(
    Object.entries(metrics).map(([name, value]) => [
      name,
      value === null ? null : expect.closeTo(value, digits),
    ]),
  );

const LENS = 200 * (PI / 3) - 50 * Math.sqrt(3);

describe.each([
  ["metricsOf", measure],
  ["the oracle", oracleMetrics],
])("%s", (_, metricsIn) => {
  test("measures one circle on an edge", () => {
    const expected = {
      coverage: PI / 200,
      usage: 0.5,
      overlap: 0,
      overflow: 0.5,
      spill: PI / 200,
      boundaryCoverage: 0.05,
      minGap: null,
      uniformity: 1,
      distribution: 1,
    };
    expect(metricsIn(SQUARE, [[50, 0, 10]])).toEqual(near(expected, 12));
  });

  test("measures three circles in a row, two of which overlap", () => {
    // The cells are 25, 25 and 50 wide; the nearest neighbours are 10, 10 and 40 away.
    const circles = [20, 30, 70].map((x) => [x, 50, 10]);
    const expected = {
      coverage: (300 * PI - LENS) / 10_000,
      usage: 1 - LENS / (300 * PI),
      overlap: LENS / (300 * PI),
      overflow: 0,
      spill: 0,
      boundaryCoverage: 0,
      minGap: -10,
      uniformity: 1 / (1 + Math.SQRT2 / 4),
      distribution: 1 / (1 + Math.SQRT1_2),
    };
    expect(metricsIn(SQUARE, circles)).toEqual(near(expected, 12));
  });

  test("finds a grid perfectly even", () => {
    const circles = grid(5).map(([x, y]) => [x, y, 9]);
    const expected = { usage: 1, minGap: 2, uniformity: 1, distribution: 1 };
    expect(metricsIn(SQUARE, circles)).toMatchObject(near(expected, 12));
  });
});

describe("metricsOf", () => {
  test.each(REGIONS)("agrees with the oracle in %s", (_, rings) => {
    check(layouts, 6, (circles) => {
      // A rim that touches an edge makes a chord of the square root of the rounding error.
      expect(measure(rings, circles)).toEqual(near(oracleMetrics(rings, circles), 7));
    });
  });

  test("counts fixed circles like any other", () => {
    check(layouts, 20, ([first, ...rest]) => {
      expect(measure(SQUARE, [first], rest)).toEqual(near(measure(SQUARE, [first, ...rest]), 12));
    });
  });

  test("splits the discs' area into shares that sum to 1", () => {
    check(layouts, 50, (circles) => {
      const { usage, overlap, overflow } = measure(SQUARE, circles);
      expect(Math.min(usage, overlap, overflow)).toBeGreaterThanOrEqual(0);
      expect(usage + overlap + overflow).toBeCloseTo(1, 14);
    });
  });
});
