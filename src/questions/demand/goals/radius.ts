import type { Task } from "../../../search/run.ts";
import { leastStep } from "../search/bounds.ts";
import { FullCover } from "../search/full-cover.ts";
import { MostWeight } from "../search/most-weight.ts";
import { recentered } from "../search/recenter.ts";
import type { DemandRun } from "../search/run.ts";
import { spread } from "../search/starts.ts";
import { Stride } from "../search/stride.ts";
import { walk } from "../search/walk.ts";

const FIRST_RECENTERINGS = 10;
const FIRST_STRIDE = 0.16;
/** Every other lane takes this share of a stride, so that lanes do not repeat each other. */
const SHORT_STRIDE = 0.5;
const WALK_HALVINGS = 40;
/** A walk that still needs this much of the best radius is no better than the search. */
const FUTILE_WALK = 0.98;

export function* smallestForAll(run: DemandRun): Task {
  const { problem } = run;
  yield* open(run);
  if (!run.best) return;
  const first = run.incumbent;
  run.submit(
    yield* recentered(run, first.centers, first.r, FIRST_RECENTERINGS),
    first.r,
    "recenter",
  );
  yield* walkAtLeastRadius(run);

  const cover = new FullCover(run);
  const counts = { least: problem.n, most: problem.n };
  const length = run.options.lane % 2 === 1 ? SHORT_STRIDE : 1;
  for (const stride = new Stride(FIRST_STRIDE, leastStep(problem, run.incumbent.r)); ; yield) {
    const { centers, r } = run.incumbent;
    const floor = Math.min(run.bound ?? 0, r * (1 - stride.least));
    const wanted = Math.max(r * (1 - Math.max(stride.least, length * stride.share)), floor);
    const isFound = yield* cover.attempt(centers, wanted, counts, stride.effort);
    const isMet = run.incumbent.r <= wanted * (1 + stride.least / 2);
    stride.note(isMet || (isFound && run.incumbent.r < r), stride.share === stride.least);
  }
}

/** Covers the most at just under the best radius. Once that meets the target, a smaller one does. */
export function* smallestForShare(run: DemandRun): Task {
  yield* open(run);
  for (let rounds = 0; run.best; yield) {
    let { centers, r } = run.incumbent;
    const search = new MostWeight(run, r * (1 - leastStep(run.problem, r)), rounds);
    for (; run.incumbent.r === r; yield) {
      centers = yield* search.improved(centers);
      if (run.coverage(centers, search.r) >= run.problem.target) run.submit(centers, r, "anneal");
    }
    rounds = search.rounds;
  }
}

function* open(run: DemandRun): Task {
  const { n, places } = run.problem;
  // The demand is about 1 across.
  const likely = 0.5 / Math.sqrt(n);
  run.submit(spread(run, Math.min(n, places.capacity), likely / 4), likely, "start");
  yield;
}

function* walkAtLeastRadius(run: DemandRun): Task {
  const { n, segments } = run.problem;
  let [low, high] = [0, run.incumbent.r];
  let best: Float64Array | undefined;
  for (let step = 0; step < WALK_HALVINGS && segments.length > 0; step++) {
    const r = step === 0 ? FUTILE_WALK * high : (low + high) / 2;
    const walked = yield* walk(run, r, n);
    if (walked?.length) [best, high] = [walked, r];
    else low = r;
    if (!best) return;
    if (best === walked && step < 12) run.submit(best, high, "walk");
  }
  if (best) run.submit(best, high, "walk");
}
