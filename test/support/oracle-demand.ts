// A second opinion on demand: every pair is tried, and optima come from trying every choice.
// Points are [x, y] or [x, y, weight], lines are lists of [x, y], and circles are [x, y, r].

import geographiclib from "geographiclib-geodesic";
import type { Point, Points } from "./oracle-edges.ts";

export type Metric = (a: Point, b: Point) => number;

export const onPlane: Metric = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const onEllipsoid: Metric = (a, b) =>
  Number(geographiclib.Geodesic.WGS84.Inverse(a[1], a[0], b[1], b[0]).s12);

/** A point on a rim is covered, though its distance may be rounded up. */
const ON_RIM = 1 + 1e-12;

const weightOf = (point: Point) => point[2] ?? 1;
const holds = (circle: Point, point: Point, metric: Metric) =>
  metric(circle, point) <= circle[2] * ON_RIM;

export function oracleWeight(points: Points, circles: Points, metric = onPlane): number {
  const covered = points.filter((point) => circles.some((circle) => holds(circle, point, metric)));
  return covered.reduce((sum, point) => sum + weightOf(point), 0);
}

/** The distance from the farthest point to its nearest centre. */
export function oracleReach(points: Points, centers: Points, metric = onPlane): number {
  const nearest = (point: Point) =>
    centers.reduce((least, at) => Math.min(least, metric(at, point)), Infinity);
  return points.reduce((most, point) => Math.max(most, nearest(point)), 0);
}

export function oracleServed(points: Points, circles: Points, metric = onPlane): number[] {
  const served = circles.map(() => 0);
  for (const point of points) {
    const distances = circles.map((at) =>
      holds(at, point, metric) ? metric(at, point) : Infinity,
    );
    const least = Math.min(...distances);
    if (least < Infinity) served[distances.indexOf(least)] += weightOf(point);
  }
  return served;
}

/** Lines as points: the middles of `pieces` equal parts of each segment, which weigh their length. */
export function oracleBeads(lines: Points[], pieces: number, metric = onPlane): number[][] {
  return lines.flatMap((line) =>
    line.slice(1).flatMap((b, k) => {
      const at = (t: number) =>
        [0, 1].map((axis) => line[k][axis] + (t / pieces) * (b[axis] - line[k][axis]));
      return Array.from({ length: pieces }, (_, t) => [...at(t + 0.5), metric(at(t), at(t + 1))]);
    }),
  );
}

/** On the plane, some best layout has each centre on a point or where two points' circles cross. */
export function oracleCrossings(points: Points, r: number): number[][] {
  const crossings = points.flatMap(([ax, ay], k) =>
    points.slice(0, k).flatMap(([bx, by]) => {
      const rise = Math.sqrt((r / Math.hypot(bx - ax, by - ay)) ** 2 - 0.25);
      const at = (side: number) => [
        (ax + bx) / 2 - side * (by - ay),
        (ay + by) / 2 + side * (bx - ax),
      ];
      return Number.isFinite(rise) ? [at(rise), at(-rise)] : [];
    }),
  );
  return [...points.map(([x, y]) => [x, y]), ...crossings];
}

/** The most weight that `n` circles at some of the sites can cover, of up to 30 points. */
export function oracleMostWeight(
  points: Points,
  sites: Points,
  n: number,
  r: number,
  metric = onPlane,
): number {
  const setOf = ([x, y]: Point) =>
    points.reduce((set, point, k) => (holds([x, y, r], point, metric) ? set | (1 << k) : set), 0);
  const sets = [...new Set(sites.map(setOf))];
  let unions = new Set([0]);
  for (let k = 0; k < n; k++) {
    unions = new Set([...unions].flatMap((union) => sets.map((set) => union | set)));
  }
  const weigh = (set: number) =>
    points.reduce((sum, point, k) => sum + ((set >> k) & 1) * weightOf(point), 0);
  return [...unions].reduce((most, set) => Math.max(most, weigh(set)), 0);
}
