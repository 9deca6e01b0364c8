import { expect } from "vitest";
import { CircleCoverError } from "../../../src/contract/errors.ts";
import { reporterOf } from "../../job/support.ts";
import { oracleContains, oracleCoverage, oracleCoverRadius } from "../../support/oracle.ts";
import { circlesOf } from "../../support/oracle-flat.ts";

export const SLICE = 20_000;

export function searchOf(request, options = {}) {
  const { job, reporter } = reporterOf(request);
  const lane = { seed: job.run.seed, lane: 0, lanes: 1, trace: false, ...options };
  return { reporter, search: reporter.solver.search(lane) };
}

/** One lane's result, and all that led to it. It ends after `steps`, or once `isEnough` holds. */
export function solve(request, steps = 5, isEnough = (_event) => false) {
  const { search, reporter } = searchOf(request);
  const history = [];
  let last: ReturnType<typeof search.step> | undefined;
  let best: Parameters<typeof reporter.result>[0] | undefined;
  for (let step = 0; (step < steps || !best) && !last?.stop; step++) {
    last = search.step(SLICE, []);
    if (last.failure) throw new CircleCoverError(reporter.failure(last.failure));
    if (!last.best) continue;
    best = last.best;
    history.push(reporter.progress(best));
    expect(history.at(-1), "a layout that the reporter accepts").toBeDefined();
    if (isEnough(history.at(-1))) break;
  }
  return { ...reporter.result(best, last.stop ?? "steps", last.bound), history };
}

export function coverageOf(rings, { centers, r, radii }, fixed = []) {
  const circles = radii ? centers.map((c, i) => [...c, radii[i]]) : circlesOf(centers, r);
  return oracleCoverage(rings, [...circles, ...fixed]);
}

export function expectFullCover(rings, { centers, r }) {
  expect(oracleCoverRadius(rings, centers)).toBeLessThanOrEqual(r * (1 + 1e-12));
}

export function expectInside(rings, { centers }) {
  expect(centers.filter((center) => !oracleContains(rings, center))).toEqual([]);
}
