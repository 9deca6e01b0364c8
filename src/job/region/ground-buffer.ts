import { expected, rounded } from "../../contract/refusals.ts";
import { capCenterOf } from "../../earth/center.ts";
import { converterOf } from "../../earth/crs.ts";
import { earthSurface } from "../../earth/ellipsoid-surface.ts";
import { unwrapped } from "../../earth/longitudes.ts";
import { travelOn } from "../../geometry/offset.ts";
import {
  norm,
  type Position,
  perimeterOf,
  pointsAlong,
  type Ring,
  type Rings,
} from "../../geometry/rings.ts";
import { positionsOf } from "../../geometry/vertices.ts";
import { widen } from "./buffer.ts";
import { uniteOnChart } from "./chart.ts";
import { LocalMap, type Origin, ringOrPoint } from "./local-map.ts";
import type { Overlay } from "./overlay.ts";

/** In metres. Within these, a stereographic map draws offsets true to a few parts in 100,000. */
const MAX_BUFFER = 1_000_000;
const MAX_SPREAD = 9_000_000;
const LONGEST_EDGE = 50_000;
/** As shares of the buffer: how far an edge may stray each way, and the widening that makes up for all. */
const BEND = 4e-5;
const PADDING = 1.7e-4;
const SAMPLES = 500;

/** What a buffer widens. A path may be one point. */
export interface Core {
  polygons: Rings[];
  paths: Position[][];
}

/** Widens by a geodesic distance, and gives polygons in their own coordinates. */
export function widenOnEarth(
  { polygons, paths }: Core,
  distance: number,
  origin: Origin,
  overlay: Overlay,
): Rings[] {
  if (distance > MAX_BUFFER) {
    const found = `${rounded(distance / 1000)} km`;
    throw expected("out-of-range", "buffer", `at most ${MAX_BUFFER / 1000} km on the Earth`, found);
  }
  const { crs, field } = origin;
  const offsets = overlay.forOffsets("buffer");
  let vertices = 0;

  /** Undefined if the rings do not fit on one map. */
  function onOneMap(rings: Rings): Rings[] | undefined {
    if (rings.length === 0) return [];
    const local = mapFor(rings, origin, BEND * distance);
    if (!local) return undefined;
    const travel = travelOn(earthSurface(local.map, 0));
    const ground = { ...offsets, travel, longestEdge: LONGEST_EDGE };
    const widened = widen(local.draw(rings), distance * (1 + PADDING), ground);
    const written = widened.map((ring) => local.writeBack(ring));
    vertices += written.reduce((sum, ring) => sum + ring.length, 0);
    offsets.checkVertices(vertices);
    return [overlay.ringsOf(written, field)];
  }
  const widenPath = (path: Position[]): Rings[] =>
    onOneMap([thereAndBack(path)]) ?? halvesOf(path).flatMap(widenPath);
  /** Too wide for one map, it is itself and a band along its outline. */
  const widenArea = (area: Rings, k: number): Rings[] =>
    onOneMap(area) ?? [polygons[k], ...area.map(pathRound).flatMap(widenPath)];

  const areas = polygons.map((one) => uniteOnChart({ polygons: [one], crs, field }, overlay));
  const lines = crs.projection === undefined ? paths.map(unwrapped) : paths;
  return (
    onOneMap([...areas.flat(), ...lines.map(thereAndBack)]) ?? [
      ...areas.flatMap(widenArea),
      ...lines.flatMap(widenPath),
    ]
  );
}

function mapFor(rings: Rings, origin: Origin, tolerance: number): LocalMap | undefined {
  const { toLonLat } = converterOf(origin.crs.projection);
  const places = samplesOf(rings).map((at) => toLonLat(...at));
  const local = new LocalMap(capCenterOf(places), origin, tolerance);
  const { diameter, toPlane } = local.map;
  const reach = diameter * Math.tan(MAX_SPREAD / diameter);
  return places.some((place) => norm(...toPlane(...place)) > reach) ? undefined : local;
}

/** A path as a ring with no area. */
export function thereAndBack(path: Position[]): Ring {
  return ringOrPoint([...path, ...path.slice(1, -1).reverse()]);
}

function pathRound(ring: Ring): Position[] {
  return [...positionsOf(ring), [ring[0], ring[1]]];
}

function halvesOf(path: Position[]): Position[][] {
  const [[ax, ay], [bx, by]] = path;
  const stops = path.length > 2 ? path : path.toSpliced(1, 0, [(ax + bx) / 2, (ay + by) / 2]);
  const middle = stops.length >> 1;
  return [stops.slice(0, middle + 1), stops.slice(middle)];
}

function samplesOf(rings: Rings): Position[] {
  const along = pointsAlong(rings, perimeterOf(rings) / SAMPLES);
  return [...rings.map(([x, y]): Position => [x, y]), ...along.map(({ x, y }): Position => [x, y])];
}
