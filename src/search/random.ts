/** A seeded stream of random numbers: a Weyl sequence through MurmurHash3's final mix. */
export class Random {
  private state: number;

  constructor(seed: number, stream: number) {
    this.state = mix(mix(seed | 0) + mix(Math.floor(seed / 2 ** 32)) + mix(stream + 1) * 3);
  }

  /** Uniform in [0, 1). */
  next(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return (mix(this.state) >>> 0) / 2 ** 32;
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.next();
  }

  below(count: number): number {
    return Math.floor(count * this.next());
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  /** A whole number between two others, each doubling as likely as the last. */
  count(least: number, most: number): number {
    return Math.round(least * (most / least) ** this.next());
  }

  /** A positive whole number that is within about one of `value`. */
  near(value: number): number {
    return Math.max(1, Math.round(value + this.between(-1.1, 1.1)));
  }

  /** A step of a given length, in any direction. */
  step(length: number): [dx: number, dy: number] {
    const angle = 2 * Math.PI * this.next();
    return [length * Math.cos(angle), length * Math.sin(angle)];
  }

  /** The highest scoring of so many items, drawn from a list that is not empty. */
  bestOf<Item>(items: readonly Item[], draws: number, scoreOf: (item: Item) => number): Item {
    let best = items[this.below(items.length)];
    let highest = draws > 1 ? scoreOf(best) : 0;
    for (let draw = 1; draw < draws; draw++) {
      const item = items[this.below(items.length)];
      const score = scoreOf(item);
      if (score > highest) [best, highest] = [item, score];
    }
    return best;
  }

  /** Among such draws, each is the largest with a chance in proportion to its weight. */
  weighted(weight: number): number {
    return weight / -Math.log(this.next());
  }

  /** Reorders x, y pairs in place. */
  shufflePoints(points: Float64Array): void {
    for (let i = points.length / 2 - 1; i > 0; i--) {
      const j = this.below(i + 1);
      const [x, y] = [points[2 * i], points[2 * i + 1]];
      points.copyWithin(2 * i, 2 * j, 2 * j + 2);
      points.set([x, y], 2 * j);
    }
  }

  /** An index below `count`. Each doubling of rank is as likely as the last, so low ones lead. */
  rank(count: number): number {
    return Math.floor((count + 1) ** this.next()) - 1;
  }
}

function mix(value: number): number {
  const a = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const b = Math.imul(a ^ (a >>> 13), 0xc2b2ae35);
  return b ^ (b >>> 16);
}
