import { expect } from "vitest";
import { oracleCoverage } from "../../support/oracle.ts";
import { oracleSpill } from "../../support/oracle-metrics.ts";
import { oracleClearance } from "../../support/oracle-spill.ts";

export { solve } from "../cover/support.ts";

// biome-ignore format: one vertex a pair
export const ELL = [[0, 0], [100, 0], [100, 40], [40, 40], [40, 100], [0, 100]];
/** About 14 km across, with a bay. */
// biome-ignore format: one vertex a pair
export const PARISH = [[-1.7, 53.3], [-1.56, 53.28], [-1.49, 53.33], [-1.57, 53.36], [-1.5, 53.41], [-1.62, 53.44], [-1.71, 53.39]];

export const circlesOf = ({ centers, r, radii }) => centers.map((c, i) => [...c, radii?.[i] ?? r]);

/** Checks a planar result's figures by the oracle, and that each of its circles adds something. */
export function expectTrue(rings, result, fixed = []) {
  const own = circlesOf(result);
  const all = [...own, ...fixed];
  const coverage = oracleCoverage(rings, all);
  expect(result.coverage).toBeCloseTo(coverage, 9);
  expect(result.spill).toBeCloseTo(oracleSpill(rings, all), 9);
  expect(result.metrics.spill).toBe(result.spill);
  for (const circle of own.slice(0, 12)) {
    const others = all.filter((other) => other !== circle);
    expect(oracleCoverage(rings, others)).toBeLessThan(coverage);
  }
}

export function expectWithin(rings, result) {
  expect(oracleClearance(rings, circlesOf(result))).toBeGreaterThanOrEqual(0);
}
