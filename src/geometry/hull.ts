import {
  countVertices,
  forEachEdge,
  type Point,
  perimeterOf,
  type Ring,
  type Rings,
  signedArea,
} from "./rings.ts";
import { positionsOf, strided } from "./vertices.ts";

const MANY_VERTICES = 20_000;
const ROUGH_VERTICES = 500;

/** The convex hull, anticlockwise and without collinear vertices (Andrew's monotone chain). */
export function convexHull(rings: Rings): Ring {
  const points: Point[] = [];
  const isHidden = countVertices(rings) > MANY_VERTICES ? insideRoughHull(rings) : () => false;
  forEachEdge(rings, (_ax, _ay, x, y) => isHidden(x, y) || points.push({ x, y }));
  points.sort((a, b) => a.x - b.x || a.y - b.y);
  const hull = [...halfHull(points), ...halfHull(points.reverse())];
  return Float64Array.from(hull.flatMap(({ x, y }) => [x, y]));
}

/** Whether the region is its own hull, up to the rounding of vertices that lie along an edge. */
export function isConvex(rings: Rings): boolean {
  if (rings.length !== 1) return false;
  const hull = convexHull(rings);
  return (
    signedArea(rings[0]) >= signedArea(hull) * (1 - 1e-9) &&
    perimeterOf(rings) <= perimeterOf([hull]) * (1 + 1e-9)
  );
}

/** Tells the points strictly within the hull of a sample, which need not be sorted. */
function insideRoughHull(rings: Rings): (x: number, y: number) => boolean {
  const longest = rings.reduce((a, b) => (b.length > a.length ? b : a));
  const hull = convexHull([strided(longest, ROUGH_VERTICES)]);
  const corners = positionsOf(hull).map(([x, y]) => ({ x, y }));
  return (x, y) => {
    const point = { x, y };
    let [low, high] = [1, corners.length - 1];
    if (
      high <= low ||
      !turnsLeft(corners[0], corners[low], point) ||
      !turnsLeft(corners[high], corners[0], point)
    )
      return false;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (turnsLeft(corners[0], corners[middle], point)) low = middle;
      else high = middle;
    }
    return turnsLeft(corners[low], corners[high], point);
  };
}

function halfHull(points: Point[]): Point[] {
  const chain: Point[] = [];
  for (const point of points) {
    while (
      chain.length > 1 &&
      !turnsLeft(chain[chain.length - 2], chain[chain.length - 1], point)
    ) {
      chain.pop();
    }
    chain.push(point);
  }
  return chain.slice(0, -1);
}

function turnsLeft(a: Point, b: Point, c: Point): boolean {
  return (b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x);
}
