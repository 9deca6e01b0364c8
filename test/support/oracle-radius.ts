import { Delaunay } from "d3-delaunay";
import Flatbush from "flatbush";
import { type Edge, edgesOf, type Point, type Points, rangeOf, shifted } from "./oracle-edges.ts";

type Nearest = (point: Point) => Point;

/** The greatest distance from a point of the region to its nearest centre. */
export function oracleCoverRadius(region: readonly Points[], sites: Points): number {
  if (sites.length === 0) return Infinity;
  const [rings, centers] = shifted(region, sites);
  const nearest = nearestOf(centers);
  const edges = edgesOf(rings);
  const onOutline = edges.reduce((max, edge) => Math.max(max, farthestOnEdge(edge, nearest)), 0);
  // Off the outline, the distance peaks only where three centres are equally near.
  const peak = circumcenters(centers)
    .map((point) => ({ point, gap: distance(point, nearest(point)) }))
    .filter(({ gap }) => gap > onOutline)
    .sort((a, b) => b.gap - a.gap)
    .find(({ point }) => encloses(edges, point));
  return peak?.gap ?? onOutline;
}

/** Whether a point is in the region, or on its outline to within 1e-9 of the region's size. */
export function oracleContains(region: readonly Points[], point: Point): boolean {
  const [rings, [local]] = shifted(region, [point]);
  const edges = edgesOf(rings);
  if (encloses(edges, local)) return true;
  const size = edges.reduce((max, [x, y]) => Math.max(max, Math.abs(x), Math.abs(y)), 0);
  return edges.some((edge) => distanceToEdge(edge, local) <= 1e-9 * size);
}

/** Splits the edge wherever its nearest centre changes: the distance peaks only there. */
function farthestOnEdge([ax, ay, bx, by]: Edge, nearest: Nearest): number {
  const at = (t: number) => {
    const point = [ax + t * (bx - ax), ay + t * (by - ay)];
    return { t, point, center: nearest(point) };
  };
  const pieces = [[at(0), at(1)]];
  let farthest = distance(pieces[0][0].point, pieces[0][0].center);
  for (const [from, to] of pieces) {
    const lead = (p: Point) => distance(p, to.center) ** 2 - distance(p, from.center) ** 2;
    const share = lead(from.point) / (lead(from.point) - lead(to.point));
    if (!Number.isFinite(share)) continue;
    const tie = at(from.t + Math.min(1, Math.max(0, share)) * (to.t - from.t));
    const gap = distance(tie.point, tie.center);
    farthest = Math.max(farthest, gap);
    const rivals = Math.min(distance(tie.point, from.center), distance(tie.point, to.center));
    if (gap < rivals * (1 - 1e-14)) pieces.push([from, tie], [tie, to]);
  }
  return farthest;
}

function circumcenters(centers: Points): Point[] {
  if (centers.length < 3) return [];
  // d3-delaunay's test for collinear points is absolute, so give it large numbers. A power of two
  // scales without rounding.
  const [min, max] = rangeOf(centers.flatMap(([x, y]) => [x - centers[0][0], y - centers[0][1]]));
  const scale = 2 ** (20 - Math.ceil(Math.log2(max - min || 1)));
  const { triangles } = new Delaunay(centers.flatMap(([x, y]) => [x * scale, y * scale]));
  const found: Point[] = [];
  for (let k = 0; k < triangles.length; k += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => centers[triangles[k + corner]]);
    if (!(a && b && c)) continue;
    const [ux, uy, vx, vy] = [b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]];
    const [uu, vv, cross] = [ux * ux + uy * uy, vx * vx + vy * vy, 2 * (ux * vy - uy * vx)];
    found.push([a[0] + (vy * uu - uy * vv) / cross, a[1] + (ux * vv - vx * uu) / cross]);
  }
  return found.filter((point) => point.every((value) => Math.abs(value) < 1e150));
}

function nearestOf(centers: Points): Nearest {
  const index = indexOf(centers);
  return ([x, y]) => centers[index.neighbors(x, y, 1)[0]];
}

function indexOf(points: Points): Flatbush {
  const index = new Flatbush(points.length);
  for (const [x, y] of points) index.add(x, y, x, y);
  index.finish();
  return index;
}

export function encloses(edges: Edge[], [x, y]: Point): boolean {
  let inside = false;
  for (const [ax, ay, bx, by] of edges) {
    if (ay > y !== by > y && x < ax + ((bx - ax) * (y - ay)) / (by - ay)) inside = !inside;
  }
  return inside;
}

export function distanceToEdge([ax, ay, bx, by]: Edge, point: Point): number {
  const [dx, dy] = [bx - ax, by - ay];
  const along = ((point[0] - ax) * dx + (point[1] - ay) * dy) / (dx * dx + dy * dy) || 0;
  const t = Math.min(1, Math.max(0, along));
  return distance(point, [ax + t * dx, ay + t * dy]);
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}
