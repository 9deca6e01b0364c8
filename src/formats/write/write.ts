import type { OutputFormat } from "../../contract/request.ts";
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
  return { body: write(drawing, options), contentType };
}
