import { Random as Uniform } from "../../../../src/search/random.ts";

/** The spread of Mantegna's numerator for a Lévy exponent of 1.5. */
const LEVY_SPREAD = 0.6966;

/** The solver's seeded numbers, in the distributions that the baselines draw from. */
export class Random extends Uniform {
  constructor(seed: number) {
    super(seed, 0);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.next())) * Math.cos(2 * Math.PI * this.next());
  }

  /** A heavy-tailed step. */
  levy(): number {
    return (LEVY_SPREAD * this.normal()) / Math.cbrt(this.normal() ** 2);
  }
}
