import type { Task } from "../../../search/run.ts";
import { FullCover } from "../search/full-cover.ts";
import { MostWeight } from "../search/most-weight.ts";
import type { DemandRun } from "../search/run.ts";
import { placed, spread } from "../search/starts.ts";
import { walk } from "../search/walk.ts";

/** From this coverage on, a share of the work goes to trying for a full cover. */
const NEARLY_ALL = 0.998;
const FULL_COVER_SHARE = 1 / 8;

export function* mostCoverage(run: DemandRun): Task {
  const { r, places, initial = [] } = run.problem;
  const n = Math.min(run.problem.n, places.capacity);
  run.submit(spread(run, n, r / 4), r, "start");
  yield;
  const walked = yield* walk(run, r, n);
  if (walked?.length) run.submit(walked, r, "walk");
  const search = new MostWeight(run, r);
  const greedy = yield* search.resized(placed(run, initial), n);
  if (greedy.length > 0) run.submit(greedy, r, "greedy");

  const cover = new FullCover(run);
  for (; ; yield) {
    const began = run.work;
    const improved = yield* search.improved(run.incumbent.centers);
    // Another lane may have gained elsewhere meanwhile.
    run.submit(yield* search.crossed(improved, run.incumbent.centers), r, "anneal");
    const { centers, coverage } = run.incumbent;
    if (coverage < NEARLY_ALL) continue;
    yield* cover.attempt(centers, r, { least: n, most: n }, FULL_COVER_SHARE * (run.work - began));
  }
}
