import { WORK } from "../../geometry/work.ts";
import type { Run, Task } from "../../search/run.ts";
import type { Arrangement, SpillMoves } from "./moves.ts";

/** The share of moves that neither add a circle nor remove one. */
const SHAKES = 0.2;
/** A shake may cost about this share of the price. */
const HEAT = 0.15;
/** By what share the price gives way, after about as many failed moves as there are circles. */
const GIVE = 0.8;
/** An exchange that has gained nothing goes on for up to this many times its work. */
const OVERTIME = 4;

/**
 * Moves circles to where they are worth most. A circle is added where it saves more than the price,
 * and removed where it costs less, so neither half of a move has to wait for the other's luck. The
 * price falls while circles are lacking, and rises while there are too many.
 */
export class BirthAndDeath {
  private readonly run: Run;
  private readonly moves: SpillMoves;
  private price = 0;

  constructor(run: Run, moves: SpillMoves) {
    this.run = run;
    this.moves = moves;
  }

  /** Exchanges circles for so much work, and ends on the best layout of up to `n` circles. */
  *exchange(n: number, work: number): Task {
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
