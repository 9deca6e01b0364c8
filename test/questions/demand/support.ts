import { expect } from "vitest";
import { CircleCoverError } from "../../../src/contract/errors.ts";
import { reporterOf, seededRandom } from "../../job/support.ts";

/** Runs one lane until it stops or has had its slices, and checks that every layout is valid. */
export function answer(request, slices = 5) {
  const { job, reporter } = reporterOf(request);
  const search = reporter.solver.search({ seed: job.run.seed, lane: 0, lanes: 1, trace: false });
  let [best, bound, stop] = [];
  for (let slice = 0; !stop && (slice < slices || !best); slice++) {
    const step = search.step(20_000, []);
    if (step.failure) throw new CircleCoverError(reporter.failure(step.failure));
    if (step.best) expect(reporter.progress(step.best), "a valid layout").toBeDefined();
    [best, bound, stop] = [step.best ?? best, step.bound, step.stop];
  }
  const result = reporter.result(best, stop ?? "steps", bound);
  const circles = result.centers.map((center) => [...center, result.r]);
  return { ...result, circles, start: job.start, render: () => reporter.render(result).body };
}

/** Weighted points in a box of `size` from the corner `[x, y]`. */
export function scatter(count, seed, size = 100, [x, y] = [0, 0]) {
  const random = seededRandom(seed * 7919);
  return Array.from({ length: count }, () => [
    x + size * random(),
    y + size * random(),
    Math.ceil(9 * random()),
  ]);
}

export const places = (points) => points.map(([x, y]) => [x, y]);
export const total = (points) => points.reduce((sum, [, , weight = 1]) => sum + weight, 0);
export const lines = (...coordinates) => ({ type: "MultiLineString", coordinates });
