import type { Properties } from "../../types.ts";
import { checkNesting, invalidGeometry, show } from "../errors.ts";
import { radiusAmong, radiusOf } from "../radius.ts";
import type { Reading } from "../reading.ts";
import { isWkt, readWkt } from "../wkt.ts";
import { isObject, type JsonObject, member } from "./parse.ts";
import { itemsOf, pathOf, positionOf, ringsOf } from "./positions.ts";

const GEOMETRY_NAME = /^\w*(?:geom|geometry|geojson|wkt|shape|polygon|boundary)$/i;

/** Reads any GeoJSON object, or a list of them. */
export function readGeoJson(value: unknown, root: string, reading: Reading): void {
  if (reading.system.convention === "planar") reading.system.convention = "geojson";
  reading.system.isBare = false;
  warnOfTransferLimit(value, reading);
  if (Array.isArray(value)) visitAll(value, root, 1);
  else visit(value, root, 1);

  function visitAll(nodes: unknown, path: string, depth: number): void {
    for (const [node, at] of itemsOf(nodes, path, reading)) visit(node, at, depth + 1);
  }

  function visit(node: unknown, path: string, depth: number): void {
    checkNesting(reading, depth);
    readLegacyCrs(member(node, "crs"), reading);
    const kind = kindOf(node);
    if (kind === "featurecollection") visitAll(member(node, "features"), `${path}.features`, depth);
    else if (kind === "feature" || geometryOfRow(node)) visitFeature(node, path, depth);
    else reading.feature(path, {}, () => addGeoJsonGeometry(node, path, reading, undefined, depth));
  }

  function visitFeature(feature: unknown, path: string, depth: number): void {
    const ofRow = geometryOfRow(feature);
    const properties = {
      ...(ofRow ? (feature as JsonObject) : {}),
      ...propertiesOfFeature(feature),
    };
    reading.feature(path, properties, () => {
      const r = radiusAmong(Object.entries(properties), reading);
      const center = member(properties, "center");
      const geometry = ofRow ?? member(feature, "geometry");
      if (center && r !== undefined && !reading.wantsArea && kindOf(geometry).endsWith("polygon")) {
        // A circle drawn as a polygon.
        reading.addPoint(positionOf(center, `${path}.properties.center`, reading), r);
      } else if (typeof ofRow === "string") {
        readWkt(ofRow, reading, { line: 1, r });
      } else if (geometry !== null) {
        addGeoJsonGeometry(geometry, `${path}.geometry`, reading, r, depth + 1);
      } else {
        reading.warn("empty-feature", `skipped features with no geometry, the first at ${path}.`);
      }
    });
  }
}

/** Adds a geometry to the feature being read. `r` is the radius of its points. */
export function addGeoJsonGeometry(
  node: unknown,
  path: string,
  reading: Reading,
  r?: unknown,
  depth = 1,
): void {
  checkNesting(reading, depth);
  readLegacyCrs(member(node, "crs"), reading);
  const kind = kindOf(node);
  const parts = { geometrycollection: "geometries", featurecollection: "features" };
  if (kind === "geometrycollection" || kind === "featurecollection") {
    for (const [part, at] of itemsOf(
      member(node, parts[kind]),
      `${path}.${parts[kind]}`,
      reading,
    )) {
      addGeoJsonGeometry(part, at, reading, r, depth + 1);
    }
  } else if (kind === "feature") {
    addGeoJsonGeometry(member(node, "geometry"), `${path}.geometry`, reading, r, depth + 1);
  } else if (/^(multi)?(point|linestring|polygon)$/.test(kind)) {
    readGeometry(
      kind,
      member(node, "coordinates"),
      `${path}.coordinates`,
      r ?? radiusOf(member(node, "radius")),
      reading,
    );
  } else {
    throw notGeoJson(node, path, reading);
  }
}

export function propertiesOfFeature(feature: unknown): Properties {
  const [id, stated] = [member(feature, "id"), member(feature, "properties")];
  return { ...(id !== undefined && { id }), ...(isObject(stated) && stated) };
}

/** The geometry of a database's row, in GeoJSON or WKT. It outranks the row's label point. */
export function geometryOfRow(row: unknown): unknown {
  if (!isObject(row) || kindOf(row) === "feature") return undefined;
  return Object.keys(row)
    .filter((key) => GEOMETRY_NAME.test(key))
    .map((key) => row[key])
    .find((value) => (typeof value === "string" ? isWkt(value) : kindOf(value) !== ""));
}

/** ArcGIS stops at a thousand features or so, and says so only in this flag. */
export function warnOfTransferLimit(reply: unknown, reading: Reading): void {
  const holders = [reply, member(reply, "properties")];
  if (!holders.some((holder) => member(holder, "exceededtransferlimit") === true)) return;
  reading.warn(
    "partial-reply",
    "the server stopped at its limit of features, so some are missing.",
  );
}

export function kindOf(node: unknown): string {
  const type = member(node, "type");
  return typeof type === "string" ? type.trim().toLowerCase() : "";
}

function readGeometry(
  kind: string,
  coordinates: unknown,
  path: string,
  r: unknown,
  reading: Reading,
): void {
  if (Array.isArray(coordinates) && coordinates.length === 0) return;
  if (kind === "point") reading.addPoint(positionOf(coordinates, path, reading), r);
  else if (kind === "linestring") reading.addLine(pathOf(coordinates, path, reading));
  else if (kind === "polygon") reading.addPolygon(ringsOf(coordinates, path, reading));
  else {
    const single = kind.slice("multi".length);
    for (const [part, at] of itemsOf(coordinates, path, reading)) {
      readGeometry(single, part, at, r, reading);
    }
  }
}

/** The member that RFC 7946 dropped, and that GIS programs still write. */
export function readLegacyCrs(crs: unknown, reading: Reading): void {
  if (crs === undefined || crs === null) return;
  const properties = member(crs, "properties");
  const code = member(properties, "code");
  const name = member(properties, "name") ?? member(properties, "href") ?? crs;
  if (typeof code === "number" || typeof code === "string") reading.declareCrs(`EPSG:${code}`);
  else if (typeof name === "string") reading.declareCrs(name);
  else
    throw invalidGeometry(
      reading,
      `expected "crs" to name a coordinate system, found ${show(crs)}.`,
    );
}

function notGeoJson(node: unknown, path: string, reading: Reading): Error {
  const type = member(node, "type");
  const error = member(node, "error");
  if (error) {
    const message = show(member(error, "message") ?? error);
    return invalidGeometry(reading, `expected shapes, found a service's error: ${message}.`);
  }
  const found = type === undefined ? show(node) : `the type ${show(type)}`;
  return invalidGeometry(
    reading,
    `expected [x, y] pairs, {lat, lng}, {bbox}, {circle} or a GeoJSON object at ${path}, found ${found}.`,
  );
}
