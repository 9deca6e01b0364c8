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
/** The work after which `n` circles of the largest radius are taken to be too few. */
const FIRST_EFFORT = 200_000;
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
  for (const stride = new Stride(FIRST_STRIDE, leastStep(problem, run.incumbent.r)); ; yield) {
    const { centers, r } = run.incumbent;
    const wanted = radiusToTry(run, stride);
    const isFound = yield* cover.attempt(centers, wanted, counts, stride.effort);
    const isMet = run.incumbent.r <= wanted * (1 + stride.least / 2);
    stride.note(isMet || (isFound && run.incumbent.r < r), stride.share === stride.least);
  }
}

/** Covers the most at a smaller radius. Even centres that fall short there may beat the best. */
export function* smallestForShare(run: DemandRun): Task {
  const { problem } = run;
  yield* open(run);
  if (!run.best) return;
  const stride = new Stride(FIRST_STRIDE, leastStep(problem, run.incumbent.r));
  for (let rounds = 0; ; yield) {
    let { centers, r } = run.incumbent;
    const wanted = radiusToTry(run, stride);
    const isLeast = stride.share === stride.least;
    const search = new MostWeight(run, wanted, rounds);
    if (rounds === 0) {
      const greedy = yield* search.resized(new Float64Array(0), centers.length / 2);
      centers = yield* search.crossed(centers, greedy);
    }
    do {
      centers = yield* search.improved(centers);
      const isSmaller = run.coverage(centers, r * (1 - stride.least)) >= problem.target;
      if (isSmaller) run.submit(centers, r, "anneal");
      yield;
    } while (isLeast && run.incumbent.r === r);
    const isFound = run.incumbent.r <= (r + wanted) / 2;
    // Rounds grow only where they fail.
    rounds = search.rounds - +isFound;
    stride.note(isFound, isLeast);
  }
}

function radiusToTry({ incumbent: { r }, bound = 0, options }: DemandRun, stride: Stride): number {
  const share = stride.share * (options.lane % 2 === 1 ? SHORT_STRIDE : 1);
  return Math.min(r * (1 - stride.least), Math.max(r * (1 - share), bound));
}

function* open(run: DemandRun): Task {
  const { n, places, ground } = run.problem;
  // The demand is about 1 across.
  const likely = 0.5 / Math.sqrt(n);
  const start = spread(run, Math.min(n, places.capacity), likely / 4);
  run.submit(start, likely, "start");
  yield;
  if (!run.best && ground.surface) yield* openAtLargest(run, start, ground.surface.maxRadius);
}

/** Centres that follow the weight may leave a far part out of the reach of any radius. */
function* openAtLargest(run: DemandRun, start: Float64Array, r: number): Task {
  const { n, target } = run.problem;
  if (target === 1)
    yield* new FullCover(run).attempt(start, r, { least: n, most: n }, FIRST_EFFORT);
  else {
    const search = new MostWeight(run, r);
    run.submit(yield* search.improved(yield* search.resized(new Float64Array(0), n)), r, "greedy");
  }
  if (!run.best) run.fail({ code: "too-few-circles", count: n });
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
