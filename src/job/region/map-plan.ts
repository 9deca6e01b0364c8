import { expected, formatPosition, invalid } from "../../contract/refusals.ts";
import { capCenterOf, oppositeTheEmptiest } from "../../earth/center.ts";
import { type Crs, converterOf } from "../../earth/crs.ts";
import { DEGREE, EQUATORIAL_RADIUS } from "../../earth/ellipsoid.ts";
import { MAX_REACH } from "../../earth/ellipsoid-surface.ts";
import { wrapLongitude } from "../../earth/longitudes.ts";
import { stereographic } from "../../earth/stereographic.ts";
import { outlineOf } from "../../geometry/outline.ts";
import type { Position } from "../../geometry/rings.ts";
import { areaOf, countVertices, norm, perimeterOf, type Rings } from "../../geometry/rings.ts";
import { mapped, positionsOf } from "../../geometry/vertices.ts";
import type { Shapes } from "./working-plane.ts";

/** What must be known of a region on the Earth before it is drawn. Lengths are in metres. */
export interface MapPlan {
  /** Longitude and latitude. */
  center: Position;
  /** Whether it is too wide for one map. The centre is then the north pole. */
  isWide: boolean;
  /** As in `FrameSpec`. */
  horizon?: number;
  /** How far a drawn edge may stray from the true one. */
  tolerance: number;
  /** How far a point may shift on its way to the user's coordinates and back. */
  resolution: number;
  /** Whether the tolerance is too coarse for the region's width to give true areas. */
  isThin: boolean;
}

const NORTH_POLE: Position = [0, 90];
const SAMPLES = 500;
const MOST_SAMPLES = 20_000;
const LEAST_RING_SAMPLES = 32;
/** Drawn edges may add or lose this share of the area. */
const AREA_ERROR = 2e-5;
const WORST_AREA_ERROR = 1e-3;
/** A thin region is drawn no more finely than would add about this many vertices. */
const ADDED_VERTICES = 20_000;
/** No edge strays by more than this share of the region's reach, however many vertices it takes. */
const WORST_TOLERANCE = 2e-5;
/** In metres. A wide region's reach says nothing of the circles that it may be asked for. */
const WORST_WIDE_TOLERANCE = 10;
/** In metres: the least radius of the gap about a single map's far pole. And the share of that which is not drawn. */
const LEAST_GAP = 1_000_000;
const BEYOND_HORIZON = 1 / 3;
/** A few units in the last place of a longitude. */
const LON_LAT_RESOLUTION = 2e-8;
/** A projection that cannot return a point to within this is being used out of its range. */
const WORST_RESOLUTION = 1;

/**
 * Looks over a region that is united in its own coordinates. Nothing else in the request has a
 * say, so that every solve and evaluation of one region works on the very same outline.
 */
export function planMap(chart: Rings, shapes: Shapes, needsOneMap = false): MapPlan {
  const { crs, field } = shapes;
  const { toLonLat, fromLonLat } = converterOf(crs.projection);
  const outOfRange = (at: Position) =>
    expected("out-of-range", field, `coordinates that ${crs.name} can place`, formatPosition(at));

  const places: Position[] = [];
  const paths = sampled(chart).map((path) =>
    mapped(path, (x, y) => {
      const place = toLonLat(x, y);
      if (!(Math.abs(place[1]) < 91)) throw outOfRange([x, y]);
      places.push(place);
      return place;
    }),
  );
  const center = capCenterOf(places);
  const { toPlane, diameter } = stereographic(center, 1);
  const rings = paths.map((path) => mapped(path, toPlane));
  const reach = reachOf(rings, diameter);
  const isWide = reach > MAX_REACH;

  // Flipping a point rounds it too.
  const resolution = Math.max(isWide ? 2 * LON_LAT_RESOLUTION : 0, resolutionAmong(places, crs));
  // A northing past the pole comes round again. So does an easting, but that is in common use.
  const start: Position = [chart[0][0], chart[0][1]];
  const drift = Math.abs(fromLonLat(...toLonLat(...start))[1] - start[1]);
  if (!(Math.max(resolution, drift) < WORST_RESOLUTION)) throw outOfRange(start);

  const { area, perimeter } = isWide
    ? roughSize(paths.map((path) => positionsOf(path)))
    : { area: areaOf(rings), perimeter: perimeterOf(rings) };
  const halfWidth = Math.abs(area) / perimeter || 0;
  const affordable = (perimeter / ADDED_VERTICES) ** 2 / (8 * EQUATORIAL_RADIUS);
  const usual = Math.max(AREA_ERROR * halfWidth, Math.min(affordable, WORST_TOLERANCE * reach));
  const worst = Math.min(shapes.tolerance ?? Infinity, isWide ? WORST_WIDE_TOLERANCE : Infinity);
  const tolerance = Math.max(Math.min(usual, worst), 4 * resolution);
  const isThin = tolerance > WORST_AREA_ERROR * halfWidth;
  const plan = { center: isWide ? NORTH_POLE : center, isWide, tolerance, resolution, isThin };
  return isWide && needsOneMap ? { ...plan, ...oneMapFor(chart, crs, places, center) } : plan;
}

/** A single map for a wide region. Its far pole lies in the largest gap that the region leaves. */
function oneMapFor(chart: Rings, { projection }: Crs, places: Position[], first: Position) {
  const outline = outlineOf(chart);
  const isEmpty = ([lon, lat]: Position) => {
    const [x, y] = converterOf(projection).fromLonLat(wrapLongitude(lon), lat);
    return (projection ? [0] : [-360, 0, 360]).every((lap) => !outline.contains(x + lap, y));
  };
  const { center, reach } = oppositeTheEmptiest(Float64Array.from(places.flat()), first, isEmpty);
  const gap = Math.PI - reach;
  if (gap * EQUATORIAL_RADIUS >= LEAST_GAP)
    return { center, isWide: false, horizon: Math.PI - BEYOND_HORIZON * gap };
  const detail = `region: packing, free radii and spill need a place on the globe that is ${LEAST_GAP / 1000} km from all of it, and none was found. Solve its parts one by one, or set crs to "planar" if it is not on the Earth.`;
  throw invalid("region-too-large", "region", detail);
}

/** How far places shift on their way to a system's coordinates and back, with room to spare. */
export function resolutionAmong(places: Position[], { projection }: Crs): number {
  const { toLonLat, fromLonLat } = converterOf(projection);
  let resolution = LON_LAT_RESOLUTION;
  for (let k = 0; k < places.length; k += Math.ceil(places.length / SAMPLES)) {
    resolution = Math.max(
      resolution,
      4 * stepBetween(places[k], toLonLat(...fromLonLat(...places[k]))),
    );
  }
  return resolution;
}

/** The vertices, and points along the long edges. Of very many, those that lie close are left out. */
function sampled(rings: Rings): Rings {
  const perimeters = rings.map((ring) => perimeterOf([ring]));
  const step = perimeters.reduce((sum, each) => sum + each, 0) / SAMPLES;
  const leastGap = countVertices(rings) > MOST_SAMPLES ? (step * SAMPLES) / MOST_SAMPLES : 0;
  return rings.map((ring, index) => {
    const path: number[] = [];
    const gap = Math.min(leastGap, perimeters[index] / LEAST_RING_SAMPLES);
    let skipped = gap;
    for (let a = ring.length - 2, b = 0; b < ring.length; a = b, b += 2) {
      const dx = ring[b] - ring[a];
      const dy = ring[b + 1] - ring[a + 1];
      const length = norm(dx, dy);
      skipped += length;
      if (skipped < gap) continue;
      skipped = length < gap ? 0 : gap;
      const parts = Math.ceil(length / step);
      for (let k = 0; k < parts; k++)
        path.push(ring[a] + (k / parts) * dx, ring[a + 1] + (k / parts) * dy);
    }
    return new Float64Array(path);
  });
}

function reachOf(rings: Rings, diameter: number): number {
  let farthest = 0;
  for (const ring of rings) {
    for (let k = 0; k < ring.length; k += 2)
      farthest = Math.max(farthest, norm(ring[k], ring[k + 1]));
  }
  return diameter * Math.atan(farthest / diameter);
}

/** In metres, on a sphere, for places that are near each other. */
function stepBetween([lon, lat]: Position, [nextLon, nextLat]: Position): number {
  const east = wrapLongitude(nextLon - lon) * Math.cos(lat * DEGREE);
  return norm(east, nextLat - lat) * DEGREE * EQUATORIAL_RADIUS;
}

function roughSize(paths: Position[][]): { area: number; perimeter: number } {
  let [area, perimeter] = [0, 0];
  for (const path of paths) {
    path.forEach((to, k) => {
      const from = path.at(k - 1) as Position;
      const height = (Math.sin(from[1] * DEGREE) + Math.sin(to[1] * DEGREE)) / 2;
      area += wrapLongitude(to[0] - from[0]) * DEGREE * height * EQUATORIAL_RADIUS ** 2;
      perimeter += stepBetween(from, to);
    });
  }
  return { area, perimeter };
}
