import type { Task } from "../../../search/run.ts";
import { Sweep } from "../../../search/sweep.ts";
import { Grids } from "../grids.ts";
import type { CoverRun } from "../problem.ts";
import { Thinner } from "./thinner.ts";
import { type Census, censusOf, workFor } from "./waste.ts";

const EFFORT = { first: 500, most: 6000 };

interface Wishes {
  /** A count at which to end. */
  enough?: number;
  /** Whether it is worth going on. */
  isWanted?(census: Census): boolean;
}

/** Thins one grid at the problem's radius, and passes it on at ever longer intervals. */
export function* thinOneGrid(
  run: CoverRun,
  take: (cover: Float64Array) => Task,
  { enough = 0, isWanted = () => true }: Wishes = {},
): Task {
  const { r } = run.problem;
  const grids = new Grids(run, r);
  const grid = grids.phased();
  let census = censusOf(run, { centers: grid, r }, 0);
  const cover = isWanted(census) && (yield* grids.repaired(grid));
  if (!cover) return;
  const sweep = new Sweep(run, new Thinner(run), cover, r);
  for (let effort = 0; effort < EFFORT.most && isWanted(census); ) {
    const more = EFFORT.first + effort / 2;
    effort += more;
    yield* sweep.turnFor(workFor(run, census, more), enough);
    yield* take(sweep.centers);
    if (sweep.centers.length <= 2 * enough) return;
    census = censusOf(run, sweep, effort);
  }
}
