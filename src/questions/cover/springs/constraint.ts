import { NO_DISC } from "../../../geometry/cell-polygon.ts";
import type { Corner } from "../../../geometry/corners.ts";
import { norm } from "../../../geometry/rings.ts";

/**
 * A corner of a cell, as a condition for full cover: its one, two or three discs must share a
 * point, which is a vertex of the region, lies on an edge, or is free. While every constraint holds, each
 * cell can be redrawn within its disc. Each condition is convex in the centres.
 *
 * Discs are given as x, y and squared radius.
 */
export class Constraint {
  /** Offsets of its discs; negative where there is none. */
  a = 0;
  b = 0;
  c = 0;
  /** The point that is nearest to being shared, and each disc's part in holding it there. */
  x = 0;
  y = 0;
  aWeight = 1;
  bWeight = 0;
  cWeight = 0;
  /** The multiplier of the augmented Lagrangian, as a length, and the next one. */
  preload = 0;
  strain = 0;
  private edgeX = 0;
  private edgeY = 0;

  set(corner: Corner, discs: Float64Array): void {
    this.aWeight = 1;
    this.bWeight = this.cWeight = this.preload = this.strain = 0;
    this.a = 3 * corner.disc;
    this.b = 3 * corner.rival;
    this.c = 3 * corner.secondRival;
    this.x = discs[this.a] + corner.x;
    this.y = discs[this.a + 1] + corner.y;
    const length = norm(corner.edgeX, corner.edgeY) || 1;
    this.edgeX = corner.edgeX / length;
    this.edgeY = corner.edgeY / length;
  }

  /** The squared distance from the point to a centre, less the squared radius. It holds up to 0. */
  power(discs: Float64Array): number {
    if (this.c !== 3 * NO_DISC) return this.powerOfThree(discs);
    if (this.b !== 3 * NO_DISC) return this.powerOnEdge(discs);
    return this.powerTo(discs, this.a);
  }

  private powerOnEdge(discs: Float64Array): number {
    const { a, b, edgeX, edgeY } = this;
    const aFoot = (discs[a] - this.x) * edgeX + (discs[a + 1] - this.y) * edgeY;
    const span = (discs[b] - discs[a]) * edgeX + (discs[b + 1] - discs[a + 1]) * edgeY;
    this.x += aFoot * edgeX;
    this.y += aFoot * edgeY;
    const lead = this.powerTo(discs, b) - this.powerTo(discs, a);
    this.bWeight = clamp(lead / (2 * span * span));
    this.aWeight = 1 - this.bWeight;
    this.x += this.bWeight * span * edgeX;
    this.y += this.bWeight * span * edgeY;
    return this.powerTo(discs, this.bWeight < 1 ? a : b);
  }

  private powerOfThree(discs: Float64Array): number {
    const { a, b, c } = this;
    const bx = discs[b] - discs[a];
    const by = discs[b + 1] - discs[a + 1];
    const cx = discs[c] - discs[a];
    const cy = discs[c + 1] - discs[a + 1];
    const toB = (bx * bx + by * by + discs[a + 2] - discs[b + 2]) / 2;
    const toC = (cx * cx + cy * cy + discs[a + 2] - discs[c + 2]) / 2;
    const inverse = 1 / (bx * cy - by * cx);
    const x = (toB * cy - toC * by) * inverse;
    const y = (toC * bx - toB * cx) * inverse;
    this.bWeight = (x * cy - y * cx) * inverse;
    this.cWeight = (bx * y - by * x) * inverse;
    this.aWeight = 1 - this.bWeight - this.cWeight;
    if (!(this.aWeight >= 0 && this.bWeight >= 0 && this.cWeight >= 0)) {
      return this.powerOfWidestPair(discs);
    }
    this.x = discs[a] + x;
    this.y = discs[a + 1] + y;
    return x * x + y * y - discs[a + 2];
  }

  /** In an obtuse triangle, two discs decide and the third has room to spare. */
  private powerOfWidestPair(discs: Float64Array): number {
    const { a, b, c } = this;
    let most = -Infinity;
    for (let pair = 0; pair < 3; pair++) {
      const from = pair < 2 ? a : b;
      const to = pair < 1 ? b : c;
      const dx = discs[to] - discs[from];
      const dy = discs[to + 1] - discs[from + 1];
      const squared = dx * dx + dy * dy;
      const t = clamp((squared + discs[from + 2] - discs[to + 2]) / (2 * squared));
      const power = t * (1 - t) * squared - (1 - t) * discs[from + 2] - t * discs[to + 2];
      if (power <= most) continue;
      most = power;
      this.x = discs[from] + t * dx;
      this.y = discs[from + 1] + t * dy;
      this.aWeight = from === a ? 1 - t : 0;
      this.cWeight = to === c ? t : 0;
      this.bWeight = 1 - this.aWeight - this.cWeight;
    }
    return most;
  }

  private powerTo(discs: Float64Array, at: number): number {
    return (this.x - discs[at]) ** 2 + (this.y - discs[at + 1]) ** 2 - discs[at + 2];
  }
}

/** Into [0, 1], with 0 for 0 ÷ 0. */
function clamp(value: number): number {
  return value > 0 ? Math.min(value, 1) : 0;
}
