import type { Position } from "../../geometry/rings.ts";
import type { Drawing } from "../types.ts";
import { cutAtAntimeridian } from "./antimeridian.ts";
import { closed, rimOf } from "./rim.ts";

/** One feature a circle, each on its own line. The result's figures are in `summary`. */
export function writeGeoJson(drawing: Drawing, { polygons }: { polygons: boolean }): string {
  const features = drawing.circles.map(({ center, r, properties }, index) =>
    JSON.stringify({
      type: "Feature",
      id: index + 1,
      properties: { ...properties, radius: r, ...(polygons && { center }) },
      geometry: polygons ? disc(drawing, center, r) : { type: "Point", coordinates: center },
    }),
  );
  const head = { type: "FeatureCollection", crs: crsMember(drawing), summary: drawing.summary };
  return `${JSON.stringify(head).slice(0, -1)},"features":[\n${features.join(",\n")}\n]}\n`;
}

function disc(drawing: Drawing, center: Position, r: number) {
  const rim = rimOf(drawing, center, r);
  const pieces = drawing.crs === "wgs84" ? cutAtAntimeridian(rim) : [rim];
  const polygons = pieces.map((piece) => [closed(piece)]);
  if (polygons.length === 1) return { type: "Polygon", coordinates: polygons[0] };
  return { type: "MultiPolygon", coordinates: polygons };
}

/** RFC 7946 knows only WGS84. GIS programs still honour the older member for anything else. */
function crsMember({ crs, projection = crs }: Drawing) {
  if (crs === "wgs84") return undefined;
  const name = crs === "custom" ? projection : crs.replace(/^EPSG:/, "urn:ogc:def:crs:EPSG::");
  return { type: "name", properties: { name } };
}
