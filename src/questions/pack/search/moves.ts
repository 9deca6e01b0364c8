import { WORK } from "../../../geometry/work.ts";
import { isEven, type Packing } from "../packing.ts";
import type { Rules } from "../problem.ts";
import { Holes } from "./holes.ts";
import type { PackRun } from "./run.ts";

/** Under a gentler squeeze than this, most moves only jiggle the circles. */
const GENTLE = 0.005;

/** Ways to disturb one packing, so that a descent ends in another basin. */
export class Moves {
  private readonly run: PackRun;
  private readonly rules: Rules;
  private readonly packing: Packing;
  /** Indices: from the circle that is squeezed most, and, if they differ, from the smallest. */
  private readonly byPain: number[];
  private readonly bySize?: number[];
  private holes?: Holes;

  constructor(run: PackRun, rules: Rules, packing: Packing, pains: Float64Array) {
    const { radii } = packing;
    this.run = run;
    this.rules = rules;
    this.packing = packing;
    this.byPain = [...radii.keys()].sort((a, b) => pains[b] - pains[a]);
    if (!isEven(radii)) this.bySize = [...radii.keys()].sort((a, b) => radii[a] - radii[b]);
    run.work += 6 * radii.length * WORK.glance;
  }

  next(squeeze = Infinity): Packing {
    const { bySize, byPain } = this;
    const { random } = this.run;
    const centers = this.packing.centers.slice();
    const n = byPain.length;
    if (squeeze < GENTLE && random.chance(bySize ? 0.2 : 0.6)) this.jiggle(centers);
    else if (bySize && random.chance(0.8)) this.swap(centers, bySize);
    else if (bySize && random.chance(0.9)) this.relocate(centers, bySize[random.rank(n)]);
    else if (random.chance(0.55)) this.shake(centers);
    else this.relocate(centers, byPain[random.chance(0.7) ? random.rank(n) : random.below(n)]);
    return { ...this.packing, centers };
  }

  /** Every circle shifts a little. */
  private jiggle(centers: Float64Array): void {
    const { random } = this.run;
    const share = 0.03 * 20 ** random.next();
    for (let k = 0; k < centers.length; k++)
      centers[k] += share * this.reachOf(k >> 1) * random.between(-1, 1);
  }

  /** The circles about a squeezed one shift far: each its own way, or as a block. */
  private shake(centers: Float64Array): void {
    const { random } = this.run;
    const n = centers.length / 2;
    const focus = this.byPain[random.rank(n)];
    const [x, y] = centers.subarray(2 * focus, 2 * focus + 2);
    const squaredRange = this.reachOf(focus) ** 2 * random.count(8, 4 * n + 8);
    const share = random.between(0.4, 1.2);
    const angle = random.between(0, 2 * Math.PI);
    const [slide, scatter] = random.chance(0.2) ? [1, 0.1] : [0, 1];
    for (let i = 0; i < n; i++) {
      if ((centers[2 * i] - x) ** 2 + (centers[2 * i + 1] - y) ** 2 > squaredRange) continue;
      const size = share * this.reachOf(i);
      centers[2 * i] += size * (slide * Math.cos(angle) + scatter * random.between(-1, 1));
      centers[2 * i + 1] += size * (slide * Math.sin(angle) + scatter * random.between(-1, 1));
    }
  }

  /** One circle jumps to a hole. */
  private relocate(centers: Float64Array, i: number): void {
    const { run, rules, packing } = this;
    const n = packing.radii.length;
    this.holes ??= new Holes(run, rules, packing);
    const { x, y } = this.holes.best(packing.radii[i], run.random.count(1 + n / 3, 4 * n + 4));
    centers.set([x, y], 2 * i);
  }

  /** Two circles change places. Their sizes differ, but as a rule by little. */
  private swap(centers: Float64Array, bySize: number[]): void {
    const { random } = this.run;
    const { radii } = this.packing;
    const i = random.below(radii.length);
    const larger = bySize.filter((j) => radii[j] > radii[i]);
    const smaller = bySize.filter((j) => radii[j] < radii[i]).reverse();
    const others =
      larger.length === 0 || (smaller.length > 0 && random.chance(0.5)) ? smaller : larger;
    const alike = others.findLastIndex((j) => radii[j] === radii[others[0]]) + 1;
    const rank = random.below(alike) + random.rank(Math.max(3, radii.length / 10));
    const j = others[Math.min(others.length - 1, rank)];
    const [x, y] = centers.subarray(2 * i, 2 * i + 2);
    centers.copyWithin(2 * i, 2 * j, 2 * j + 2);
    centers.set([x, y], 2 * j);
  }

  private reachOf(i: number): number {
    return this.packing.radii[i] + this.rules.gap / 2;
  }
}
