import { norm } from "../../geometry/rings.ts";
import type { Disc, Surface } from "../../geometry/surface.ts";
import { areWithin, distanceOn, drawDisc, type Ground, imageError } from "./ground.ts";

/** A leaf holds one word's worth of points, so that a set of them is a mask. */
export const LEAF = 32;
/** A radius that holds every point, and can still be squared. */
const EVERYWHERE = Number.MAX_VALUE ** 0.5;

/** A k-d tree over x, y pairs that are already in the order of `treeOrder`. */
export class PointTree {
  readonly points: Float64Array;
  readonly count: number;
  /** Counts the nodes and points looked at. */
  visits = 0;
  readonly ground: Ground;
  /** Four numbers a node. Node k has children 2k and 2k + 1, and the leaves come last. */
  private readonly boxes: Float64Array;
  private readonly firstLeaf: number;
  private readonly stack = new Int32Array(64);
  private readonly image: Disc = { x: 0, y: 0, r: 0 };

  constructor(points: Float64Array, ground: Ground) {
    this.points = points;
    this.count = points.length / 2;
    this.ground = ground;
    this.firstLeaf = 2 ** Math.ceil(Math.log2(Math.max(1, this.count / LEAF)));
    const boxes = new Float64Array(8 * this.firstLeaf).fill(Infinity);
    // The upper sides are negated, so that all four are minima.
    for (let i = 0; i < this.count; i++) {
      const at = 4 * (this.firstLeaf + (i >> 5));
      for (let axis = 0; axis < 2; axis++) {
        boxes[at + axis] = Math.min(boxes[at + axis], points[2 * i + axis]);
        boxes[at + axis + 2] = Math.min(boxes[at + axis + 2], -points[2 * i + axis]);
      }
    }
    for (let at = 4 * this.firstLeaf - 1; at >= 4; at--) {
      const child = 2 * at - (at & 3);
      boxes[at] = Math.min(boxes[child], boxes[child + 4]);
    }
    this.boxes = boxes;
  }

  /** Visits the points within `r` on the ground, rim included, as masks of leaves in order. */
  leavesWithin(x: number, y: number, r: number, visit: (leaf: number, mask: number) => void) {
    const { ground, image, stack, points, firstLeaf } = this;
    const { surface } = ground;
    drawDisc(ground, x, y, r, image);
    const sure = image.r > 0 ? image.r * image.r : -1;
    const outer = surface ? this.outerRadius(surface, x, y, r) : 0;
    const possible = surface ? outer ** 2 : sure;
    stack[0] = 1;
    for (let top = 1; top > 0; this.visits++) {
      const node = stack[--top];
      if (!(this.gapTo(node, image.x, image.y) <= possible)) continue;
      if (node < firstLeaf) {
        stack[top++] = 2 * node + 1;
        stack[top++] = 2 * node;
        continue;
      }
      const from = (node - firstLeaf) * LEAF;
      const isWhole = from + LEAF <= this.count && this.spanTo(node, image.x, image.y) <= sure;
      let mask = isWhole ? -1 : this.maskWithin(from, sure);
      const doubtful = isWhole || !surface ? 0 : this.maskWithin(from, possible) & ~mask;
      for (let bits = doubtful; bits !== 0; bits &= bits - 1) {
        const at = 2 * (from + lowestBit(bits));
        if (areWithin(ground, x, y, points[at], points[at + 1], r, outer === EVERYWHERE))
          mask |= bits & -bits;
      }
      if (mask !== 0) visit(node - firstLeaf, mask);
    }
  }

  within(x: number, y: number, r: number, visit: (index: number) => void): void {
    this.leavesWithin(x, y, r, (leaf, mask) => {
      for (let bits = mask; bits !== 0; bits &= bits - 1) visit(leaf * LEAF + lowestBit(bits));
    });
  }

  /** Masks of the points that lie in none of the circles, given as x, y, r. */
  outside(circles: Float64Array): Int32Array {
    const masks = new Int32Array(Math.ceil(this.count / LEAF)).fill(-1);
    if (this.count % LEAF > 0) masks[masks.length - 1] = 2 ** (this.count % LEAF) - 1;
    const clear = (leaf: number, mask: number) => {
      masks[leaf] &= ~mask;
    };
    for (let at = 0; at < circles.length; at += 3) {
      this.leavesWithin(circles[at], circles[at + 1], circles[at + 2], clear);
    }
    return masks;
  }

  /** The nearest point on the ground; -1 if the tree is empty. */
  nearest(x: number, y: number): number {
    let [best = -1] = this.closest(x, y, 1);
    if (!this.ground.surface || best < 0) return best;
    let least = this.distanceTo(best, x, y);
    this.within(x, y, least, (index) => {
      const distance = index === best ? least : this.distanceTo(index, x, y);
      if (distance < least) [best, least] = [index, distance];
    });
    return best;
  }

  /** The `most` nearest points on the plane, nearest first. */
  closest(x: number, y: number, most: number): number[] {
    const { stack, points, firstLeaf } = this;
    const found: number[] = [];
    const squares: number[] = [];
    let worst = Infinity;
    stack[0] = 1;
    for (let top = 1; top > 0; this.visits += 2) {
      const node = stack[--top];
      if (!(this.gapTo(node, x, y) < worst)) continue;
      if (node < firstLeaf) {
        const nearer = 2 * node + +(this.gapTo(2 * node + 1, x, y) < this.gapTo(2 * node, x, y));
        stack[top++] = nearer ^ 1;
        stack[top++] = nearer;
        continue;
      }
      const from = (node - firstLeaf) * LEAF;
      for (let i = from; i < Math.min(from + LEAF, this.count); i++, this.visits += 0.25) {
        const squared = (points[2 * i] - x) ** 2 + (points[2 * i + 1] - y) ** 2;
        if (squared >= worst) continue;
        let at = Math.min(found.length, most - 1);
        for (; at > 0 && squares[at - 1] > squared; at--, this.visits += 0.25) {
          found[at] = found[at - 1];
          squares[at] = squares[at - 1];
        }
        found[at] = i;
        squares[at] = squared;
        if (found.length === most) worst = squares[most - 1];
      }
    }
    return found;
  }

  distanceTo(index: number, x: number, y: number): number {
    return distanceOn(this.ground, x, y, this.points[2 * index], this.points[2 * index + 1]);
  }

  /** The points of a leaf within a squared distance of the image's centre. It has no branch to mispredict. */
  private maskWithin(from: number, squared: number): number {
    const { points } = this;
    const { x, y } = this.image;
    const size = Math.min(LEAF, this.count - from);
    let mask = 0;
    for (let bit = 0; bit < size; bit++) {
      const dx = points[2 * (from + bit)] - x;
      const dy = points[2 * (from + bit) + 1] - y;
      mask |= +(dx * dx + dy * dy <= squared) << bit;
    }
    this.visits += size / 8;
    return mask;
  }

  /** About the image's centre, a radius that holds all of the ground disc. */
  private outerRadius(surface: Surface, x: number, y: number, r: number): number {
    const { ground, image } = this;
    const swelling = 1 + norm(image.x - x, image.y - y) / (image.r || 1);
    // A disc that nears the map's far pole is drawn far off centre, or cannot be drawn at all.
    if (swelling > 1.9 || r > surface.maxRadius) return EVERYWHERE;
    const rounding = ground.precision * surface.scale(x, y);
    return (image.r + rounding) * (1 + (4 * imageError(ground, r)) / (2 - swelling));
  }

  /** The squared distance to a node's nearest point. */
  private gapTo(node: number, x: number, y: number): number {
    const { boxes } = this;
    const dx = Math.max(boxes[4 * node] - x, x + boxes[4 * node + 2], 0);
    const dy = Math.max(boxes[4 * node + 1] - y, y + boxes[4 * node + 3], 0);
    return dx * dx + dy * dy;
  }

  /** The same to its farthest. */
  private spanTo(node: number, x: number, y: number): number {
    const { boxes } = this;
    const dx = Math.min(boxes[4 * node] - x, x + boxes[4 * node + 2]);
    const dy = Math.min(boxes[4 * node + 1] - y, y + boxes[4 * node + 3]);
    return dx * dx + dy * dy;
  }
}

export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

export function hasBit(masks: Int32Array, index: number): boolean {
  return ((masks[index >> 5] >>> (index & 31)) & 1) === 1;
}

export function forEachBit(masks: Int32Array, visit: (index: number) => void): void {
  masks.forEach((mask, leaf) => {
    for (let bits = mask; bits !== 0; bits &= bits - 1) visit(leaf * LEAF + lowestBit(bits));
  });
}
