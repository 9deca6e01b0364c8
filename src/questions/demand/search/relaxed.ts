import type { Task } from "../../../search/run.ts";
import { buildMatrix } from "../matrix/build.ts";
import { Relaxation } from "../matrix/relaxation.ts";
import type { Sample } from "../parts/part.ts";
import { MOST_MATRIX_WORK } from "../places/places.ts";
import { evenSample, sampleOutside, thinned } from "../samples.ts";
import { fixedAt, widened } from "../score.ts";
import type { DemandRun } from "./run.ts";

/** In radii: how finely lines and areas are sampled. */
const PITCH = 1 / 32;
/** More than the rounding of a share, or of a sum of weights. */
const ROUNDING = 1e-12;

/** A problem in which no layout covers less than it truly does. */
interface Relaxed {
  relaxation: Relaxation;
  /** For any number of circles, the most weight that they can cover, by the present prices. */
  ceilings(): (n: number) => number;
  /** The weight that an answer must cover. */
  needed: number;
}

/**
 * Relaxes the problem at radius `r`: to covering all of `witnesses`, or else the demand's weight.
 * Where a row stands for demand nearby, circles are widened to reach it. Undefined if too large.
 */
export function* relax(run: DemandRun, r: number, witnesses?: Sample): Task<Relaxed | undefined> {
  const { demand, places, target } = run.problem;
  const sample = witnesses ? evenSample(witnesses.tree) : demand.sample(PITCH * r);
  const widening = places.roomy(r) - r + sample.slack;
  const open = sampleOutside(sample, widened(fixedAt(run.problem, r), widening));

  let rows = yield* thinned(run, open, 0);
  for (
    let pitch = PITCH * r;
    places.workOfAll(rows, r + rows.slack) > MOST_MATRIX_WORK;
    pitch *= 1.5
  ) {
    if (pitch > r) return undefined;
    rows = yield* thinned(run, open, pitch);
    // Any of the witnesses must be covered, so those that are left stand for no others.
    if (witnesses) rows = evenSample(rows.tree);
  }
  const columns = yield* places.allForSure(run, rows, r + rows.slack);
  if (!columns) return undefined;
  const matrix = yield* buildMatrix(run, rows, columns, places.roomy(r + rows.slack));
  const relaxation = new Relaxation(run, matrix);

  const weight = rows.weights.reduce((sum, each) => sum + each, 0);
  const byFixed = witnesses || open === sample ? 0 : Math.max(0, demand.weight - weight);
  const isWhole = sample.slack === 0 && sample.weights.every(Number.isInteger);
  return {
    relaxation,
    needed: witnesses ? weight : target * demand.weight * (1 - ROUNDING),
    ceilings() {
      const sums = relaxation.ceilings();
      return (n) => {
        const most = byFixed + sums[Math.min(n, sums.length - 1)];
        return isWhole ? Math.floor(most) : most;
      };
    },
  };
}
