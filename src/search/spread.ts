import { isWide } from "../geometry/map-sides.ts";
import { GroundDescent } from "./area-descent.ts";
import type { AreaRun } from "./area-run.ts";
import { confined } from "./confinement.ts";
import { explore, type Level, type Strategy } from "./explore.ts";
import type { Random } from "./random.ts";
import type { Task } from "./run.ts";
import { Spreader } from "./spreader.ts";
import { Starts } from "./starts.ts";
import { Sweep, suitsSweep } from "./sweep.ts";

const FIRST_STEPS = 40;
/** Looking at the layout takes at most this share of the keeper's work. */
const VISITING_SHARE = 0.1;
/**
 * A layout is kept for a new level while the circles' total area is this near to what it was
 * laid for. One that has been swept has more to lose.
 */
const NEAR_LEVEL = { fresh: 0.015, swept: 0.06 };
/** The most of its circles that a layout sheds at once. More would leave holes that do not heal. */
const MOST_SHED = 0.012;

/** Searches for the most covered area, in the way that suits the region. */
export function searchCoverage(run: AreaRun, strategy: Strategy, n: number): Task {
  return suitsSweep(run, n) ? spreadBySweep(run, strategy) : explore(run, strategy);
}

function* spreadBySweep(run: AreaRun, strategy: Strategy): Task {
  let level = strategy.nextLevel(false);
  const resumed = run.best?.phase === "lattice" ? undefined : strategy.incumbent(level);
  const start = yield* freshStart(run, level, run.sharedRandom());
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
    const isNear = (other: Level) => Math.abs(bulkOf(next) / bulkOf(other) - 1) < near;
    const isKept = !isSpent && isNear(laid) && isNear({ n: run.bestCount, r: next.r });
    const n = Math.max(next.n, Math.floor((1 - MOST_SHED) * run.bestCount));
    const kept = isKept && strategy.incumbent({ n, r: next.r });
    level = kept ? { n, r: next.r } : next;
    if (!kept) [laid, near] = [next, NEAR_LEVEL.fresh];
    sweep.restart(kept || (yield* freshStart(run, level, run.random)), level.r);
  }
}

/** In proportion to the circles' total area. */
function bulkOf({ n, r }: Level): number {
  return n * r * r;
}

function* freshStart(run: AreaRun, { n, r }: Level, random: Random): Task<Float64Array> {
  const centers = new Starts(run, n, r, random).phased();
  if (isWide(run.problem.rings)) return confined(run, centers);
  const descent = new GroundDescent(run);
  descent.load(run.scene, centers, r);
  yield* descent.descend({ gain: 1e-6 * r * r, steps: FIRST_STEPS });
  return descent.centers.slice();
}
