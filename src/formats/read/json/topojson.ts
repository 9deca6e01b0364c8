import { feature } from "topojson-client";
import { checkNesting, invalidGeometry, show, tooManyVertices } from "../errors.ts";
import { radiusAmong } from "../radius.ts";
import type { Reading } from "../reading.ts";
import { addGeoJsonGeometry, propertiesOfFeature, readLegacyCrs } from "./geojson.ts";
import { isObject, member } from "./parse.ts";
import { itemsOf } from "./positions.ts";

/** How deep each type's lists go before they reach an arc's number or a position. */
const DEPTHS = new Map(
  Object.entries({
    Point: 0,
    MultiPoint: 1,
    LineString: 1,
    MultiLineString: 2,
    Polygon: 2,
    MultiPolygon: 3,
  }),
);

/** Reads every object of a topology. Each feature has its object's name as the property `layer`. */
export function readTopoJson(topology: unknown, path: string, reading: Reading): void {
  const [objects, arcs, transform] = ["objects", "arcs", "transform"].map((name) =>
    member(topology, name),
  );
  const expect = (isSound: boolean, what: string, at: string, found: unknown) => {
    if (!isSound)
      throw invalidGeometry(reading, `expected ${what} at ${at}, found ${show(found)}.`);
  };
  expect(isObject(objects), "the objects of a topology", `${path}.objects`, objects);
  const isScaled = ["scale", "translate"].every((name) => isPosition(member(transform, name)));
  expect(!transform || isScaled, "a scale and a translate", `${path}.transform`, transform);
  reading.system.convention = "geojson";
  readLegacyCrs(member(topology, "crs"), reading);

  const layers = Object.entries(objects as object);
  if (layers.length > 1 && !reading.selection) {
    const names = show(layers.map(([name]) => name));
    reading.warn(
      "several-layers",
      `read all of the layers ${names}. To choose one, set where to layer=….`,
    );
  }
  let vertices = 0;
  for (const [layer, object] of layers) {
    const at = `${path}.objects[${show(layer)}]`;
    const isCollection = member(object, "type") === "GeometryCollection";
    if (!isCollection) readGeometry(object, layer, at);
    else for (const [each, place] of partsOf(object, at)) readGeometry(each, layer, place);
  }

  function readGeometry(object: unknown, layer: string, at: string): void {
    const properties = { layer, ...propertiesOfFeature(object) };
    reading.feature(at, properties, () => {
      vertices = 0;
      addGeometry(object, at, radiusAmong(Object.entries(properties), reading), 1);
    });
  }

  function addGeometry(object: unknown, at: string, r: unknown, depth: number): void {
    checkNesting(reading, depth);
    const type = member(object, "type") as string | null;
    if (type === null) {
      reading.warn("empty-feature", `skipped features with no geometry, the first at ${at}.`);
    } else if (type === "GeometryCollection") {
      for (const [each, place] of partsOf(object, at)) addGeometry(each, place, r, depth + 1);
    } else {
      expect(DEPTHS.has(type), "the type of a geometry", `${at}.type`, type);
      const key = type.endsWith("Point") ? "coordinates" : "arcs";
      const lists = member(object, key);
      check(lists, DEPTHS.get(type) as number, `${at}.${key}`, key === "arcs");
      const decoded = feature({ arcs, transform } as never, { type, [key]: lists } as never);
      addGeoJsonGeometry(decoded, at, reading, r);
    }
  }

  /** The library trusts its input, and one arc, used again and again, could fill the memory. */
  function check(value: unknown, depth: number, at: string, isArc: boolean): void {
    if (depth > 0) {
      for (const [item, place] of itemsOf(value, at, reading)) check(item, depth - 1, place, isArc);
      return;
    }
    const positions = isArc ? arcAt(value, at) : [value];
    const stray = positions.findIndex((position) => !isPosition(position));
    if (stray >= 0)
      expect(false, "finite numbers [x, y]", isArc ? `the arc of ${at}` : at, positions[stray]);
    // Arcs share their ends, and rings repeat their first vertex.
    vertices += positions.length;
    if (vertices > 3 * reading.limits.maxVertices) throw tooManyVertices(reading);
  }

  /** A negative number stands for an arc in reverse. */
  function arcAt(index: unknown, at: string): unknown[] {
    const arc =
      typeof index === "number" && Array.isArray(arcs) && arcs[index < 0 ? -1 - index : index];
    expect(Array.isArray(arc), "the number of one of the arcs", at, index);
    return arc;
  }

  function partsOf(collection: unknown, at: string) {
    return itemsOf(member(collection, "geometries"), `${at}.geometries`, reading);
  }
}

function isPosition(value: unknown): boolean {
  return (
    Array.isArray(value) &&
    value.length <= 4 &&
    Number.isFinite(value[0]) &&
    Number.isFinite(value[1])
  );
}
