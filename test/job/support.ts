import { expect } from "vitest";
import { CircleCoverError } from "../../src/contract/errors.ts";
import { frameOf } from "../../src/earth/frame.ts";
import { evaluateInput } from "../../src/job/evaluate.ts";
import { prepare } from "../../src/job/prepare.ts";
import { Reporter } from "../../src/job/report.ts";
import { fromPortable } from "../../src/search/portable.ts";

export const LIMITS = {
  maxBodyBytes: 8_000_000,
  maxNesting: 32,
  maxVertices: 200_000,
  maxPoints: 200_000,
  maxSites: 100_000,
  maxCircles: 20_000,
  maxBudgetMs: 25_000,
  maxLanes: 4,
  defaultLanes: 2,
  maxStreamBytes: 50_000_000,
};

export const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];
export const SQUARE = box(0, 0, 100, 100);

export const polygon = (...rings) => ({ type: "Polygon", coordinates: rings });
export const polygons = (...outers) => ({
  type: "MultiPolygon",
  coordinates: outers.map((ring) => [ring]),
});

export const jobOf = (request, limits = {}) => prepare({ request }, { ...LIMITS, ...limits });
export const startOf = (request) => jobOf({ n: 1, ...request }).start;
export const evaluate = (request) => evaluateInput({ request }, LIMITS);
export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

export function reporterOf(request) {
  const job = jobOf(request);
  return { job, reporter: new Reporter(job) };
}

export const problemOf = (job) => fromPortable(job.data.problem, frameOf(job.frame));

/** Runs one lane for a counted amount of work, as a worker would. */
export function solve(request, steps = 2) {
  const { job, reporter } = reporterOf(request);
  const search = reporter.solver.search({ seed: job.run.seed, lane: 0, lanes: 1, trace: false });
  let best: Parameters<typeof reporter.result>[0] | undefined;
  for (let step = 0; step < steps || !best; step++) {
    const slice = search.step(20_000, []);
    if (slice.failure) throw new CircleCoverError(reporter.failure(slice.failure));
    if (slice.best) expect(reporter.progress(slice.best), "a valid layout").toBeDefined();
    best = slice.best ?? best;
    if (slice.stop) break;
  }
  const result = reporter.result(best, "steps");
  return { ...result, start: job.start, render: () => reporter.render(result).body };
}

/** The problem that an action is refused with. */
export function refusalOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof CircleCoverError) return error.toJSON();
    throw error;
  }
  throw new Error("Expected a refusal");
}

/** Numbers in (0, 1), the same on every run. */
export function seededRandom(seed = 1) {
  let state = seed;
  return () => {
    state = (state * 16807) % 2147483647;
    return state / 2147483647;
  };
}
