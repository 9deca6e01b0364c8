import { Parser } from "htmlparser2";
import type { Position } from "../../geometry/rings.ts";
import { checkNesting, lineAt, show, unreadable, unsupported } from "./errors.ts";
import { radiusAmong } from "./radius.ts";
import type { Reading } from "./reading.ts";
import { parseDecimal } from "./text.ts";

const ROOT =
  /^(?:kml|document|folder|placemark|multigeometry|polygon|linearring|linestring|point)$/;
const GEOMETRY = /^(?:linearring|linestring|point)$/;
const OTHER_XML: Record<string, string> = { gpx: "GPX", svg: "SVG", html: "a web page" };

/** Reads KML as a stream of tags, so that styles and descriptions cost no memory. */
export function readKml(source: string, reading: Reading): void {
  const open: string[] = [];
  let text = "";
  let textStart = 0;
  let dataName = "";
  let rings: Position[][] = [];
  let placemark = emptyPlacemark();
  let count = 0;

  const parser = new Parser(
    {
      onopentagname: enter,
      onclosetag: leave,
      onattribute(name, value) {
        if (name.toLowerCase() === "name") dataName = value;
      },
      ontext(piece) {
        if (/^(?:coordinates|name|value|simpledata)$/.test(open.at(-1) ?? "")) text += piece;
      },
    },
    { xmlMode: true, lowerCaseTags: true },
  );
  if (/<!ENTITY/i.test(source)) {
    throw unsupported(reading, "XML that declares entities", "Write out their values.");
  }
  reading.system.convention = "lonlat";
  parser.write(source);
  if (open.length > 0) {
    throw unreadable(reading, `the KML ends inside ${show(open.at(-1))}. Is it cut short?`);
  }
  endPlacemark();

  function enter(tag: string): void {
    const name = tag.slice(tag.indexOf(":") + 1);
    if (open.length === 0 && (!ROOT.test(name) || tag.startsWith("gml:"))) {
      const found = Object.hasOwn(OTHER_XML, name)
        ? OTHER_XML[name]
        : `XML with the root ${show(tag)}`;
      throw unsupported(reading, found, "Convert it to KML or GeoJSON, with QGIS or ogr2ogr.");
    }
    if (open.at(-1) === "coordinates") fail("</coordinates>", `<${tag}>`, parser.startIndex);
    checkNesting(reading, open.push(name));
    // The data of a document or folder is not that of its first placemark.
    if (name === "placemark") endPlacemark();
    text = "";
    textStart = parser.startIndex;
  }

  function leave(): void {
    const name = open.pop();
    if (name === "coordinates" && GEOMETRY.test(open.at(-1) ?? "")) addCoordinates();
    else if (name === "polygon") endPolygon();
    else if (name === "placemark") endPlacemark();
    else if (name === "track") reading.found.lines++;
    else if (name === "name" && open.at(-1) === "placemark")
      placemark.properties.name = text.trim();
    else if (name === "value" || name === "simpledata") {
      placemark.properties[dataName] = text.trim();
      placemark.r ??= radiusAmong([[dataName, text]], reading);
    } else if (name === "networklink") {
      reading.warn("network-link", "a NetworkLink was not followed; its shapes may be missing.");
    }
  }

  function addCoordinates(): void {
    // Rims are drawn with dozens of vertices each, which must not count against the centres.
    if (isRim()) return;
    const path = reading.path(positions());
    if (path.length === 0) return;
    if (open.at(-1) === "point") placemark.points.push(path);
    else if (open.includes("polygon")) rings.push(path);
    else placemark.lines.push(path);
  }

  function isRim(): boolean {
    const isCircle = placemark.points.length > 0 && placemark.r !== undefined;
    return reading.wants === "circles" && isCircle && open.at(-1) !== "point";
  }

  function positions(): Position[] {
    // Tuples are parted by space, but people also put spaces about the commas within one.
    const tuples = text.matchAll(/[^\s,]+(?:\s*,\s*[^\s,]+){0,3}/g);
    return Array.from(tuples, ({ 0: tuple, index }) => {
      const values = tuple.split(",").map((value) => parseDecimal(value.trim()));
      if (values.length < 2 || values.length > 3 || !values.every(Number.isFinite)) {
        fail("longitude,latitude or longitude,latitude,height", tuple, textStart, index);
      }
      return reading.position(values[0], values[1]);
    });
  }

  function endPolygon(): void {
    placemark.polygons.push(rings);
    rings = [];
  }

  function endPlacemark(): void {
    const { properties, polygons, lines, points, r } = placemark;
    placemark = emptyPlacemark();
    if (polygons.length + lines.length + points.length === 0) return;
    reading.feature(`placemark ${++count}`, properties, () => {
      for (const polygon of polygons) reading.addPolygon(polygon);
      for (const line of lines) reading.addLine(line);
      for (const center of points.flat()) reading.addPoint(center, r);
    });
  }

  function fail(expected: string, found: string, tagStart: number, inText = 0): never {
    const line = lineAt(source, tagStart) + lineAt(text, inText) - 1;
    throw unreadable(
      reading,
      `expected ${expected} in the KML on line ${line}, found ${show(found)}.`,
    );
  }
}

function emptyPlacemark(): {
  properties: Record<string, string>;
  polygons: Position[][][];
  lines: Position[][];
  points: Position[][];
  r?: unknown;
} {
  return { properties: {}, polygons: [], lines: [], points: [] };
}
