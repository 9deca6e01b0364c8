import AREA_RULES from "osm-polygon-features";
import type { Position } from "../../../geometry/rings.ts";
import { checkItems, invalidGeometry, show } from "../errors.ts";
import { isClosed, joinEnds } from "../paths.ts";
import { radiusAmong } from "../radius.ts";
import type { Reading } from "../reading.ts";
import { isObject, type JsonObject } from "./parse.ts";
import { positionOf } from "./positions.ts";

const ASK_FOR_GEOMETRY = 'End the query with "out geom;".';

export function isOverpass(value: unknown): value is JsonObject {
  return isObject(value) && Array.isArray(value.elements);
}

/** Reads OpenStreetMap's nodes, ways and relations, with their geometry inline or by reference. */
export function readOverpass(reply: JsonObject, reading: Reading): void {
  reading.system.convention = "lonlat";
  if (typeof reply.remark === "string") {
    reading.warn(
      "partial-reply",
      `the server may have stopped early. It says ${show(reply.remark.trim())}.`,
    );
  }
  const elements = objectsIn(reply.elements);
  const references = elements.reduce(
    (sum, { nodes }) => sum + (Array.isArray(nodes) ? nodes.length : 0),
    0,
  );
  checkItems(reading, references, "references to nodes");
  // `out skel` repeats elements, without their tags.
  const byName = new Map(elements.toReversed().map((each) => [nameOf(each.type, each.id), each]));
  const parts = new Set(elements.flatMap(partsOf));

  for (const element of elements) {
    const { type, id } = element;
    const name = nameOf(type, id);
    const tags = isObject(element.tags) ? element.tags : undefined;
    // What only makes up another element is not a feature. The lake in a hole must not fill it.
    const standsAlone = !parts.has(name) || reading.selection || (tags && !reading.wantsArea);
    if (!standsAlone || (id !== undefined && byName.get(name) !== element)) continue;
    reading.feature(name, { type, id, ...tags }, () => addElement(element, name, tags ?? {}));
  }

  function addElement(element: JsonObject, name: string, tags: JsonObject): void {
    if (element.type === "node" || (isObject(element.center) && reading.wants !== "region")) {
      reading.addPoint(
        positionOf(element, name, reading),
        radiusAmong(Object.entries(tags), reading),
      );
    } else if (element.type === "way") {
      const path = reading.path(pathOfWay(element, name));
      if (isClosed(path) && isArea(tags)) reading.addPolygon([path]);
      else reading.addLine(path);
    } else if (element.type === "relation") {
      addRelation(element, name, tags);
    } else if (element.type === "area") {
      throw invalidGeometry(
        reading,
        `${name} has no outline of its own. Ask for rel(pivot), then "out geom;".`,
      );
    } else if (element.type !== "count") {
      throw invalidGeometry(
        reading,
        `expected a node, a way or a relation, found the type ${show(element.type)}.`,
      );
    }
  }

  function addRelation(relation: JsonObject, name: string, tags: JsonObject): void {
    if (!relation.members)
      throw invalidGeometry(reading, `${name} has no members. ${ASK_FOR_GEOMETRY}`);
    const ways = objectsIn(relation.members).filter(({ type }) => type === "way");
    const hasRole = ({ role }: JsonObject) => role === "outer" || role === "inner";
    const hasArea = tags.type === "multipolygon" || tags.type === "boundary" || ways.some(hasRole);
    const paths = ways
      .filter((way) => !hasArea || hasRole(way) || !way.role)
      .map((way) => {
        const wayName = nameOf("way", way.ref);
        return reading.path(
          pathOfWay(way.geometry ? way : byName.get(wayName), `${wayName} of ${name}`),
        );
      });
    const joined = joinEnds(paths);
    const open = joined.find((path) => !isClosed(path));
    if (hasArea && open) {
      const detail = `the outline of ${name} breaks off at ${show(open.at(-1))}. Are some of its ways missing?`;
      throw invalidGeometry(reading, detail);
    }
    if (hasArea) reading.addPolygon(joined);
    else for (const line of joined) reading.addLine(line);
  }

  function pathOfWay(way: JsonObject | undefined, name: string): Position[] {
    const references = Array.isArray(way?.nodes) ? way.nodes : undefined;
    const nodes = way?.geometry ?? references?.map((id) => byName.get(nameOf("node", id)));
    if (!Array.isArray(nodes) || !nodes.every(isObject)) {
      throw invalidGeometry(reading, `${name} lacks some of its coordinates. ${ASK_FOR_GEOMETRY}`);
    }
    return nodes.map((node) => positionOf(node, name, reading));
  }
}

function partsOf({ nodes, members }: JsonObject): string[] {
  if (Array.isArray(nodes)) return nodes.map((id) => nameOf("node", id));
  return objectsIn(members)
    .filter(({ type }) => type !== "relation")
    .map(({ type, ref }) => nameOf(type, ref));
}

/** A closed way may also be a fence or a roundabout. */
function isArea(tags: JsonObject): boolean {
  if (tags.area === "no") return false;
  return AREA_RULES.some(({ key, polygon, values = [] }) => {
    const value = tags[key];
    return (
      typeof value === "string" &&
      value !== "no" &&
      values.includes(value) === (polygon === "whitelist")
    );
  });
}

function nameOf(type: unknown, id: unknown): string {
  const word = (value: unknown) => (typeof value === "object" ? "" : String(value).slice(0, 20));
  return `${word(type)} ${word(id)}`;
}

function objectsIn(list: unknown): JsonObject[] {
  return Array.isArray(list) ? list.filter(isObject) : [];
}
