import { norm } from "./rings.ts";

const LEAF_SIZE = 8;
/** Numbers a node: the box of its centres (min x, min y, max x, max y), and its largest radius. */
const STRIDE = 5;

/**
 * A k-d tree of discs. Unlike a grid it needs no cell size, so unequal radii, crowds and empty
 * space all cost the same.
 */
export class DiscTree {
  /** x, y, r of each disc, as they were when the tree was built. */
  discs = new Float64Array(0);
  count = 0;
  /** Changes with each build. */
  version = 0;
  /** Disc indices, arranged so that each node holds those from `from[node]` up to `to[node]`. */
  order = new Int32Array(0);
  from = new Int32Array(0);
  to = new Int32Array(0);
  /** A node's right child, or 0 for a leaf. Its left child is the next node. */
  right = new Int32Array(0);
  private bounds = new Float64Array(0);
  private stack = new Int32Array(0);
  private nodes = 0;

  build(discs: Float64Array): this {
    this.version++;
    this.count = discs.length / 3;
    if (this.order.length <= this.count) this.allocate(this.count + 8);
    this.discs.set(discs);
    for (let i = 0; i < this.count; i++) this.order[i] = i;
    this.nodes = 0;
    this.split(0, this.count);
    return this;
  }

  /**
   * Writes into `found`, from index `start`, the discs whose rim comes within `reach` of a point.
   * Returns the index after the last, and stops on reaching `limit`.
   */
  within(x: number, y: number, reach: number, found: Int32Array, start = 0, limit = found.length) {
    const { discs, order, stack, right } = this;
    let end = start;
    stack[0] = 0;
    for (let depth = 1; depth > 0; ) {
      const node = stack[--depth];
      if (this.squaredDistance(node, x, y) > (reach + this.largestRadius(node)) ** 2) continue;
      if (right[node] > 0) {
        stack[depth++] = right[node];
        stack[depth++] = node + 1;
        continue;
      }
      for (let k = this.from[node]; k < this.to[node]; k++) {
        const at = 3 * order[k];
        const span = reach + discs[at + 2];
        if ((discs[at] - x) ** 2 + (discs[at + 1] - y) ** 2 > span * span) continue;
        found[end++] = order[k];
        if (end === limit) return end;
      }
    }
    return end;
  }

  /** The disc, other than `except`, whose rim is nearest to a point or farthest past it. */
  nearest(x: number, y: number, except = -1): number {
    const { discs, order, stack, right } = this;
    let nearest = -1;
    let least = Infinity;
    stack[0] = 0;
    for (let depth = 1; depth > 0; ) {
      const node = stack[--depth];
      if (Math.sqrt(this.squaredDistance(node, x, y)) - this.largestRadius(node) >= least) continue;
      if (right[node] > 0) {
        const isLeftFirst =
          this.squaredDistance(node + 1, x, y) < this.squaredDistance(right[node], x, y);
        stack[depth++] = isLeftFirst ? right[node] : node + 1;
        stack[depth++] = isLeftFirst ? node + 1 : right[node];
        continue;
      }
      for (let k = this.from[node]; k < this.to[node]; k++) {
        const at = 3 * order[k];
        const distance = norm(discs[at] - x, discs[at + 1] - y) - discs[at + 2];
        if (distance >= least || order[k] === except) continue;
        least = distance;
        nearest = order[k];
      }
    }
    return nearest;
  }

  /** From a point to the nearest rim: negative within a disc, infinite if there is none. */
  clearance(x: number, y: number): number {
    if (this.count === 0) return Infinity;
    const at = 3 * this.nearest(x, y);
    return norm(this.discs[at] - x, this.discs[at + 1] - y) - this.discs[at + 2];
  }

  /** From a point to the box of a node's centres. */
  squaredDistance(node: number, x: number, y: number): number {
    const { bounds } = this;
    const at = STRIDE * node;
    const dx = x < bounds[at] ? bounds[at] - x : x > bounds[at + 2] ? x - bounds[at + 2] : 0;
    const dy =
      y < bounds[at + 1] ? bounds[at + 1] - y : y > bounds[at + 3] ? y - bounds[at + 3] : 0;
    return dx * dx + dy * dy;
  }

  largestRadius(node: number): number {
    return this.bounds[STRIDE * node + 4];
  }

  private split(from: number, to: number): number {
    const node = this.nodes++;
    this.from[node] = from;
    this.to[node] = to;
    this.right[node] = 0;
    this.measure(node);
    if (to - from <= LEAF_SIZE) return node;

    const { bounds } = this;
    const at = STRIDE * node;
    const axis = bounds[at + 2] - bounds[at] > bounds[at + 3] - bounds[at + 1] ? 0 : 1;
    const cut = this.partition(from, to, axis, (bounds[at + axis] + bounds[at + 2 + axis]) / 2);
    // Coincident centres all fall on one side, and may be split anywhere.
    const middle = cut === from || cut === to ? (from + to) >> 1 : cut;
    this.split(from, middle);
    this.right[node] = this.split(middle, to);
    return node;
  }

  private measure(node: number): void {
    const { discs, order, bounds } = this;
    let minX = Infinity;
    let minY = Infinity;
    let maxX = -Infinity;
    let maxY = -Infinity;
    let largest = 0;
    for (let k = this.from[node]; k < this.to[node]; k++) {
      const at = 3 * order[k];
      if (discs[at] < minX) minX = discs[at];
      if (discs[at] > maxX) maxX = discs[at];
      if (discs[at + 1] < minY) minY = discs[at + 1];
      if (discs[at + 1] > maxY) maxY = discs[at + 1];
      if (discs[at + 2] > largest) largest = discs[at + 2];
    }
    const at = STRIDE * node;
    bounds[at] = minX;
    bounds[at + 1] = minY;
    bounds[at + 2] = maxX;
    bounds[at + 3] = maxY;
    bounds[at + 4] = largest;
  }

  private partition(from: number, to: number, axis: number, pivot: number): number {
    const { discs, order } = this;
    let cut = from;
    for (let k = from; k < to; k++) {
      const disc = order[k];
      if (discs[3 * disc + axis] >= pivot) continue;
      order[k] = order[cut];
      order[cut++] = disc;
    }
    return cut;
  }

  private allocate(capacity: number): void {
    this.discs = new Float64Array(3 * capacity);
    this.order = new Int32Array(capacity);
    this.stack = new Int32Array(capacity);
    this.from = new Int32Array(2 * capacity);
    this.to = new Int32Array(2 * capacity);
    this.right = new Int32Array(2 * capacity);
    this.bounds = new Float64Array(2 * STRIDE * capacity);
  }
}
