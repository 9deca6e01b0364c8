import { type Crs, LATLON, swapAxes, WGS84 } from "../../earth/crs.ts";
import { wrapLongitude } from "../../earth/longitudes.ts";
import type { Feature } from "../../formats/types.ts";
import type { Position, Transform } from "../../geometry/rings.ts";

/** Shapes in degrees are drawn with the longitude first, and with no jump in it. */
export function forDrawing(features: Feature[], crs: Crs): { features: Feature[]; crs: Crs } {
  if (crs === LATLON) return { features: moved(features, swapAxes), crs: WGS84 };
  if (!crs.projection?.startsWith("+proj=longlat")) return { features, crs };
  // On another datum, edges are straight in its own degrees, which nothing later unwraps.
  const xs = features.flatMap(({ polygons, lines }) => [...polygons.flat(2), ...lines.flat()]);
  const isAstride = xs.every(([x]) => Math.abs(x) >= 90) && xs.some(([x]) => x * xs[0][0] < 0);
  return {
    features: isAstride ? moved(features, (x, y) => [wrapLongitude(x, 0), y]) : features,
    crs,
  };
}

function moved(features: Feature[], transform: Transform): Feature[] {
  const path = (positions: Position[]) => positions.map((position) => transform(...position));
  return features.map((feature) => ({
    ...feature,
    polygons: feature.polygons.map((polygon) => polygon.map(path)),
    lines: feature.lines.map(path),
    points: path(feature.points),
    discs: feature.discs.map((disc) => ({ ...disc, center: transform(...disc.center) })),
  }));
}
