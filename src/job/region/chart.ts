import { expected } from "../../contract/refusals.ts";
import { DEGREE } from "../../earth/ellipsoid.ts";
import {
  copiesWithin,
  lapsOf,
  longestJump,
  spanOf,
  wrapLongitude,
} from "../../earth/longitudes.ts";
import type { Box } from "../../geometry/box.ts";
import { rectangle } from "../../geometry/box.ts";
import { crop } from "../../geometry/overlay/crop.ts";
import type { Position, Rings, Transform } from "../../geometry/rings.ts";
import { positionsOf } from "../../geometry/vertices.ts";
import type { Overlay } from "./overlay.ts";
import type { Shapes } from "./working-plane.ts";

/** Each lap costs a copy of the ring. */
const MAX_LAPS = 2;
/** In degrees. A longer edge across the antimeridian may have been meant to go the other way. */
const PLAIN_JUMP = 5;

/**
 * Unites shapes in their own coordinates, where their edges are straight. Longitudes are first
 * made continuous, and only what lies in `box` is kept.
 */
export function uniteOnChart({ polygons, crs, field }: Shapes, overlay: Overlay, box?: Box): Rings {
  if (crs.projection !== undefined) return overlay.unite(polygons, field);

  const rings = polygons.flat();
  if (rings.some((ring) => lapsOf(ring) > MAX_LAPS)) {
    const found = `one that goes round more than ${MAX_LAPS} times`;
    throw expected("out-of-range", field, "rings that go round the globe at most once", found);
  }
  if (rings.some((ring) => longestJump(ring) > PLAIN_JUMP)) {
    const detail =
      "an edge spans more than 180° of longitude, and was read as going the short way round. For the long way, add a vertex along it.";
    overlay.warnOnce("short-way-round", field, detail);
  }
  const span = box ? { west: box.minX, east: box.maxX } : spanOf(rings);
  // A step from 180° to -180° becomes a repeated vertex.
  const copies = polygons.map((polygon) =>
    polygon.flatMap((ring) =>
      copiesWithin(ring, span).flatMap((copy) =>
        copy === ring ? [ring] : overlay.ringsOf([positionsOf(copy)], field),
      ),
    ),
  );
  const locate: Transform = (lon, lat) => [wrapLongitude(lon), lat];
  const united = overlay.unite(copies, field, locate);
  // Copies overlap only where the shapes go all the way round.
  if (!box && span.east - span.west < 360) return united;
  return overlay.mend(crop(united, box ?? band(-90, 90)), field, locate);
}

/** Unites what lies in a cap, its radius given in degrees, and leaves out the cap's antipode. */
export function chartOfCap(shapes: Shapes, overlay: Overlay, center: Position, radius: number) {
  const box = boxAboutCap(center, radius);
  const chart = uniteOnChart(shapes, overlay, box);
  if (shapes.crs.projection !== undefined || box.maxX - box.minX < 360) return chart;
  const [lon, lat] = [wrapLongitude(center[0] + 180), -center[1]];
  const half = (180 - radius) / 2;
  const farSide = [lon - 360, lon, lon + 360].map((x) =>
    rectangle({ minX: x - half, maxX: x + half, minY: lat - half, maxY: lat + half }),
  );
  return overlay.subtract(chart, farSide, shapes.field);
}

/** The longitudes and latitudes that hold a cap of the globe, its radius given in degrees. */
function boxAboutCap([lon, lat]: Position, radius: number): Box {
  const box = band(lat - radius, lat + radius);
  if (Math.abs(lat) + radius >= 90) return box;
  const half = Math.asin(Math.sin(radius * DEGREE) / Math.cos(lat * DEGREE)) / DEGREE;
  return { ...box, minX: lon - half, maxX: lon + half };
}

function band(south: number, north: number): Box {
  return { minX: -180, maxX: 180, minY: Math.max(south, -90), maxY: Math.min(north, 90) };
}
