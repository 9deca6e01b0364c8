import type { Disc } from "../../geometry/surface.ts";
import { WORK } from "../../geometry/work.ts";
import type { Run, Task } from "../../search/run.ts";
import type { Judged } from "./judge.ts";
import type { Imaged } from "./problem.ts";

/** Circles, and the cost that the moves lower. It never changes, so it is its own snapshot. */
export interface Arrangement {
  readonly circles: readonly Imaged[];
  readonly cost: number;
}

/** A layout under search. A move lets the circles nearby settle, and tells whether it was kept. */
export interface Moves<Now extends Arrangement = Arrangement> {
  now: Now;
  /** About what one circle more would save. */
  readonly likelyPrice: number;
  /** Makes a layout of its own, of up to `n` circles. */
  start(n: number): Task;
  /** Takes over any circles, and makes them fit. */
  load(circles: readonly Disc[]): Task;
  /** Adds a circle, if that saves more than `price`. */
  add(price: number): Task<boolean>;
  /** Removes a circle, if that costs less than `price`. */
  remove(price: number): Task<boolean>;
  /** Moves or resizes a few circles, if that costs less than `allowance`. */
  shake(allowance: number): Task<boolean>;
  /** Turns the layout into an answer, and offers that. Gives its figures, valid or not. */
  finish(phase: string): Task<Judged>;
}

const SHAKES = 0.2;
/** A shake may cost about this share of the price. */
const HEAT = 0.15;
/** By what share the price gives way, after about as many failed moves as there are circles. */
const GIVE = 0.8;
/** Trading that has gained nothing goes on for up to this many times its work. */
const OVERTIME = 4;

/**
 * Moves circles to where they are worth most. A circle is added where it saves more than the price,
 * and removed where it costs less, so neither half of a move has to wait for the other's luck. The
 * price falls while circles are lacking, and rises while there are too many.
 */
export class BirthAndDeath {
  private readonly run: Run;
  private readonly moves: Moves;
  private price = 0;

  constructor(run: Run, moves: Moves) {
    this.run = run;
    this.moves = moves;
  }

  /** Trades for so much work, and ends on the best layout of up to `n` circles. */
  *trade(n: number, work: number): Task {
    const { run, moves } = this;
    const { likelyPrice } = moves;
    const isSane = this.price > likelyPrice / 1000 && this.price < 30 * likelyPrice;
    if (!isSane) this.price = likelyPrice || this.price || Number.EPSILON;
    const start = {
      work: run.work,
      cost: moves.now.circles.length > n ? Infinity : moves.now.cost,
    };
    for (let best: Arrangement | undefined; ; ) {
      const { now } = moves;
      if (now.circles.length <= n && !(best && best.cost <= now.cost)) best = now;
      const hasGained = best && best.cost < start.cost - this.price / 100;
      if (best && run.work >= start.work + (hasGained ? 1 : OVERTIME) * work) {
        moves.now = best;
        return;
      }
      yield* this.move(now.circles.length - n, Math.exp(GIVE / (n + 4)));
      run.work += WORK.call;
      if (run.isPauseDue()) yield;
    }
  }

  private *move(surplus: number, give: number): Task {
    const { moves } = this;
    const { random } = this.run;
    // Far from the right count, hardly any price is refused.
    const urgency = Math.sign(surplus) * Math.min(60, Math.abs(surplus) - 1);
    const price = this.price * 2 ** urgency;
    // Where fewer circles do better, a removal must stay possible.
    const removals = surplus > 0 ? 1 : surplus === 0 ? 0.5 : surplus === -1 ? 0 : 0.15;
    const hasCircles = moves.now.circles.length > 0;
    if (hasCircles && surplus < 2 && random.chance(SHAKES)) {
      yield* moves.shake(-HEAT * this.price * Math.log(1 - random.next()));
    } else if (hasCircles && random.chance(removals)) {
      if (!(yield* moves.remove(price))) this.price *= give;
    } else if (!(yield* moves.add(price))) this.price /= give;
  }
}
