import { isConvex } from "../../../geometry/hull.ts";
import type { Task } from "../../../search/run.ts";
import type { CoverProblem, CoverRun } from "../problem.ts";
import { runIqpd } from "./iqpd.ts";

export function suitsIqpd({ rings, radii, fixed }: CoverProblem): boolean {
  return !radii && fixed.length === 0 && isConvex(rings);
}

/**
 * Runs the paper's method, and passes on its first state, its last, and now and then one between.
 */
export function* followIqpd(
  run: CoverRun,
  pass: (centers: Float64Array, phase: string) => Task,
): Task<Float64Array> {
  const { n, r, iqpd, surface } = run.problem;
  const scale = surface ? (run.domain.minScale + run.domain.maxScale) / 2 : 1;
  let last = { centers: new Float64Array(0) as Float64Array, phase: "" };
  let passAt = 0;
  run.isTraceTaken = true;
  for (const state of runIqpd({ ring: run.domain.hull, n, r: r * scale, parameters: iqpd })) {
    run.work += state.work;
    last = state;
    const { centers, phase } = state;
    if (run.options.trace) run.trace.push({ centers, phase, r: state.r / scale });
    if (run.work >= passAt) {
      const start = run.work;
      yield* pass(centers, phase);
      passAt = run.work + 10 * (run.work - start);
    }
    yield;
  }
  run.isTraceTaken = false;
  yield* pass(last.centers, last.phase);
  return last.centers;
}
