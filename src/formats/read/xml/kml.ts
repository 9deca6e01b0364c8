import type { Position } from "../../../geometry/rings.ts";
import { lineAt } from "../errors.ts";
import { radiusScale } from "../radius.ts";
import type { Reading } from "../reading.ts";
import { parseDecimal } from "../text.ts";
import { type Cursor, type Dialect, Pending, type TagReader } from "./tags.ts";

const GEOMETRY = /^(?:linearring|linestring|point)$/;

export const KML: Dialect = {
  format: "KML",
  root: /^(?:kml|document|folder|placemark|multigeometry|polygon|linearring|linestring|point)$/,
  open: kmlReader,
};

function kmlReader({ open, fail }: Cursor, reading: Reading): TagReader {
  let placemark = new Pending();
  let placemarks = 0;
  let hasRadius = false;
  let dataName = "";
  const rings: Position[][] = [];
  const track: Position[] = [];
  return { enter, leave, end: endPlacemark };

  function enter(name: string, attributes: Record<string, string>): void {
    if (open.at(-1) === "coordinates") fail("</coordinates>", `<${name}>`);
    if (name === "data" || name === "simpledata") dataName = attributes.name ?? "";
    if (name !== "placemark") return;
    // The data of a document or folder is not that of its first placemark.
    endPlacemark();
    placemarks++;
    if (attributes.id) placemark.properties.id = attributes.id;
  }

  function leave(name: string, text: string): void {
    if (name === "coordinates" && GEOMETRY.test(open.at(-1) ?? "")) addCoordinates(text);
    else if (name === "coord") track.push(positionOf(text.trim().split(/\s+/, 4), text));
    else if (name === "track" && track.length > 0)
      placemark.lines.push(reading.path(track.splice(0)));
    else if (name === "polygon" && rings.length > 0) placemark.polygons.push(rings.splice(0));
    else if (name === "placemark") endPlacemark();
    else if (name === "name" && open.at(-1) === "placemark")
      placemark.properties.name = text.trim();
    else if (name === "simpledata" || (name === "value" && open.at(-1) === "data")) {
      placemark.properties[dataName] = text.trim();
      hasRadius ||= radiusScale(dataName) !== undefined && text.trim() !== "";
    } else if (name === "networklink") {
      reading.warn("network-link", "a NetworkLink was not followed; its shapes may be missing.");
    }
  }

  function addCoordinates(text: string): void {
    const isPoint = open.at(-1) === "point";
    // Rims are drawn with dozens of vertices each, which must not count against the centres.
    if (!isPoint && !reading.wantsArea && hasRadius && placemark.points.length > 0) return;
    // Tuples are parted by space, but people also put spaces about the commas within one.
    const tuples = text.matchAll(/[^\s,]+(?:\s*,\s*[^\s,]+){0,3}/g);
    const path = reading.path(
      Array.from(tuples, ({ 0: tuple, index }) =>
        positionOf(tuple.split(","), tuple, () => lineAt(text, index) - 1),
      ),
    );
    if (isPoint) for (const point of path) placemark.points.push(point);
    else if (path.length > 0) (open.includes("polygon") ? rings : placemark.lines).push(path);
  }

  function positionOf(words: string[], tuple: string, linesOn = () => 0): Position {
    const values = words.map((word) => parseDecimal(word.trim()));
    if (values.length < 2 || values.length > 3 || !values.every(Number.isFinite)) {
      fail("longitude,latitude or longitude,latitude,height", tuple, linesOn());
    }
    return reading.position(values[0], values[1]);
  }

  function endPlacemark(): void {
    const { polygons, lines, points } = placemark;
    if (polygons.length + lines.length + points.length > 0)
      placemark.addTo(reading, `placemark ${placemarks}`);
    placemark = new Pending();
    hasRadius = false;
  }
}
