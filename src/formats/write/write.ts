import type { OutputFormat } from "../../contract/request.ts";
import type { Position } from "../../geometry/rings.ts";
import type { Drawing } from "../types.ts";
import { writeCsv } from "./csv.ts";
import { writeGeoJson } from "./geojson.ts";
import { writeKml } from "./kml.ts";
import { writeSvg } from "./svg.ts";

const WRITERS = {
  geojson: { write: writeGeoJson, contentType: "application/geo+json" },
  csv: { write: writeCsv, contentType: "text/csv; charset=utf-8" },
  kml: { write: writeKml, contentType: "application/vnd.google-earth.kml+xml" },
  svg: { write: writeSvg, contentType: "image/svg+xml" },
};

/** Writes a layout as a file. `polygons` asks GeoJSON for discs in place of points. */
export function writeLayout(
  format: OutputFormat,
  drawing: Drawing,
  options: { polygons: boolean },
): { body: string; contentType: string } {
  const { write, contentType } = WRITERS[format];
  return { body: write(longitudeFirst(drawing), options), contentType };
}

/** Every format fixes or names its axes, so none is written latitude first. */
function longitudeFirst(drawing: Drawing): Drawing {
  if (drawing.crs !== "latlon") return drawing;
  const swap = ([a, b]: Position): Position => [b, a];
  const swapAll = (paths: Position[][]) => paths.map((path) => path.map(swap));
  const { demand } = drawing;
  return {
    ...drawing,
    crs: "wgs84",
    projection: undefined,
    circles: drawing.circles.map((circle) => ({ ...circle, center: swap(circle.center) })),
    fixed: drawing.fixed.map((circle) => ({ ...circle, center: swap(circle.center) })),
    outline: swapAll(drawing.outline),
    demand: demand && { covered: swapAll(demand.covered), missed: swapAll(demand.missed) },
    rim: (center, r, points) => drawing.rim(swap(center), r, points).map(swap),
    toLonLat: (position) => position,
    toPlane: (center, r) => drawing.toPlane(swap(center), r),
  };
}
