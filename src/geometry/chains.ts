import { norm, type Ring, type Rings } from "./rings.ts";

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
/** A longer run takes its circle from those of its parts, so many halvings down, not from its vertices. */
const LONG = { edges: 128, halvings: 4 };

/** Builds the tree of chains: rings grouped by position, and each ring halved again and again. */
export function buildChains(rings: Rings): Chain {
  return group(rings.map((ring) => run(ring, 0, ring.length)));
}

function group(chains: Chain[]): Chain {
  if (chains.length === 1) return chains[0];
  const { x, y, radius, isLevel } = circleAbout(chains);
  chains.sort(isLevel ? (a, b) => a.x - b.x : (a, b) => a.y - b.y);
  const left = group(chains.slice(0, chains.length >> 1));
  const right = group(chains.slice(chains.length >> 1));
  const bulge = left.bulge + right.bulge;
  return { x, y, radius, bulge, ring: undefined, from: 0, to: 0, left, right };
}

function run(ring: Ring, from: number, to: number): Chain {
  const last = to % ring.length;
  if (to - from <= 2 * LEAF_EDGES) {
    const { x, y, radius } = circleAlong(ring, from, to);
    let bulge = triangle(ring, from, to - 2, last);
    for (let k = from + 2; k + 2 < to; k += 2) bulge += triangle(ring, from, k, k + 2);
    return { x, y, radius, bulge, ring, from, to, left: undefined, right: undefined };
  }
  const middle = from + 2 * ((to - from) >> 2);
  const left = run(ring, from, middle);
  const right = run(ring, middle, to);
  const { x, y, radius } =
    to - from > 2 * LONG.edges
      ? circleAbout(partsOf(right, LONG.halvings - 1, partsOf(left, LONG.halvings - 1, [])))
      : circleAlong(ring, from, to);
  const bulge = left.bulge + right.bulge + triangle(ring, from, middle, last);
  return { x, y, radius, bulge, ring, from, to, left, right };
}

function partsOf(chain: Chain, halvings: number, parts: Chain[]): Chain[] {
  if (halvings > 0 && chain.left && chain.right)
    return partsOf(chain.right, halvings - 1, partsOf(chain.left, halvings - 1, parts));
  parts.push(chain);
  return parts;
}

function circleAbout(chains: Chain[]) {
  let minX = Infinity;
  let minY = Infinity;
  let maxX = -Infinity;
  let maxY = -Infinity;
  for (const { x, y } of chains) {
    minX = Math.min(minX, x);
    maxX = Math.max(maxX, x);
    minY = Math.min(minY, y);
    maxY = Math.max(maxY, y);
  }
  const x = (minX + maxX) / 2;
  const y = (minY + maxY) / 2;
  const radius = chains.reduce((most, c) => Math.max(most, norm(c.x - x, c.y - y) + c.radius), 0);
  return { x, y, radius: padded(radius, x, y), isLevel: maxX - minX > maxY - minY };
}

function circleAlong(ring: Ring, from: number, to: number) {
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
  return { x, y, radius: padded(Math.sqrt(farthest), x, y) };
}

/** Keeps rounding from hiding an edge that just touches a window. */
function padded(radius: number, x: number, y: number): number {
  return radius * (1 + 1e-9) + 1e-15 * (Math.abs(x) + Math.abs(y));
}

function triangle(ring: Ring, a: number, b: number, c: number): number {
  const x = ring[a];
  const y = ring[a + 1];
  return ((ring[b] - x) * (ring[c + 1] - y) - (ring[b + 1] - y) * (ring[c] - x)) / 2;
}
