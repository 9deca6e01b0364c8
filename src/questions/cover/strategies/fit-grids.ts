import type { Task } from "../../../search/run.ts";
import { attainableBoundOf } from "../bounds.ts";
import { Grids } from "../grids.ts";
import type { CoverRun } from "../problem.ts";
import type { Draft } from "../springs/tighten.ts";
import { likelyGridRadius } from "./likely.ts";

const GRID_STEPS = 24;
const LEAST_GROWTH = 1.005;

/**
 * Passes on covering grids of n circles or fewer, each of a smaller radius than the last, and
 * returns the last. If `isHasty`, the first will do.
 */
export function* fitGrids(
  run: CoverRun,
  isHasty: boolean,
  take: (cover: Draft) => Task<unknown>,
): Task<Draft | undefined> {
  const { n, surface } = run.problem;
  const most = surface?.maxRadius ?? Infinity;
  let best: Draft | undefined;
  let low = 0;
  const likely = likelyGridRadius(run);
  let r = Math.min(most, Math.max(likely, attainableBoundOf(run.problem)));
  for (let step = 0; step < GRID_STEPS && low < most; step++) {
    const grids = new Grids(run, r);
    const grid = grids.plain();
    const centers = grid.length > 2 * n ? grid : yield* grids.repaired(grid);
    const count = (centers?.length ?? 8 * n) / 2;
    if (centers && count <= n) {
      best = { centers, r };
      yield* take(best);
    } else low = r;
    const high = best?.r ?? Infinity;
    if (high <= 1.02 * low || (best && isHasty)) break;
    // Where the count hardly falls, as on scattered specks, ever longer steps find the scale.
    const scaled =
      r *
      LEAST_GROWTH ** (best ? 1 : 2 ** (step + Number(isHasty))) *
      (count / n) ** (count > n ? 0.6 : 0.5);
    r = scaled > low && scaled < 0.99 * high ? scaled : Math.sqrt(Math.max(low, r / 2) * high);
    r = Math.min(r, most);
  }
  return best;
}
