// The cover radius on the WGS84 ellipsoid. Maps and chords only propose where to look: every
// distance that counts is a geodesic from GeographicLib.

import { Delaunay } from "d3-delaunay";
import geographiclib from "geographiclib-geodesic";
import proj4 from "proj4";
import { type Point, type Points, rangeOf } from "./oracle-edges.ts";
import { CenterTree, GlobeRegion, inSpace, RADIAN, SEMI_MAJOR, SQUASH } from "./oracle-globe.ts";

export { oracleGroundCoverage } from "./oracle-ground-coverage.ts";

const { WGS84 } = geographiclib.Geodesic;
/** In metres. */
const TOLERANCE = 1e-4;
/** No degree of latitude is longer, nor one of longitude than this times the latitude's cosine. */
const METRES_A_DEGREE = 111_700;

interface Probe {
  point: Point;
  gap: number;
  center: number;
}

/**
 * The greatest distance in metres from a point of the region to its nearest centre, for a region of
 * any extent, as `GlobeRegion` reads it. Past 9,000 km it is only a lower bound.
 */
export function oracleGroundCoverRadius(rings: readonly Points[], centers: Points): number {
  const region = new GlobeRegion(rings);
  const tree = new CenterTree(centers);

  function probe(point: Point): Probe {
    const near = tree.nearest(inSpace(point), 4);
    return near
      .filter(({ chord }) => chord <= near[0].chord + chordDoubt(chord))
      .map(({ index }) => ({ point, center: index, gap: geodesic(point, centers[index]).s }))
      .reduce((a, b) => (b.gap < a.gap ? b : a));
  }

  let [farthest, longestChord] = [0, 0];
  for (const { point, chord } of peaksOf(centers, tree)) {
    if (chord < longestChord - 2 * chordDoubt(chord)) break;
    if (!region.contains(point)) continue;
    longestChord ||= chord;
    farthest = Math.max(farthest, probe(point).gap);
    if (chordDoubt(chord) < TOLERANCE) break;
    const four = tree.nearest(inSpace(point), 4).map(({ index }) => centers[index]);
    for (const three of four.length > 3 ? four.map((_, k) => four.toSpliced(k, 1)) : [four]) {
      const peak = equidistant(point, three);
      if (region.contains(peak)) farthest = Math.max(farthest, probe(peak).gap);
    }
  }

  const pieces = region.edges.map(([ax, ay, bx, by]) => [probe([ax, ay]), probe([bx, by])]);
  farthest = pieces.reduce((max, [{ gap }]) => Math.max(max, gap), farthest);
  for (let piece = pieces.pop(); piece; piece = pieces.pop()) {
    const [a, b] = piece;
    if (ceilingBetween(a, b) <= farthest + TOLERANCE) continue;
    const middle = probe([0, 1].map((k) => (a.point[k] + b.point[k]) / 2));
    farthest = Math.max(farthest, middle.gap);
    pieces.push([a, middle], [middle, b]);
  }
  return farthest;
}

/** By how much two geodesics with chords this long can differ, since the curvature does. */
function chordDoubt(chord: number): number {
  return 0.003 * chord * (chord / SEMI_MAJOR) ** 2;
}

/** No gap along an edge is wider. */
function ceilingBetween(a: Probe, b: Probe): number {
  const [east, north] = [0, 1].map((k) => Math.abs(a.point[k] - b.point[k]));
  const [from, to] = [a.point[1], b.point[1]];
  const lowest = from * to < 0 ? 0 : Math.min(Math.abs(from), Math.abs(to));
  const length = METRES_A_DEGREE * Math.hypot(east * Math.cos(lowest / RADIAN), north);
  // The gap grows by at most a metre a metre. From one centre, it is convex but for the edge's bend.
  const bySlope = (a.gap + b.gap + length) / 2;
  const byBend = Math.max(a.gap, b.gap) + (length * (east + north)) / RADIAN / 2;
  return a.center === b.center ? Math.min(bySlope, byBend) : bySlope;
}

/** Where three neighbouring centres have equal chords, the longest first. */
function peaksOf(centers: Points, tree: CenterTree): { point: Point; chord: number }[] {
  const peaks = [1, -1].flatMap((sign) => {
    const map = proj4("+proj=stere +lat_0=90 +ellps=WGS84");
    const drawn = centers.flatMap(([, lat], k) => (sign * lat > -89.9 ? [k] : []));
    if (drawn.length < 3) return [];
    const { triangles } = Delaunay.from(
      drawn.map((k) => map.forward([centers[k][0], sign * centers[k][1]]) as [number, number]),
    );
    return Array.from({ length: triangles.length / 3 }, (_, k) =>
      [0, 1, 2].map((corner) => tree.places[drawn[triangles[3 * k + corner]]]),
    )
      .filter((three) => three.every(Boolean))
      .map(equalChords)
      .filter((place) => sign * place[2] > -1000);
  });
  return peaks
    .map(([x, y, z]) => ({
      point: [RADIAN * Math.atan2(y, x), RADIAN * Math.atan2(z, SQUASH * Math.hypot(x, y))],
      chord: tree.nearest([x, y, z], 1)[0].chord,
    }))
    .sort((a, b) => b.chord - a.chord);
}

/** Where the axis of a triangle's circumcircle leaves the ellipsoid, on the nearer side. */
function equalChords([a, b, c]: number[][]): number[] {
  const dot = (p: number[], q: number[], zWeight = 1) =>
    p[0] * q[0] + p[1] * q[1] + zWeight * p[2] * q[2];
  const cross = (p: number[], q: number[]) => [
    p[1] * q[2] - p[2] * q[1],
    p[2] * q[0] - p[0] * q[2],
    p[0] * q[1] - p[1] * q[0],
  ];
  const [u, v] = [b, c].map((p) => p.map((value, k) => value - a[k]));
  const axis = cross(u, v);
  const offset = cross(
    v.map((value, k) => dot(u, u) * value - dot(v, v) * u[k]),
    axis,
  );
  const middle = a.map((value, k) => value + offset[k] / (2 * dot(axis, axis)));
  const along = dot(middle, axis, 1 / SQUASH);
  const depth = SEMI_MAJOR ** 2 - dot(middle, middle, 1 / SQUASH);
  const root = Math.sqrt(along ** 2 + depth * dot(axis, axis, 1 / SQUASH));
  const t = depth / (along + (along < 0 ? -root : root));
  return middle.map((value, k) => value + t * axis[k]);
}

/** A stereographic map in metres, true to scale at the region's middle and larger elsewhere. */
export function conformalMap(rings: readonly Points[]) {
  // A box in space, unlike one in degrees, is not misled by the antimeridian.
  const places = rings.flat().map(inSpace);
  const [x, y, z] = [0, 1, 2].map((k) => {
    const [min, max] = rangeOf(places.map((place) => place[k]));
    return (min + max) / 2;
  });
  const [lon, lat] = [RADIAN * Math.atan2(y, x), RADIAN * Math.atan2(z, Math.hypot(x, y))];
  const map = proj4(`+proj=sterea +lon_0=${lon} +lat_0=${lat} +k=1 +ellps=WGS84`);
  return {
    toPlane: (point: Point): number[] => map.forward([point[0], point[1]]),
    toEarth: (point: Point): number[] => map.inverse([point[0], point[1]]),
  };
}

/** Newton's method for the point that is equally far from three others. */
function equidistant(guess: Point, three: Points): Point {
  let point = guess;
  for (let step = 0; step < 3; step++) {
    const [a, ...others] = three.map((center) => geodesic(point, center));
    const [u, v] = others.map(({ s, east, north }) => [east - a.east, north - a.north, s - a.s]);
    const cross = u[0] * v[1] - u[1] * v[0];
    const east = (u[2] * v[1] - u[1] * v[2]) / cross;
    const north = (u[0] * v[2] - u[2] * v[0]) / cross;
    const azimuth = (Math.atan2(east, north) * 180) / Math.PI;
    const { lon2, lat2 } = WGS84.Direct(point[1], point[0], azimuth, Math.hypot(east, north));
    if (!Number.isFinite(lon2)) break;
    point = [Number(lon2), Number(lat2)];
  }
  return point;
}

/** The length of the way from a to b, and its direction at a. */
function geodesic(a: Point, b: Point) {
  const { s12, azi1 } = WGS84.Inverse(a[1], a[0], b[1], b[0]);
  const azimuth = (Number(azi1) * Math.PI) / 180;
  return { s: Number(s12), east: Math.sin(azimuth), north: Math.cos(azimuth) };
}
