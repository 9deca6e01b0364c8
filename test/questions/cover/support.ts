import { expect } from "vitest";
import { country } from "../../../bench/harness/regions.ts";
import { CircleCoverError } from "../../../src/contract/errors.ts";
import { startSolve } from "../../../src/pool/solve.ts";
import { createWorkerApi } from "../../../workers/lane.ts";
import { LIMITS, reporterOf } from "../../job/support.ts";
import { oracleContains, oracleCoverage, oracleCoverRadius } from "../../support/oracle.ts";
import { oracleGroundCoverRadius } from "../../support/oracle-earth.ts";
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

/**
 * Solves as the pool does, on workers in this thread. `meddle` sees each slice, and may change it or
 * throw. Gives the result, each lane's messages, and all the layouts found.
 */
export async function solveTogether(request, lanes, steps, meddle = (_lane, _step) => {}) {
  const messages = Array.from({ length: lanes }, () => []);
  const found = [];
  const lease = () => {
    const api = createWorkerApi();
    let lane = 0;
    const worker = {
      ...api,
      open(id, job, index) {
        lane = index;
        messages[lane].push({ job });
        api.open(id, structuredClone(job), index);
      },
      step(id, order) {
        const step = structuredClone(api.step(id, structuredClone(order)));
        meddle(lane, step);
        messages[lane].push({ order, step });
        if (step.best) found.push(step.best);
        return step;
      },
    };
    return { take: async (_, turn) => turn(worker), busyMs: 0, release() {} };
  };
  const input = { request: { ...request, lanes, steps } };
  const limits = { ...LIMITS, maxLanes: 8, maxBudgetMs: 600_000 };
  const { ending } = await startSolve({ lease, timeoutMs: 600_000 }, input, { limits });
  const { result, problem } = await ending;
  expect(problem).toBeUndefined();
  return { ...result, messages, found, reporter: reporterOf(request).reporter };
}

export const onEarth = (name, fields) => ({ region: country(name).rings, crs: "wgs84", ...fields });

export function expectGroundCover({ region }, { centers, r }) {
  expect(oracleGroundCoverRadius(region, centers)).toBeLessThanOrEqual(r);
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
