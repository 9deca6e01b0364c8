import { checkItems } from "../errors.ts";
import { readOverpass } from "../json/overpass.ts";
import type { Reading } from "../reading.ts";
import type { Cursor, Dialect, TagReader } from "./tags.ts";

export const OSM: Dialect = { format: "OSM XML", root: /^osm$/, open: osmReader };

interface Element {
  [name: string]: unknown;
  tags?: Record<string, string>;
  members?: Element[];
  nodes?: string[];
  geometry?: object[];
}

/** Overpass replies in XML unless it is asked for JSON. This rebuilds the JSON. */
function osmReader({ open }: Cursor, reading: Reading): TagReader {
  const elements: Element[] = [];
  let tags = 0;
  let element: Element | undefined;
  let remark: string | undefined;
  return {
    enter(name, { id, lat, lon, ref, type, role, k, v }) {
      checkItems(reading, ++tags, "XML");
      if (open.length === 1) {
        element = /^(?:node|way|relation|area)$/.test(name)
          ? { type: name, id, lat, lon }
          : undefined;
        if (element) elements.push(element);
      } else if (!element) return;
      else if (name === "tag") element.tags = Object.assign(element.tags ?? {}, { [k]: v });
      else if (name === "center") element.center = { lat, lon };
      else if (name === "member") append(element, "members", { type, ref, role });
      else if (name === "nd") {
        const way = element.members?.at(-1) ?? element;
        if (ref) append(way, "nodes", ref);
        // Outside a query's box, a node keeps its place but loses its coordinates.
        if (lat || way.geometry || !ref) append(way, "geometry", lat && { lat, lon });
      }
    },
    leave(name, text) {
      if (name === "remark") remark = text;
    },
    end: () => readOverpass({ elements, remark }, reading),
  };
}

function append(element: Element, list: "members" | "nodes" | "geometry", item: unknown): void {
  element[list] ??= [];
  (element[list] as unknown[]).push(item);
}
