// Among many discs, those far from the outline are measured without it.

import fc from "fast-check";
import { expect, test } from "vitest";
import { coreArea } from "../../../src/geometry/measure/core.ts";
import { metricsOf } from "../../../src/geometry/measure/metrics.ts";
import { proveCover } from "../../../src/geometry/measure/proof.ts";
import { oracleCoverRadius, oracleMetrics } from "../../support/oracle.ts";
import { rectangle } from "../../support/oracle-cases.ts";
import { circlesOf, flat } from "../../support/oracle-flat.ts";
import { randomNumbers } from "../scenes.ts";
import { check, grid, problemIn } from "./problems.ts";

const LAKE = [rectangle(100, 100), rectangle(9, 7, 30, 40).reverse()];

/** A shaken grid, with a clearing in it. */
function forest(seed, side) {
  const random = randomNumbers(seed);
  const [clearX, clearY] = [20 + 60 * random(), 20 + 60 * random()];
  return grid(side)
    .map((point) => point.map((value) => value + (80 * (random() - 0.5)) / side))
    .filter(([x, y]) => Math.hypot(x - clearX, y - clearY) > 6);
}

test("the cover radius of many circles is the oracle's", () => {
  check(fc.integer({ min: 1, max: 1e6 }), 15, (seed) => {
    const centers = forest(seed, 45);
    const { coverRadius } = proveCover(problemIn(LAKE), flat(centers), 0);
    expect(coverRadius).toBeCloseTo(oracleCoverRadius(LAKE, centers), 10);
  });
});

test("the metrics of many circles are the oracle's", () => {
  const centers = forest(1, 25);
  const metrics = metricsOf(problemIn(LAKE), flat(centers), 2.5);
  const expected = oracleMetrics(LAKE, circlesOf(centers, 2.5));
  for (const name of ["overflow", "uniformity", "distribution", "minGap"]) {
    expect(metrics[name], name).toBeCloseTo(expected[name], 9);
  }
});

test("the core is measured from below, and closely", () => {
  const exact = 96 * 96 - (9 * 7 + 2 * 2 * (9 + 7) + Math.PI * 2 * 2);
  const core = coreArea(problemIn(LAKE), 2, 0);
  expect(core).toBeLessThan(exact);
  expect(core).toBeGreaterThan(0.995 * exact);
});
