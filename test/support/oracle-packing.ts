// Checks a packing by plain distances: between circles that are near in y, and from each to every edge.

import geographiclib from "geographiclib-geodesic";
import { type Edge, edgesOf, type Point, type Points } from "./oracle-edges.ts";
import { GlobeRegion } from "./oracle-globe.ts";

export interface PackingTask {
  /** Read by the even-odd rule. */
  rings?: readonly Points[];
  /** In place of rings: x, y, r of a round container, on a plane. */
  circle?: Point;
  onEarth?: boolean;
  pack?: true | "centers";
  gap?: number;
  margin?: number;
  /** x, y, r of each. */
  fixed?: Points;
}

/** No degree of latitude is shorter, in metres. */
const LEAST_DEGREE = 110_500;
/** In degrees: an edge is followed in pieces so short that distance has one minimum along each. */
const PIECE = 1;

/** The least room to spare anywhere; negative if the circles, as x, y, r, are no packing. */
export function oracleSpare(task: PackingTask, circles: Points): number {
  const { pack = true, margin = 0, onEarth } = task;
  const depthOf = onEarth ? groundDepths(task.rings ?? []) : flatDepths(task);
  return circles.reduce(
    (least, circle) => {
      const needed = margin + (pack === true ? circle[2] : 0);
      return Math.min(least, depthOf(circle, needed) - needed);
    },
    spareBetween(task, circles),
  );
}

function spareBetween({ gap = 0, fixed = [], onEarth }: PackingTask, circles: Points): number {
  const all = [...circles, ...fixed].map((circle, k) => ({ circle, isFixed: k >= circles.length }));
  all.sort((a, b) => a.circle[1] - b.circle[1]);
  const largest = all.reduce((most, { circle }) => Math.max(most, circle[2]), 0);
  let least = Infinity;
  all.forEach(({ circle: a, isFixed }, i) => {
    const reach = (1.01 * (a[2] + largest + gap)) / (onEarth ? LEAST_DEGREE : 1);
    for (let j = i + 1; j < all.length && all[j].circle[1] - a[1] <= reach; j++) {
      if (isFixed && all[j].isFixed) continue;
      const b = all[j].circle;
      const apart = onEarth ? geodesic(a, b) : Math.hypot(a[0] - b[0], a[1] - b[1]);
      least = Math.min(least, apart - a[2] - b[2] - gap);
    }
  });
  return least;
}

function flatDepths({ rings = [], circle }: PackingTask) {
  const edges = edgesOf(rings);
  return ([x, y]: Point): number =>
    circle ? circle[2] - Math.hypot(x - circle[0], y - circle[1]) : depthAmong(edges, x, y);
}

/** The distance to the nearest edge: negative where a ray along x crosses an even number of them. */
export function depthAmong(edges: Edge[], x: number, y: number): number {
  let isInside = false;
  let nearest = Infinity;
  for (const [ax, ay, bx, by] of edges) {
    const [px, py, dx, dy] = [x - ax, y - ay, bx - ax, by - ay];
    const t = Math.min(1, Math.max(0, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
    nearest = Math.min(nearest, (px - t * dx) ** 2 + (py - t * dy) ** 2);
    if (ay > y !== by > y && px < (py * dx) / dy) isInside = !isInside;
  }
  return (isInside ? 1 : -1) * Math.sqrt(nearest);
}

/** Depths past `needed` are only known to be past it. */
function groundDepths(rings: readonly Points[]) {
  const region = new GlobeRegion(rings);
  const pieces = region.edges.flatMap(([ax, ay, bx, by]) => {
    const count = Math.ceil(Math.hypot(bx - ax, by - ay) / PIECE);
    const at = (k: number) => [ax + ((bx - ax) * k) / count, ay + ((by - ay) * k) / count];
    return Array.from({ length: count }, (_, k) => [...at(k), ...at(k + 1)] as Edge);
  });
  return (point: Point, needed: number): number => {
    if (!region.contains(point)) return -Infinity;
    const reach = (1.01 * needed) / LEAST_DEGREE;
    let nearest = Infinity;
    for (const piece of pieces) {
      const [ax, ay, bx, by] = piece;
      if (Math.min(ay, by) > point[1] + reach || Math.max(ay, by) < point[1] - reach) continue;
      const length = geodesic([ax, ay], [bx, by]);
      if (geodesic(point, [ax, ay]) > needed + 1.01 * length) continue;
      nearest = Math.min(nearest, groundDistanceTo(piece, point));
    }
    return nearest;
  };
}

/** By ternary search. */
function groundDistanceTo([ax, ay, bx, by]: Edge, point: Point): number {
  const at = (t: number) => geodesic(point, [ax + t * (bx - ax), ay + t * (by - ay)]);
  let [low, high] = [0, 1];
  while (high - low > 1e-7) {
    const third = (high - low) / 3;
    if (at(low + third) < at(high - third)) high -= third;
    else low += third;
  }
  return Math.min(at(0), at(low), at(1));
}

function geodesic(a: Point, b: Point): number {
  return Number(geographiclib.Geodesic.WGS84.Inverse(a[1], a[0], b[1], b[0]).s12);
}

/** A result's circles, as x, y, r. */
export function circlesIn({
  centers,
  r,
  radii,
}: {
  centers: Points;
  r?: number;
  radii?: number[];
}): Points {
  return centers.map(([x, y], k) => [x, y, radii?.[k] ?? r ?? Number.NaN]);
}
