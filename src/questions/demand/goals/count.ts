import type { Task } from "../../../search/run.ts";
import { withAllInReach } from "../reach.ts";
import { FullCover } from "../search/full-cover.ts";
import { MostWeight } from "../search/most-weight.ts";
import type { DemandRun } from "../search/run.ts";
import { HOPELESS, honeycomb, placed, repaired } from "../search/starts.ts";
import { MOST_EFFORT, Stride } from "../search/stride.ts";
import { walk } from "../search/walk.ts";

/** In radii: the sides of the honeycombs to start from. Centres that move to sites need room. */
const SIDES = { free: [1], onSites: [0.95, 0.85, 0.75] };
/** The share of its circles that a cover is first asked to lose. */
const FIRST_STRIDE = { free: 0.1, onSites: 0.4 };

export function* fewestForAll(run: DemandRun): Task {
  const { r, sites, initial = [], maxCircles } = run.problem;
  const kind = sites ? "onSites" : "free";
  const first = yield* repaired(run, placed(run, initial));
  if (first.gap) return run.fail({ code: "unreachable", at: first.gap });
  let { centers } = first;
  if (centers.length / 2 > HOPELESS * maxCircles)
    return run.fail({ code: "too-many-circles", count: centers.length / 2 });
  run.submit(centers, r, "start");
  yield;
  function* consider(start: Float64Array | undefined, phase: string): Task {
    if (!start || start.length >= centers.length) return;
    const other = yield* repaired(run, start);
    if (other.gap || other.centers.length >= centers.length) return;
    centers = run.submit(other.centers, r, phase)?.centers ?? centers;
  }
  yield* consider(yield* walk(run, r, centers.length), "walk");
  for (const side of SIDES[kind]) yield* consider(honeycomb(run, side * r), "lattice");

  const cover = new FullCover(run);
  for (const stride = new Stride(FIRST_STRIDE[kind], 0); ; yield) {
    centers = run.best?.centers ?? centers;
    const count = centers.length / 2;
    const most = Math.min(count - 1, maxCircles);
    const least = Math.min(most, Math.ceil(count * (1 - stride.share)));
    yield* cover.attempt(centers, r, { least, most }, run.best ? stride.effort : MOST_EFFORT);
    if (!run.best) return run.fail({ code: "too-many-circles", count });
    stride.note(run.bestCount < count, least === most);
  }
}

export function* fewestForShare(run: DemandRun): Task {
  const { r, target, initial = [] } = run.problem;
  const given = placed(run, initial);
  // Covering all that is in reach wastes circles, but is the quickest answer.
  if (!run.submit(given, r, "start")) run.submit((yield* repaired(run, given)).centers, r, "start");
  yield;
  const search = new MostWeight(run, r);
  let centers = yield* grownToTarget(run, search, given);
  if (!run.best) {
    const [x, y] = run.gaps(centers, r);
    const isMet = run.coverage(centers, r) >= target;
    const count = centers.length / 2;
    return run.fail(
      isMet ? { code: "too-many-circles", count } : { code: "unreachable", at: { x, y } },
    );
  }
  for (centers = run.incumbent.centers; ; yield) {
    if (centers.length / 2 >= run.bestCount) {
      const { coverage } = run.incumbent;
      // The idlest circles cover less than the average, so this many can surely go.
      const spare = Math.floor((1 - target / coverage) * run.bestCount);
      centers = yield* search.resized(run.incumbent.centers, run.bestCount - Math.max(1, spare));
    } else if (centers.length / 2 < run.bestCount - 1) {
      centers = yield* search.resized(
        yield* search.improved(centers),
        run.bestCount - 1,
        (1 - target) * run.problem.demand.weight,
      );
    } else {
      centers = yield* search.improved(centers);
    }
    if (!run.submit(centers, r, "anneal") && centers.length === 0) return;
  }
}

/** The matrix may only stand for the demand, so it is asked for ever more until the target is met. */
function* grownToTarget(
  run: DemandRun,
  search: MostWeight,
  start: Float64Array,
): Task<Float64Array> {
  const { r, target, demand, sites } = run.problem;
  let centers = start;
  for (let margin = 0; margin < 2; margin = 2 * margin || 1e-3) {
    centers = yield* search.resized(centers, Infinity, demand.weight * (1 - target - margin));
    if (run.submit(centers, r, "greedy")) return centers;
  }
  const all = sites?.points ?? withAllInReach(run.problem, centers);
  run.submit(all, r, "start");
  return all;
}
