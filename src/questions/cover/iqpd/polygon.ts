import { norm, type Point, type Ring } from "../../../geometry/rings.ts";

/** An edge from (x, y) along the unit vector (ux, uy). The polygon lies to its left. */
export interface Edge extends Point {
  ux: number;
  uy: number;
  length: number;
}

export interface ConvexPolygon {
  ring: Ring;
  edges: Edge[];
  /** The mean of the vertices, which the paper calls the centroid. */
  center: Point;
}

export function polygonOf(ring: Ring): ConvexPolygon {
  const edges: Edge[] = [];
  const center = { x: 0, y: 0 };
  for (let k = 0; k < ring.length; k += 2) {
    const [x, y] = [ring[k], ring[k + 1]];
    const dx = ring[(k + 2) % ring.length] - x;
    const dy = ring[(k + 3) % ring.length] - y;
    const length = norm(dx, dy);
    edges.push({ x, y, ux: dx / length, uy: dy / length, length });
    center.x += (2 * x) / ring.length;
    center.y += (2 * y) / ring.length;
  }
  return { ring, edges, center };
}

/** The signed distance from an edge's line, positive on the polygon's side. */
export function depthFrom(edge: Edge, x: number, y: number): number {
  return edge.ux * (y - edge.y) - edge.uy * (x - edge.x);
}

/** How far along an edge's line the foot of a point lies. */
export function footOn(edge: Edge, x: number, y: number): number {
  return edge.ux * (x - edge.x) + edge.uy * (y - edge.y);
}

/** The signed distance from the boundary: positive inside. */
export function depthIn({ edges }: ConvexPolygon, x: number, y: number): number {
  let depth = Infinity;
  for (const edge of edges) depth = Math.min(depth, depthFrom(edge, x, y));
  return depth;
}

/** The point itself if it is inside, or else the nearest point of the polygon. */
export function confine(polygon: ConvexPolygon, x: number, y: number): Point {
  if (depthIn(polygon, x, y) >= 0) return { x, y };
  let nearest = polygon.center;
  let least = Infinity;
  for (const edge of polygon.edges) {
    const along = Math.min(edge.length, Math.max(0, footOn(edge, x, y)));
    const point = { x: edge.x + along * edge.ux, y: edge.y + along * edge.uy };
    const distance = norm(point.x - x, point.y - y);
    if (distance < least) [nearest, least] = [point, distance];
  }
  // A hair towards the middle, so that rounding leaves it inside.
  return {
    x: nearest.x + (polygon.center.x - nearest.x) * 1e-9,
    y: nearest.y + (polygon.center.y - nearest.y) * 1e-9,
  };
}

/**
 * Drops the vertices that lie within `tolerance` of a chord (Douglas and Peucker). What is left
 * of a convex ring lies inside it, and has no repeated vertex.
 */
export function simplifyConvex(ring: Ring, tolerance: number): Ring {
  const count = ring.length / 2;
  const xAt = (i: number) => ring[2 * (i % count)];
  const yAt = (i: number) => ring[2 * (i % count) + 1];
  const farthestFrom = (from: number) =>
    highest(from + 1, from + count, (i) => norm(xAt(i) - xAt(from), yAt(i) - yAt(from))).index;

  const kept: number[] = [];
  const split = (from: number, to: number) => {
    const [x, y] = [xAt(from), yAt(from)];
    const [dx, dy] = [xAt(to) - x, yAt(to) - y];
    const { index, height } = highest(from + 1, to, (i) => (xAt(i) - x) * dy - (yAt(i) - y) * dx);
    if (height > tolerance * norm(dx, dy)) {
      split(from, index);
      split(index, to);
    } else kept.push(x, y);
  };
  const first = farthestFrom(0);
  const opposite = farthestFrom(first);
  split(first, opposite);
  split(opposite, first + count);
  return Float64Array.from(kept);
}

function highest(from: number, to: number, heightOf: (index: number) => number) {
  const best = { index: from, height: 0 };
  for (let index = from; index < to; index++) {
    const height = heightOf(index);
    if (height > best.height) {
      best.index = index;
      best.height = height;
    }
  }
  return best;
}
