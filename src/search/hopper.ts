import type { AreaDescent } from "./area-descent.ts";
import type { AreaRun } from "./area-run.ts";
import { spacingOf } from "./domain.ts";
import { findGaps, type Gap, spreadOut } from "./gaps.ts";
import { centerOf, type Move, redeployment, relocation, shake, swap } from "./moves.ts";
import { Patch } from "./patch.ts";
import type { Task } from "./run.ts";

/** How many circles around each focus of a move may settle. */
const PATCH_SIZE = { least: 15, most: 50 };
/** In areas of one circle: the gain of a step that ends a hop's descent, and a settling's. */
const HOP_GAIN = 1e-5;
const SETTLING_GAIN = 1e-7;
/** A hop that changes less than this has fallen back into the basin that it left. */
const SAME_BASIN = 1e-4;
const HOP_STEPS = 150;
const SETTLING_STEPS = 60;
/** Past this many circles, settling them all waits until hops have done three times its work. */
const MANY = 80;

/** Basin hopping on the uncovered area: disturb a few circles, let them settle, keep what gains. */
export class Hopper {
  centers: Float64Array;
  uncovered = Infinity;
  /** Hops since the last gain. */
  failures = 0;
  private readonly run: AreaRun;
  private readonly descent: AreaDescent;
  private readonly n: number;
  private readonly r: number;
  private gaps: Gap[] = [];
  /** Indices, from the circle that covers least. */
  private weakest: number[] = [];
  private idle: number[] = [];
  private isSettled = false;
  private settleAt = 0;

  constructor(run: AreaRun, descent: AreaDescent, centers: Float64Array, r: number) {
    this.run = run;
    this.descent = descent;
    this.centers = centers;
    this.n = centers.length / 2;
    this.r = r;
  }

  /** Makes one hop, and tells whether the layout changed. */
  *hop(): Task<boolean> {
    const { run, descent, n, r } = this;
    if (!this.isSettled && run.work >= this.settleAt) {
      yield* this.settle();
      return true;
    }
    const move = this.chooseMove();
    const size = move.foci.length * run.random.count(PATCH_SIZE.least, PATCH_SIZE.most);
    const isWhole = size === 0 || 1.5 * size > n;
    const patch = new Patch(run, this.centers, r, move.foci, isWhole ? n : size);
    const before = descent.load(patch.scene, patch.centers, r);
    move.apply(patch);
    descent.load(patch.scene, patch.centers, r);
    const bar = before - this.tolerance(SAME_BASIN);
    const after = yield* descent.descend({ gain: this.tolerance(HOP_GAIN), bar, steps: HOP_STEPS });

    this.failures++;
    if (after >= bar || !patch.holds(descent.centers)) return false;
    this.centers = patch.pasteInto(this.centers, descent.centers);
    this.uncovered -= before - after;
    this.isSettled = false;
    this.failures = 0;
    return true;
  }

  /** Lets all circles settle together, and notes where the gaps and the weak circles are. */
  private *settle(): Task {
    const { run, descent, n, r } = this;
    const start = run.work;
    this.uncovered = descent.load(run.scene, this.centers, r);
    this.uncovered = yield* descent.descend({
      gain: this.tolerance(SETTLING_GAIN),
      steps: SETTLING_STEPS,
    });
    this.centers = descent.centers.slice();
    this.isSettled = !descent.isCutShort;
    const { areas } = descent.kernel;
    const worth = (i: number): number => areas[i] / (run.problem.radii?.[i] ?? 1);
    this.weakest = Array.from({ length: n }, (_, i) => i).sort((a, b) => worth(a) - worth(b));
    this.idle = this.weakest.filter((i) => areas[i] === 0);
    this.gaps = yield* findGaps(run, this.centers, r);
    this.settleAt = n > MANY ? run.work + 3 * (run.work - start) : 0;
  }

  /** Tolerances tighten with the uncovered area, so that nearly full covers can be told apart. */
  private tolerance(share: number): number {
    const circle = Math.min(this.r ** 2, this.run.domain.area / this.n);
    return share * Math.min(circle, Math.max(3 * this.uncovered, 1e-6 * circle));
  }

  private chooseMove(): Move {
    const { centers, n, r } = this;
    const { random, problem, domain } = this.run;
    if (this.idle.length > 2) {
      const places = spreadOut(this.gaps, ({ excess }) => 2 * excess);
      return redeployment(this.idle.splice(0), places);
    }
    if (problem.radii && random.chance(0.4)) return swap(centers, random.below(n), random.below(n));
    const weak = this.weakest[random.rank(n)];
    const gaps = this.gaps.length;
    const gap: Gap | undefined = this.gaps[n > MANY ? random.rank(gaps) : random.below(gaps)];
    if (gap && random.chance(0.8)) {
      const off = (): number => 0.1 * r * random.between(-1, 1);
      return relocation(centers, weak, { x: gap.x + off(), y: gap.y + off() });
    }
    const focus = gap && random.chance(0.5) ? gap : centerOf(centers, weak);
    return shake(random, focus, Math.min(2 * r, spacingOf(domain, n)));
  }
}
