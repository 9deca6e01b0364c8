import { boxOf } from "./box.ts";
import { norm, type Ring, type Rings, signedArea } from "./rings.ts";

/** A run of edges, or a group of whole rings, with a circle that holds it. */
export interface Chain {
  x: number;
  y: number;
  radius: number;
  /** The signed area between the run and its chord; for whole rings, their area. */
  bulge: number;
  /** Absent for a group. The run's edges start at `ring[from]` up to, but not at, `ring[to]`. */
  ring: Ring | undefined;
  from: number;
  to: number;
  left: Chain | undefined;
  right: Chain | undefined;
}

const LEAF_EDGES = 6;

/** Builds the tree of chains: rings grouped by position, and each ring halved again and again. */
export function buildChains(rings: Rings): Chain {
  return group(rings.map((ring) => run(ring, 0, ring.length)));
}

function group(chains: Chain[]): Chain {
  if (chains.length === 1) return chains[0];
  const box = boxOf([Float64Array.from(chains.flatMap(({ x, y }) => [x, y]))]);
  const axis = box.maxX - box.minX > box.maxY - box.minY ? "x" : "y";
  chains.sort((a, b) => a[axis] - b[axis]);
  const x = (box.minX + box.maxX) / 2;
  const y = (box.minY + box.maxY) / 2;
  const radius = chains.reduce((most, c) => Math.max(most, norm(c.x - x, c.y - y) + c.radius), 0);
  const left = group(chains.slice(0, chains.length >> 1));
  const right = group(chains.slice(chains.length >> 1));
  const bulge = left.bulge + right.bulge;
  return { x, y, radius, bulge, ring: undefined, from: 0, to: 0, left, right };
}

function run(ring: Ring, from: number, to: number): Chain {
  const last = to % ring.length;
  let minX = ring[last];
  let minY = ring[last + 1];
  let maxX = minX;
  let maxY = minY;
  for (let k = from; k < to; k += 2) {
    minX = Math.min(minX, ring[k]);
    maxX = Math.max(maxX, ring[k]);
    minY = Math.min(minY, ring[k + 1]);
    maxY = Math.max(maxY, ring[k + 1]);
  }
  const x = (minX + maxX) / 2;
  const y = (minY + maxY) / 2;
  let farthest = (ring[last] - x) ** 2 + (ring[last + 1] - y) ** 2;
  for (let k = from; k < to; k += 2) {
    farthest = Math.max(farthest, (ring[k] - x) ** 2 + (ring[k + 1] - y) ** 2);
  }
  // The padding keeps rounding from hiding an edge that just touches a window.
  const radius = Math.sqrt(farthest) * (1 + 1e-9) + 1e-15 * (Math.abs(x) + Math.abs(y));

  if (to - from <= 2 * LEAF_EDGES) {
    const bulge = signedArea(ring.subarray(from, to)) + triangle(ring, from, to - 2, last);
    return { x, y, radius, bulge, ring, from, to, left: undefined, right: undefined };
  }
  const middle = from + 2 * ((to - from) >> 2);
  const left = run(ring, from, middle);
  const right = run(ring, middle, to);
  const bulge = left.bulge + right.bulge + triangle(ring, from, middle, last);
  return { x, y, radius, bulge, ring, from, to, left, right };
}

function triangle(ring: Ring, a: number, b: number, c: number): number {
  const x = ring[a];
  const y = ring[a + 1];
  return ((ring[b] - x) * (ring[c + 1] - y) - (ring[b + 1] - y) * (ring[c] - x)) / 2;
}
