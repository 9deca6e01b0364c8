// Whether circles lie within a region: on the plane edge by edge, and on the Earth by geodesics.

import geographiclib from "geographiclib-geodesic";
import { edgesOf, type Point, type Points } from "./oracle-edges.ts";
import { encloses } from "./oracle-radius.ts";

const { WGS84 } = geographiclib.Geodesic;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The least distance from a rim to the outline; negative if a circle crosses it or lies outside. */
export function oracleClearance(rings: readonly Points[], circles: Points): number {
  return leastRoom(rings, circles, ([x, y], [ax, ay], [bx, by]) => {
    const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2);
    const t = Math.min(1, Math.max(0, along || 0));
    return Math.hypot(x - ax - t * (bx - ax), y - ay - t * (by - ay));
  });
}

/** The same in metres, for longitudes and latitudes. Edges are straight in those. */
export function oracleGroundClearance(rings: readonly Points[], circles: Points): number {
  return leastRoom(rings, circles, ([lon, lat, r], a, b) => {
    const distanceAt = (t: number) =>
      Number(WGS84.Inverse(lat, lon, a[1] + t * (b[1] - a[1]), a[0] + t * (b[0] - a[0])).s12);
    const ends = Math.min(distanceAt(0), distanceAt(1));
    const longest = 112_000 * Math.hypot(b[0] - a[0], b[1] - a[1]);
    if (ends - longest > r) return ends;
    let [low, high] = [0, 1];
    while (high - low > 1e-6) {
      const [left, right] = [high - GOLDEN * (high - low), low + GOLDEN * (high - low)];
      if (distanceAt(left) < distanceAt(right)) high = right;
      else low = left;
    }
    return Math.min(ends, distanceAt(low));
  });
}

function leastRoom(
  rings: readonly Points[],
  circles: Points,
  toEdge: (circle: Point, a: Point, b: Point) => number,
): number {
  const edges = edgesOf(rings);
  let least = Infinity;
  for (const circle of circles) {
    const side = encloses(edges, circle) ? 1 : -1;
    for (const [ax, ay, bx, by] of edges) {
      least = Math.min(least, side * toEdge(circle, [ax, ay], [bx, by]) - circle[2]);
    }
  }
  return least;
}
