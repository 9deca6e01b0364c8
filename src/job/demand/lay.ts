import { expected, formatPosition } from "../../contract/refusals.ts";
import type { Bounds } from "../../earth/bounds.ts";
import { type Crs, converterOf, PLANAR, WGS84 } from "../../earth/crs.ts";
import { densify } from "../../earth/densify.ts";
import { type FrameSpec, frameOf, inSystem } from "../../earth/frame.ts";
import { enclosingSpan, unwrapped, wrapLongitude } from "../../earth/longitudes.ts";
import { boxOf } from "../../geometry/box.ts";
import { MAX_LENGTH } from "../../geometry/measure/scene.ts";
import { norm, type Position, type Ring } from "../../geometry/rings.ts";
import { joined, mapped, positionsOf } from "../../geometry/vertices.ts";
import type { LaidDemand, LaidSites } from "../../questions/question.ts";
import { roundedPosition } from "../decimals.ts";
import { forDrawing } from "../region/drawing-order.ts";
import type { PointFile } from "./read-points.ts";

const MAX_ADDED_VERTICES = 100_000;
const PLACES_ALONG = 5000;

/** A file of demand or sites, and the system that it was found to be in. */
export interface Located {
  file: PointFile;
  crs: Crs;
}

/** Every position of the file, as x, y pairs in the system `to`. */
export function positionsIn({ file, crs }: Located, to: Crs): Ring {
  if (file.lines.length === 0) return converted(file.points, crs, to);
  return converted(joined(file.points, file.lines.flat(2)), crs, to);
}

/** Longitudes and latitudes along the lines, between their vertices. */
export function placesAlongLines({ file, crs }: Located): number[] {
  const { toLonLat } = converterOf(crs.projection);
  const edges = file.lines.reduce((sum, line) => sum + line.length - 1, 0);
  const pieces = Math.ceil(PLACES_ALONG / edges);
  const places: number[] = [];
  for (const line of file.lines) {
    (crs.projection ? line : unwrapped(line)).reduce((a, b) => {
      for (let k = 1; k < pieces; k++) {
        const t = k / pieces;
        places.push(...toLonLat(a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])));
      }
      return b;
    });
  }
  return places;
}

export function converted(positions: Ring, from: Crs, to: Crs): Ring {
  if (from.projection === to.projection) return positions;
  const [{ toLonLat }, { fromLonLat }] = [converterOf(from.projection), converterOf(to.projection)];
  return mapped(positions, (x, y) => fromLonLat(...toLonLat(x, y)));
}

export function layDemand(located: Located, spec: FrameSpec): LaidDemand {
  const { file, crs } = located;
  const points = mapped(file.points, frameOf(inSystem(spec, crs.projection)).toPlane);
  const segments: number[] = [];
  for (const path of pathsOnPlane(located, spec)) {
    const before = segments.length;
    for (let k = 1; k < path.length; k++) {
      const [[ax, ay], [bx, by]] = [path[k - 1], path[k]];
      if (ax !== bx || ay !== by) segments.push(ax, ay, bx, by);
    }
    if (segments.length > before) continue;
    const at = formatPosition(frameOf(spec).toUser(...path[0]));
    throw expected(
      "invalid-geometry",
      "demand",
      "lines with some length",
      `one that stays at ${at}`,
    );
  }
  const count = file.weights.length + file.lines.length;
  return {
    points,
    weights: file.weights,
    segments: Float64Array.from(segments),
    count,
  };
}

/** A line is straight in its own coordinates, as a region's edges are. */
function pathsOnPlane({ file, crs: stated }: Located, spec: FrameSpec): Position[][] {
  const feature = {
    place: "",
    properties: {},
    polygons: [],
    lines: file.lines,
    points: [],
    discs: [],
  };
  const { features, crs } = forDrawing([feature], stated);
  const { toPlane } = frameOf(inSystem(spec, crs.projection));
  const { lines } = features[0];
  if (!spec.earth) return lines.map((line) => line.map((at) => toPlane(...at)));
  const flat = lines.map((line) =>
    Float64Array.from((crs.projection ? line : unwrapped(line)).flat()),
  );
  const most = lines.reduce((sum, line) => sum + line.length, MAX_ADDED_VERTICES);
  const paths = densify(flat, toPlane, spec.earth.outlineError, most, { isOpen: true });
  if (typeof paths !== "string") return paths.map((path) => positionsOf(path));
  const code = paths === "out-of-range" ? paths : "too-intricate";
  throw expected(code, "demand", "lines that can be followed on the Earth", "some that cannot");
}

/** `to` is the system of the answer, in which sites are rounded and sent back. */
export function laySites(
  { file, crs }: Located,
  to: Crs,
  spec: FrameSpec,
  decimals?: number,
): LaidSites {
  const exact = converted(file.points, crs, to);
  const given =
    decimals === undefined ? exact : mapped(exact, (x, y) => roundedPosition([x, y], decimals));
  const { toPlane } = frameOf(spec);
  const points = mapped(given, (x, y) => {
    const point = toPlane(x, y);
    if (norm(...point) <= (spec.earth?.isWide ? Infinity : MAX_LENGTH)) return point;
    throw expected("out-of-range", "sites", "sites near what needs cover", formatPosition([x, y]));
  });
  return { points, given, names: file.names };
}

/** Of the demand's own positions; in longitude and latitude on the Earth. */
export function boundsOfDemand(located: Located): Bounds {
  const isPlanar = located.crs === PLANAR;
  const places = positionsIn(located, WGS84);
  const { minX, minY, maxX, maxY } = boxOf([places]);
  if (isPlanar) return [minX, minY, maxX, maxY];
  const byDegree = new Map<number, { west: number; east: number }>();
  for (let at = 0; at < places.length; at += 2) {
    const lon = wrapLongitude(places[at]);
    const { west, east } = byDegree.get(Math.floor(lon)) ?? { west: lon, east: lon };
    byDegree.set(Math.floor(lon), { west: Math.min(west, lon), east: Math.max(east, lon) });
  }
  const { west, east } = enclosingSpan([...byDegree.values()]);
  const tidy = (lon: number) => Math.round(wrapLongitude(lon) * 1e9) / 1e9 + 0;
  return [tidy(west), minY, tidy(east), maxY];
}
