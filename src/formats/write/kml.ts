import { CircleCoverError } from "../../contract/errors.ts";
import type { Position } from "../../geometry/rings.ts";
import type { Drawing } from "../types.ts";
import { cutAtAntimeridian } from "./antimeridian.ts";
import { closed, rimOf } from "./rim.ts";
import { escapeXml } from "./xml.ts";

/** KML's colours run alpha, blue, green, red. */
const STYLE =
  '<Style id="circle"><IconStyle><scale>0.5</scale></IconStyle>' +
  "<LabelStyle><scale>0</scale></LabelStyle>" +
  "<LineStyle><color>ffeb6325</color><width>1.5</width></LineStyle>" +
  "<PolyStyle><color>33eb6325</color></PolyStyle></Style>";

/** One placemark a circle: its radius in metres, its centre, and its rim. */
export function writeKml(drawing: Drawing): string {
  const { toLonLat } = drawing;
  if (!toLonLat) {
    const detail = "format: KML needs a region on the Earth, found planar coordinates. Set crs.";
    throw new CircleCoverError({ status: 422, code: "invalid-field", field: "format", detail });
  }

  const placemarks = drawing.circles.map(({ center, r, properties }, index) => {
    const point = `<Point>${coordinates([withinHalfTurn(toLonLat(center))])}</Point>`;
    const rim = cutAtAntimeridian(rimOf(drawing, center, r, toLonLat))
      .map(polygon)
      .join("");
    return (
      `<Placemark><name>${escapeXml(properties?.name ?? index + 1)}</name><styleUrl>#circle</styleUrl>` +
      `${extendedData({ ...properties, radius: r })}<MultiGeometry>${point}${rim}</MultiGeometry></Placemark>`
    );
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>circlecover</name>',
    STYLE,
    extendedData(drawing.summary),
    ...placemarks,
    "</Document></kml>\n",
  ].join("\n");
}

function withinHalfTurn([lon, lat]: Position): Position {
  return [Math.abs(lon) <= 180 ? lon : lon - 360 * Math.round(lon / 360), lat];
}

function polygon(ring: Position[]): string {
  const boundary = `<LinearRing>${coordinates(closed(ring))}</LinearRing>`;
  return `<Polygon><outerBoundaryIs>${boundary}</outerBoundaryIs></Polygon>`;
}

function coordinates(positions: Position[]): string {
  return `<coordinates>${positions.join(" ")}</coordinates>`;
}

function extendedData(values: Drawing["summary"]): string {
  const data = Object.entries(values).map(
    ([name, value]) => `<Data name="${escapeXml(name)}"><value>${escapeXml(value)}</value></Data>`,
  );
  return `<ExtendedData>${data.join("")}</ExtendedData>`;
}
