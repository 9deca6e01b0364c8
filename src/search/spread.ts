import type { AreaRun } from "./area-run.ts";
import { explore, type Level, type Strategy } from "./explore.ts";
import { grownTo, mapStart } from "./map-start.ts";
import type { Task } from "./run.ts";
import { Spreader } from "./spreader.ts";
import { Sweep, suitsSweep } from "./sweep.ts";

/** Looking at the layout takes at most this share of the keeper's work. */
const VISITING_SHARE = 0.1;
/**
 * A layout is kept for a new level while the circles' total area is this near to what it was
 * laid for. One that has been swept has more to lose.
 */
const NEAR_LEVEL = { fresh: 0.04, swept: 0.06 };
/** The most of its circles that a layout sheds at once. More would leave holes that do not heal. */
const MOST_SHED = 0.012;
/** One that falls short gets more circles, up to this times those that it was laid with. */
const MOST_GROWN = 1.3;

/** Searches for the most covered area, in the way that suits the region. */
export function searchCoverage(run: AreaRun, strategy: Strategy, n: number): Task {
  return suitsSweep(run, n) ? spreadBySweep(run, strategy) : explore(run, strategy);
}

function* spreadBySweep(run: AreaRun, strategy: Strategy): Task {
  let level = strategy.nextLevel(false);
  const resumed = run.best?.phase === "lattice" ? undefined : strategy.incumbent(level);
  const start = yield* mapStart(run, level, run.sharedRandom());
  const sweep = new Sweep(run, new Spreader(run), start, level.r);
  if (resumed) sweep.combine(resumed);
  for (let laid = level, near = NEAR_LEVEL.fresh; ; ) {
    const isSpent = sweep.needsFreshStart(() => strategy.incumbent(level));
    const before = run.work;
    if (!(yield* strategy.visit(sweep.centers, sweep.r)) && !isSpent) {
      const visitAt = before + (run.work - before) / VISITING_SHARE;
      do yield* sweep.turn();
      while (run.work < visitAt);
      near = NEAR_LEVEL.swept;
      continue;
    }
    const next = strategy.nextLevel(true);
    if (!isSpent && next.n > level.n && next.n < MOST_GROWN * laid.n) {
      sweep.restart(yield* grownTo(run, next, sweep.centers), next.r);
      level = next;
      yield* sweep.turn();
      continue;
    }
    const isNear = (other: Level) => Math.abs(bulkOf(next) / bulkOf(other) - 1) < near;
    const isKept = !isSpent && isNear(laid) && isNear({ n: run.bestCount, r: next.r });
    const n = Math.max(next.n, Math.floor((1 - MOST_SHED) * run.bestCount));
    const kept = isKept && strategy.incumbent({ n, r: next.r });
    level = kept ? { n, r: next.r } : next;
    if (!kept) [laid, near] = [next, NEAR_LEVEL.fresh];
    sweep.restart(kept || (yield* mapStart(run, level, run.random)), level.r);
  }
}

/** In proportion to the circles' total area. */
function bulkOf({ n, r }: Level): number {
  return n * r * r;
}
