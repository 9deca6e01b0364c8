import { countVertices, norm, type Ring, type Rings } from "./rings.ts";

/** In place of a group's ring, and of a leaf's halves. */
export const NONE = -1;

const LEAF_EDGES = 6;
/** A longer run takes its circle from those of its parts, so many halvings down, not from its vertices. */
const LONG = { edges: 128, halvings: 4 };

/**
 * A tree of chains: rings grouped by position, and each ring halved again and again. A chain is a run
 * of edges, or a group of whole rings, with a circle that holds it. They are numbers into arrays,
 * since so many objects would keep the collector busy for as long as the region lives.
 */
export class Chains {
  readonly root: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly radius: Float64Array;
  /** The signed area between the run and its chord; for whole rings, their area. */
  readonly bulge: Float64Array;
  /** The run's edges start in this ring at `from`, and up to, but not at, `to`. */
  readonly ring: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly left: Int32Array;
  readonly right: Int32Array;
  private count = 0;

  constructor(rings: Rings) {
    const most = 2 * Math.ceil(countVertices(rings) / (LEAF_EDGES / 2) + rings.length);
    this.x = new Float64Array(most);
    this.y = new Float64Array(most);
    this.radius = new Float64Array(most);
    this.bulge = new Float64Array(most);
    this.ring = new Int32Array(most);
    this.from = new Int32Array(most);
    this.to = new Int32Array(most);
    this.left = new Int32Array(most);
    this.right = new Int32Array(most);
    this.root = this.group(rings.map((ring, index) => this.run(ring, index, 0, ring.length)));
  }

  /** From a point to a chain's circle; negative within it. */
  clearance(chain: number, x: number, y: number): number {
    return norm(this.x[chain] - x, this.y[chain] - y) - this.radius[chain];
  }

  private group(chains: number[]): number {
    if (chains.length === 1) return chains[0];
    const chain = this.add(NONE, 0, 0);
    const along = this.encircleParts(chain, chains) ? this.x : this.y;
    chains.sort((a, b) => along[a] - along[b]);
    const half = chains.length >> 1;
    this.join(chain, this.group(chains.slice(0, half)), this.group(chains.slice(half)));
    return chain;
  }

  private run(ring: Ring, index: number, from: number, to: number): number {
    const chain = this.add(index, from, to);
    const last = to % ring.length;
    if (to - from <= 2 * LEAF_EDGES) {
      this.bulge[chain] = triangle(ring, from, to - 2, last);
      for (let k = from + 2; k + 2 < to; k += 2)
        this.bulge[chain] += triangle(ring, from, k, k + 2);
    } else {
      const middle = from + 2 * ((to - from) >> 2);
      this.join(chain, this.run(ring, index, from, middle), this.run(ring, index, middle, to));
      this.bulge[chain] += triangle(ring, from, middle, last);
    }
    if (to - from <= 2 * LONG.edges) this.encircleRun(chain, ring, from, to);
    else this.encircleParts(chain, this.partsOf(chain, LONG.halvings, []));
    return chain;
  }

  private add(ring: number, from: number, to: number): number {
    const chain = this.count++;
    this.ring[chain] = ring;
    this.from[chain] = from;
    this.to[chain] = to;
    this.left[chain] = this.right[chain] = NONE;
    return chain;
  }

  private join(chain: number, left: number, right: number): void {
    this.left[chain] = left;
    this.right[chain] = right;
    this.bulge[chain] = this.bulge[left] + this.bulge[right];
  }

  private partsOf(chain: number, halvings: number, parts: number[]): number[] {
    if (halvings > 0 && this.left[chain] !== NONE) {
      this.partsOf(this.left[chain], halvings - 1, parts);
      this.partsOf(this.right[chain], halvings - 1, parts);
    } else parts.push(chain);
    return parts;
  }

  /** Tells whether the parts spread more along x than along y. */
  private encircleParts(chain: number, parts: number[]): boolean {
    let minX = Infinity;
    let minY = Infinity;
    let maxX = -Infinity;
    let maxY = -Infinity;
    for (const part of parts) {
      minX = Math.min(minX, this.x[part]);
      maxX = Math.max(maxX, this.x[part]);
      minY = Math.min(minY, this.y[part]);
      maxY = Math.max(maxY, this.y[part]);
    }
    const x = (minX + maxX) / 2;
    const y = (minY + maxY) / 2;
    let radius = 0;
    for (const part of parts) {
      radius = Math.max(radius, norm(this.x[part] - x, this.y[part] - y) + this.radius[part]);
    }
    this.setCircle(chain, x, y, radius);
    return maxX - minX > maxY - minY;
  }

  private encircleRun(chain: number, ring: Ring, from: number, to: number): void {
    const last = to % ring.length;
    let minX = ring[last];
    let minY = ring[last + 1];
    let maxX = minX;
    let maxY = minY;
    for (let k = from; k < to; k += 2) {
      if (ring[k] < minX) minX = ring[k];
      if (ring[k] > maxX) maxX = ring[k];
      if (ring[k + 1] < minY) minY = ring[k + 1];
      if (ring[k + 1] > maxY) maxY = ring[k + 1];
    }
    const x = (minX + maxX) / 2;
    const y = (minY + maxY) / 2;
    let farthest = (ring[last] - x) ** 2 + (ring[last + 1] - y) ** 2;
    for (let k = from; k < to; k += 2) {
      const dx = ring[k] - x;
      const dy = ring[k + 1] - y;
      if (dx * dx + dy * dy > farthest) farthest = dx * dx + dy * dy;
    }
    this.setCircle(chain, x, y, Math.sqrt(farthest));
  }

  private setCircle(chain: number, x: number, y: number, radius: number): void {
    this.x[chain] = x;
    this.y[chain] = y;
    // Keeps rounding from hiding an edge that just touches a window.
    this.radius[chain] = radius * (1 + 1e-9) + 1e-15 * (Math.abs(x) + Math.abs(y));
  }
}

function triangle(ring: Ring, a: number, b: number, c: number): number {
  const x = ring[a];
  const y = ring[a + 1];
  return ((ring[b] - x) * (ring[c + 1] - y) - (ring[b + 1] - y) * (ring[c] - x)) / 2;
}
