// Ground truth from GeographicLib alone, with no map of ours. Rings are in longitude and latitude,
// with longitudes that run on past 180° where they cross it.

import { areaPaths, FillRule, intersect } from "clipper2-ts";
import geographiclib from "geographiclib-geodesic";

const { WGS84 } = geographiclib.Geodesic;
const DEGREE = Math.PI / 180;

const inverse = ([lon1, lat1], [lon2, lat2]) => WGS84.Inverse(lat1, lon1, lat2, lon2);
export const distance = (a, b) => inverse(a, b).s12;
const between = (a, b, t) => [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])];
const edgesOf = (rings) => rings.flatMap((ring) => ring.map((to, k) => [ring.at(k - 1), to]));

export function travel([lon, lat], azimuth, metres) {
  const { lon2, lat2 } = WGS84.Direct(lat, lon, azimuth, metres);
  return [lon2, lat2];
}

/** The greatest distance from the region to a centre, if that is not far above `about`. */
export function groundCoverRadius(rings, centers, about) {
  const nearest = (point) => {
    // No centre can be nearer than its difference in latitude.
    let best = { center: centers[0], gap: Infinity };
    for (const center of centers) {
      if (Math.abs(center[1] - point[1]) * 110_000 > Math.min(best.gap, 3 * about)) continue;
      const gap = distance(point, center);
      if (gap < best.gap) best = { center, gap };
    }
    return { ...best, point };
  };
  const onOutline = edgesOf(rings).map(([a, b]) => farthestOnEdge(a, b, nearest, about));
  const inside = equidistantPoints(centers, 3 * about).filter((point) => contains(rings, point));
  return Math.max(...onOutline, ...inside.map((point) => nearest(point).gap));
}

function farthestOnEdge(a, b, nearest, about) {
  const search = (from, to, depth) => {
    const isShort = distance(from.point, to.point) < about / 2;
    if (depth > 36 || (isShort && depth > 0 && from.center === to.center))
      return Math.max(from.gap, to.gap);
    const middle = nearest(between(from.point, to.point, 0.5));
    return Math.max(search(from, middle, depth + 1), search(middle, to, depth + 1));
  };
  // Both ends of an edge round the pole are one point, so it is split first.
  const parts = Math.ceil(Math.abs(a[0] - b[0]) / 10) || 1;
  const stops = Array.from({ length: parts + 1 }, (_, k) => nearest(between(a, b, k / parts)));
  return Math.max(...stops.slice(1).map((to, k) => search(stops[k], to, 1)));
}

/** For each three neighbouring centres, the point that is equally far from them (Newton). */
function equidistantPoints(centers, reach) {
  const near = centers.map((a, i) => centers.map((b, j) => j > i && distance(a, b) < reach));
  const triples = centers.flatMap((a, i) =>
    centers.flatMap((b, j) =>
      near[i][j] ? centers.filter((_, k) => near[i][k] && near[j][k]).map((c) => [a, b, c]) : [],
    ),
  );
  return triples.flatMap((triple) => {
    const { azi1, s12 } = inverse(triple[0], triple[1]);
    let point = travel(triple[0], azi1, s12 / 2);
    for (let step = 0; step < 12; step++) {
      const [a, b, c] = triple.map((center) => {
        const { azi1, s12 } = inverse(point, center);
        return { x: s12 * Math.sin(azi1 * DEGREE), y: s12 * Math.cos(azi1 * DEGREE), s: s12 * s12 };
      });
      const cross = 2 * ((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x));
      const east = ((b.s - a.s) * (c.y - a.y) - (c.s - a.s) * (b.y - a.y)) / cross;
      const north = ((c.s - a.s) * (b.x - a.x) - (b.s - a.s) * (c.x - a.x)) / cross;
      const metres = Math.hypot(east, north);
      if (!(metres < reach)) return [];
      if (metres < 1e-9 * reach) break;
      point = travel(point, Math.atan2(east, north) / DEGREE, metres);
    }
    return [point];
  });
}

export function contains(rings, [lon, lat]) {
  const edges = edgesOf(rings);
  const crossings = (x) =>
    edges.filter(
      ([a, b]) => a[1] > lat !== b[1] > lat && x < between(a, b, (lat - a[1]) / (b[1] - a[1]))[0],
    );
  return [lon - 360, lon, lon + 360].some((x) => crossings(x).length % 2 === 1);
}

/** The area of rings whose edges are straight in longitude and latitude. */
export function groundAreaOf(ring) {
  const outline = WGS84.Polygon(false);
  for (const [lon, lat] of densified(ring, 200)) outline.AddPoint(lat, lon);
  return Math.abs(outline.Compute(false, true).area);
}

/** Clips 360-gons on an equal-area chart. No circle may hold a pole. */
export function groundCoverage(rings, centers, r) {
  const [[lon0, lat0]] = rings[0];
  const e = Math.sqrt(WGS84.f * (2 - WGS84.f));
  const height = (lat) => {
    const sine = Math.sin(lat * DEGREE);
    return sine / (1 - (e * sine) ** 2) + Math.atanh(e * sine) / e;
  };
  const chart = (path) =>
    path.map(([lon, lat]) => ({
      x: Math.round(1e10 * (lon - lon0 - 360 * Math.round((lon - lon0) / 360))),
      y: Math.round(1e11 * (height(lat) - height(lat0))),
    }));
  const rims = centers.map((center) =>
    chart(Array.from({ length: 360 }, (_, k) => travel(center, -k, r))),
  );
  const region = rings.map((ring) => chart(densified(ring, 8)));
  return Math.abs(areaPaths(intersect(region, rims, FillRule.NonZero)) / areaPaths(region));
}

function densified(ring, parts) {
  return edgesOf([ring]).flatMap(([a, b]) =>
    Array.from({ length: parts }, (_, k) => between(a, b, k / parts)),
  );
}
