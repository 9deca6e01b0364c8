import { checkNesting, invalidGeometry, show, unsupported } from "./errors.ts";
import { isObject, member } from "./json.ts";
import { itemsOf, pathOf, positionOf, ringsOf } from "./lists.ts";
import { radiusAmong } from "./radius.ts";
import type { Reading } from "./reading.ts";

/** Reads any GeoJSON object, or a list of them. */
export function readGeoJson(value: unknown, reading: Reading): void {
  reading.system.convention = "geojson";
  if (Array.isArray(value)) visitAll(value, reading.field, 1);
  else visit(value, reading.field, 1);

  function visitAll(nodes: unknown, path: string, depth: number): void {
    for (const [node, at] of itemsOf(nodes, path, reading)) visit(node, at, depth + 1);
  }

  function visit(node: unknown, path: string, depth: number): void {
    checkNesting(reading, depth);
    readLegacyCrs(member(node, "crs"), reading);
    const kind = kindOf(node);
    if (kind === "featurecollection") visitAll(member(node, "features"), `${path}.features`, depth);
    else if (kind === "feature") visitFeature(node, path, depth);
    else reading.feature(path, {}, () => addGeoJsonGeometry(node, path, reading, undefined, depth));
  }

  function visitFeature(feature: unknown, path: string, depth: number): void {
    const stated = member(feature, "properties");
    const id = member(feature, "id");
    const properties = { ...(id !== undefined && { id }), ...(isObject(stated) && stated) };
    reading.feature(path, properties, () => {
      const r = radiusAmong(Object.entries(properties), reading);
      const center = member(properties, "center");
      const geometry = member(feature, "geometry");
      if (center && r !== undefined && !reading.wantsArea && kindOf(geometry).endsWith("polygon")) {
        // A circle drawn as a polygon.
        reading.addPoint(positionOf(center, `${path}.properties.center`, reading), r);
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
    readGeometry(kind, member(node, "coordinates"), `${path}.coordinates`, r, reading);
  } else {
    throw notGeoJson(node, path, reading);
  }
}

function kindOf(node: unknown): string {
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
function readLegacyCrs(crs: unknown, reading: Reading): void {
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
  if (type === "Topology") {
    return unsupported(reading, "TopoJSON", "Convert it to GeoJSON with topo2geo or mapshaper.");
  }
  if (["rings", "spatialreference", "geometrytype"].some((name) => member(node, name))) {
    return unsupported(reading, "Esri JSON", "Export it as GeoJSON (f=geojson in a query).");
  }
  const found = type === undefined ? show(node) : `the type ${show(type)}`;
  return invalidGeometry(
    reading,
    `expected [x, y] pairs or a GeoJSON object at ${path}, found ${found}.`,
  );
}
