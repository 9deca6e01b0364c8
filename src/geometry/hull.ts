import {
  countVertices,
  type Point,
  perimeterOf,
  type Ring,
  type Rings,
  signedArea,
} from "./rings.ts";

const MANY_VERTICES = 500;
/** The rough hull is that of one vertex in so many, or in more. */
const ROUGH_STRIDE = 24;

const hulls = new WeakMap<Rings, Ring>();

/** The convex hull, anticlockwise and without collinear vertices (Andrew's monotone chain). */
export function convexHull(rings: Rings): Ring {
  const hull =
    hulls.get(rings) ?? Float64Array.from(hullOf(outermost(rings)).flatMap(({ x, y }) => [x, y]));
  hulls.set(rings, hull);
  return hull;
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

/** The vertices, less most of those that cannot be on the hull. */
function outermost(rings: Rings): Point[] {
  const rough = countVertices(rings) > MANY_VERTICES ? hullOf(sampleOf(rings)) : [];
  const points: Point[] = [];
  const point = { x: 0, y: 0 };
  for (const ring of rings) {
    for (let k = 0; k < ring.length; k += 2) {
      point.x = ring[k];
      point.y = ring[k + 1];
      if (!holds(rough, point)) points.push({ x: ring[k], y: ring[k + 1] });
    }
  }
  return points;
}

function sampleOf(rings: Rings): Point[] {
  const stride = Math.max(ROUGH_STRIDE, Math.ceil(countVertices(rings) / MANY_VERTICES));
  const points: Point[] = [];
  let k = 0;
  for (const ring of rings) {
    for (; k < ring.length; k += 2 * stride) points.push({ x: ring[k], y: ring[k + 1] });
    k -= ring.length;
  }
  return points;
}

/** Whether a point lies strictly within a hull. */
function holds(hull: Point[], point: Point): boolean {
  let low = 1;
  let high = hull.length - 1;
  if (
    high <= low ||
    !turnsLeft(hull[0], hull[low], point) ||
    !turnsLeft(hull[high], hull[0], point)
  )
    return false;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (turnsLeft(hull[0], hull[middle], point)) low = middle;
    else high = middle;
  }
  return turnsLeft(hull[low], hull[high], point);
}

function hullOf(points: Point[]): Point[] {
  points.sort((a, b) => a.x - b.x || a.y - b.y);
  return [...halfHull(points), ...halfHull(points.reverse())];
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
