import { unsupported } from "../errors.ts";
import { radiusAmong } from "../radius.ts";
import type { Reading } from "../reading.ts";
import { addBox } from "./figures.ts";
import { kindOf, warnOfTransferLimit } from "./geojson.ts";
import { isObject, member } from "./parse.ts";
import { itemsOf, positionOf, ringsOf } from "./positions.ts";

const MARKS = [
  "rings",
  "paths",
  "curverings",
  "curvepaths",
  "xmin",
  "spatialreference",
  "geometrytype",
];
const LISTS = ["features", "geometries", "results"];

/** A geometry, a feature or a list of them, as ArcGIS writes it. */
export function isEsri(value: unknown): boolean {
  const isMarked = (object: unknown) =>
    member(object, "coordinates") === undefined &&
    MARKS.some((name) => member(object, name) !== undefined);
  const isFeature = (object: unknown) => {
    const geometry = member(object, "geometry");
    return (
      isMarked(geometry) ||
      (isObject(member(object, "attributes")) && member(geometry, "x") !== undefined)
    );
  };
  if (kindOf(value).startsWith("feature")) return false;
  const [first] = LISTS.map((name) => member(value, name)).find(Array.isArray) ?? [];
  return isMarked(value) || isFeature(value) || isFeature(first);
}

/** A polygon's rings are kept together, even-odd, so their winding does not matter. */
export function readEsri(value: unknown, path: string, reading: Reading): void {
  if (member(value, "transform")) {
    throw unsupported(reading, "quantized Esri JSON", "Query without quantizationParameters.");
  }
  warnOfTransferLimit(value, reading);
  declareSystem(value, reading);
  const list = LISTS.find((name) => member(value, name) !== undefined);
  const items = list
    ? itemsOf(member(value, list), `${path}.${list}`, reading)
    : [[value, path] as const];
  for (const [item, at] of items) {
    const attributes = member(item, "attributes");
    const properties = isObject(attributes) ? attributes : {};
    const geometry = member(item, "geometry");
    reading.feature(at, properties, () => {
      const r = radiusAmong(Object.entries(properties), reading);
      if (geometry) addGeometry(geometry, `${at}.geometry`, r, reading);
      else addGeometry(item, at, r, reading);
    });
  }
}

function addGeometry(geometry: unknown, path: string, r: unknown, reading: Reading): void {
  declareSystem(geometry, reading);
  const [rings, paths, points, x, y] = ["rings", "paths", "points", "x", "y"].map((name) =>
    member(geometry, name),
  );
  const box = ["xmin", "ymin", "xmax", "ymax"].map((name) => member(geometry, name));
  if (member(geometry, "curverings") ?? member(geometry, "curvepaths")) {
    throw unsupported(reading, "Esri JSON with curves", "Query with returnTrueCurves=false.");
  } else if (rings) {
    reading.addPolygon(ringsOf(rings, `${path}.rings`, reading));
  } else if (paths) {
    for (const line of ringsOf(paths, `${path}.paths`, reading)) reading.addLine(line);
  } else if (points) {
    for (const [point, at] of itemsOf(points, `${path}.points`, reading)) {
      reading.addPoint(positionOf(point, at, reading), r);
    }
  } else if (isStated(x)) {
    reading.addPoint(positionOf([x, y], path, reading), r);
  } else if (isStated(box[0])) {
    addBox(box, path, reading);
  } else {
    reading.warn("empty-feature", `skipped features with no geometry, the first at ${path}.`);
  }
}

/** An empty point or envelope has null or "NaN" for its first coordinate. */
function isStated(value: unknown): boolean {
  return value !== undefined && value !== null && value !== "NaN";
}

function declareSystem(object: unknown, reading: Reading): void {
  const system = member(object, "spatialreference");
  const code = member(system, "latestwkid") ?? member(system, "wkid");
  const wkt = member(system, "wkt") ?? member(system, "wkt2");
  if (typeof code === "number" || typeof code === "string") reading.declareCrs(`EPSG:${code}`);
  else if (typeof wkt === "string") reading.declareCrs(wkt);
}
