import { grown } from "../../geometry/half-planes.ts";
import { WORK } from "../../geometry/work.ts";
import type { Run } from "../run.ts";
import { INLAND, type Sketch } from "./sketch.ts";

/** Circles nearer than this may come to overlap before pairs are listed again. */
const PAIR_REACH = 2.65;
/** Only in a heap are there more pairs for each circle, and then some are left out. */
const MAX_PAIRS = 16;
/**
 * A heavy ball's step for each unit of gradient, the share of its speed that lasts, and its top speed.
 * Thin lenses are stiff: with a longer step, the circles of a loose lattice rattle and never settle.
 */
const BALL = { step: 0.09, momentum: 0.82, most: 0.25 };
/** A descent goes in legs of so many steps, and ends with one that gains less than this. */
const LEG = { steps: 4, gain: 0.002 };

/**
 * Unit circles on a sketch: first those that are held, then those that move. They are taken to
 * cover their discs less the lenses of pairs, which is right while no three overlap.
 */
export class Cluster {
  points = new Float64Array(0);
  held = 0;
  count = 0;
  private readonly run: Run;
  private readonly sketch: Sketch;
  private gradient = this.points;
  private speeds = this.points;
  /** The offsets in `points` of each pair. */
  private pairs = new Int32Array(0);
  private pairsEnd = 0;
  private area = 0;

  constructor(run: Run, sketch: Sketch) {
    this.run = run;
    this.sketch = sketch;
  }

  /** The centres that move. */
  get centers(): Float64Array {
    return this.points.subarray(2 * this.held, 2 * this.count);
  }

  add(x: number, y: number): void {
    if (2 * this.count === this.points.length) this.grow(2 * this.count + 128);
    this.points[2 * this.count] = x;
    this.points[2 * this.count++ + 1] = y;
  }

  /** The last circle takes its index. */
  remove(i: number): void {
    this.count--;
    this.points.copyWithin(2 * i, 2 * this.count, 2 * this.count + 2);
  }

  /** What the moving circles add to the covered area. */
  measure(): number {
    this.listPairs();
    return this.evaluate();
  }

  /** Lets the circles roll towards more area, while that looks set to pass `bar`. Returns the area. */
  settle(legs: number, bar = -Infinity): number {
    this.speeds.fill(0, 0, 2 * this.count);
    let area = this.measure();
    for (let leg = 0; leg < legs; leg++) {
      const before = area;
      if (leg % 3 === 1) this.listPairs();
      for (let step = 0; step < LEG.steps; step++) {
        this.roll();
        area = this.evaluate();
      }
      const gain = Math.abs(area - before);
      if (leg > 0 && (area + gain < bar || gain < LEG.gain)) break;
    }
    return area;
  }

  private roll(): void {
    const { points, gradient, speeds } = this;
    for (let k = 2 * this.held; k < 2 * this.count; k++) {
      const speed = BALL.momentum * speeds[k] + BALL.step * gradient[k];
      speeds[k] = Math.abs(speed) > BALL.most ? Math.sign(speed) * BALL.most : speed;
      points[k] += speeds[k];
    }
  }

  private listPairs(): void {
    const { points, pairs, held, count } = this;
    let end = 0;
    for (let a = 2 * held; a < 2 * count && end + 2 * count < pairs.length; a += 2) {
      const x = points[a];
      const y = points[a + 1];
      for (let b = 0; b < a; b += 2) {
        // Written without a branch, which could not be foreseen.
        pairs[end] = a;
        pairs[end + 1] = b;
        end += 2 * Number((x - points[b]) ** 2 + (y - points[b + 1]) ** 2 < PAIR_REACH ** 2);
      }
    }
    this.pairsEnd = end;
    this.run.work += ((count ** 2 - held ** 2) / 2) * WORK.multiply;
  }

  private evaluate(): number {
    const { points, gradient, pairs, pairsEnd } = this;
    const { discs } = this.sketch;
    this.area = 0;
    for (let a = 2 * this.held, k = 0; a < 2 * this.count; a += 2) {
      const share = discs.at(points[a], points[a + 1]);
      this.area += Math.PI * share;
      gradient[a] = Math.PI * discs.byX;
      gradient[a + 1] = Math.PI * discs.byY;
      for (; k < pairsEnd && pairs[k] === a; k += 2)
        this.takeOffLens(a, pairs[k + 1], share > INLAND);
    }
    this.run.work += (pairsEnd / 2 + this.count - this.held) * WORK.lens;
    return this.area;
  }

  private takeOffLens(a: number, b: number, isInland: boolean): void {
    const { points, gradient } = this;
    const dx = points[b] - points[a];
    const dy = points[b + 1] - points[a + 1];
    const squared = dx * dx + dy * dy;
    if (squared >= 4) return;
    const distance = Math.sqrt(squared);
    const width = 2 - distance;
    const root = Math.sqrt(width);
    // A series in the width, whose last term is fitted so that it ends at a whole disc.
    let lens = width * root * (4 / 3 - width * (0.1 + 0.00565 * width));
    let push = (root * (2 - width * (0.25 + 0.0198 * width))) / (distance + 1e-9);
    let byX = 0;
    let byY = 0;
    if (!isInland) {
      const blur = width < 1 ? this.sketch.lenses : this.sketch.discs;
      const share = blur.at(points[a] + dx / 2, points[a + 1] + dy / 2);
      if (share <= 0) return;
      byX = (lens * blur.byX) / 2;
      byY = (lens * blur.byY) / 2;
      lens *= share;
      push *= share;
    }
    this.area -= lens;
    gradient[a] -= byX + push * dx;
    gradient[a + 1] -= byY + push * dy;
    gradient[b] -= byX - push * dx;
    gradient[b + 1] -= byY - push * dy;
  }

  private grow(count: number): void {
    this.points = grown(this.points, 2 * count);
    this.gradient = new Float64Array(2 * count);
    this.speeds = new Float64Array(2 * count);
    this.pairs = new Int32Array(2 * MAX_PAIRS * count);
  }
}
