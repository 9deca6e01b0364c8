import { AreaDescent } from "./area-descent.ts";
import type { AreaRun } from "./area-run.ts";
import { Hopper } from "./hopper.ts";
import type { Task } from "./run.ts";
import { Starts } from "./starts.ts";

/** The circles that the explorer arranges. */
export interface Level {
  n: number;
  r: number;
}

/** What a goal asks of the explorer, and does with its finds. */
export interface Strategy {
  nextLevel(isForIncumbent: boolean): Level;
  /** The layout most worth going on from, made to fit a level. */
  incumbent(level: Level): Float64Array | undefined;
  /** Looks at a layout that leaves little uncovered. Returns true if the level is now outdated. */
  visit(centers: Float64Array, r: number, uncovered?: number): Task<boolean>;
}

/** The work for each circle in the first epoch and at most, and its growth from one to the next. */
const FIRST_EPOCH = 600;
const LONGEST_EPOCH = 20_000;
const GROWTH = 1.6;
/** How an epoch is divided. */
const SHARES = { race: 0.35, winner: 0.25, incumbent: 0.4 };
/** The steps of a start's first heat, and of the final for the better half. */
const HEAT_STEPS = 8;
const FINAL_STEPS = 50;
/** Hopping ends after this many failures in a row for each circle. */
const PATIENCE = 2;

/**
 * Searches for layouts that leave the least area uncovered, in epochs of growing length, so that
 * any time is a good time to stop. An epoch races fresh starts, hops from the winner, and then hops
 * from the incumbent.
 */
export function* explore(run: AreaRun, strategy: Strategy): Task {
  const explorer = new Explorer(run, strategy);
  for (;;) yield* explorer.epoch();
}

class Explorer {
  private readonly run: AreaRun;
  private readonly strategy: Strategy;
  private readonly descent: AreaDescent;
  private length = FIRST_EPOCH;
  private readonly goes = new WeakMap<Float64Array, number>();

  constructor(run: AreaRun, strategy: Strategy) {
    this.run = run;
    this.strategy = strategy;
    this.descent = new AreaDescent(run);
  }

  *epoch(): Task {
    const { strategy } = this;
    const level = strategy.nextLevel(false);
    const winner = yield* this.race(level);
    if (!winner || (yield* this.hopFrom(winner, level, SHARES.winner))) return;
    const next = strategy.nextLevel(true);
    const incumbent = strategy.incumbent(next);
    if (incumbent && this.isWorthAnotherGo(incumbent))
      yield* this.hopFrom(incumbent, next, SHARES.incumbent);
    this.length = Math.min(LONGEST_EPOCH, this.length * GROWTH);
  }

  /** A incumbent that has withstood several epochs gets ever fewer of them. */
  private isWorthAnotherGo(incumbent: Float64Array): boolean {
    const goes = this.goes.get(incumbent) ?? 0;
    if (!this.run.random.chance(2 / goes ** 2)) return false;
    this.goes.set(incumbent, goes + 1);
    return true;
  }

  /** The best of many starts; nothing if one of them outdates the level. */
  private *race({ n, r }: Level): Task<Float64Array | undefined> {
    const { run, descent } = this;
    const starts = new Starts(run, n, r);
    if (run.scene.anchors.length > 0) yield* starts.placeRemote();
    const gain = 1e-4 * Math.min(r * r, run.domain.area / n);
    const end = this.endOf(SHARES.race, n);
    // A few circles have few lattices, and a long race would always crown the same one.
    const entrants = run.random.count(1 + n / 30, 4 + n ** 2 / 300);
    const heats: number[] = [];
    let best: { centers?: Float64Array; uncovered: number } = { uncovered: Infinity };
    while (run.work < end && heats.length < entrants) {
      descent.load(run.scene, starts.random(), r);
      const heat = yield* descent.descend({ gain, steps: HEAT_STEPS });
      heats.push(heat);
      if (2 * heats.filter((other) => other < heat).length > heats.length) continue;
      const uncovered = yield* descent.descend({ gain, steps: FINAL_STEPS });
      if (uncovered >= best.uncovered) continue;
      const centers = descent.centers.slice();
      best = { centers, uncovered };
      if (yield* this.strategy.visit(centers, r, uncovered)) return undefined;
    }
    return best.centers;
  }

  /** Returns true if the level is outdated. */
  private *hopFrom(centers: Float64Array, { n, r }: Level, share: number): Task<boolean> {
    const { run } = this;
    const hopper = new Hopper(run, this.descent, centers, r);
    const end = this.endOf(share, n);
    while (run.work < end && hopper.failures < 10 + PATIENCE * n) {
      if (!(yield* hopper.hop())) continue;
      run.show(hopper.centers, r);
      if (yield* this.strategy.visit(hopper.centers, r, hopper.uncovered)) return true;
    }
    return false;
  }

  private endOf(share: number, n: number): number {
    return this.run.work + share * this.length * (n + 10);
  }
}
