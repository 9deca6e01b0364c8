import { checkItems, unreadable } from "../errors.ts";
import type { Reading } from "../reading.ts";
import { isEsri, readEsri } from "./esri.ts";
import { isEvent, readSavedEvents } from "./events.ts";
import { isFigure, readFigure } from "./figures.ts";
import { geometryOfRow, kindOf, readGeoJson } from "./geojson.ts";
import { readLists } from "./lists.ts";
import { isNominatim, readNominatim } from "./nominatim.ts";
import { isOverpass, readOverpass } from "./overpass.ts";
import { CUT_LINE, isObject } from "./parse.ts";
import { itemsOf, namedPosition } from "./positions.ts";
import { readTopoJson } from "./topojson.ts";

/** Tells the kinds of JSON apart. Several documents, one a line, are as a list of them. */
export function readJson(documents: IterableIterator<unknown>, reading: Reading): void {
  const first: unknown = documents.next().value;
  const item: unknown = Array.isArray(first) ? first[0] : first;
  if (isEvent(first)) {
    readSavedEvents(first, documents, reading);
  } else if (isNominatim(item)) {
    readNominatim(first, reading);
  } else if (Array.isArray(first) && isEvent(item)) {
    readSavedEvents(item, first.slice(1), reading);
  } else if (Array.isArray(first) && (!isObject(item) || isRecord(item))) {
    readLists(first, reading);
  } else if (isRecord(first)) {
    const records = [first];
    for (const next of wholeLines(documents, reading))
      checkItems(reading, records.push(next), "lines");
    readLists(records, reading);
  } else {
    const objects = Array.isArray(first)
      ? itemsOf(first, reading.field, reading)
      : [[first, reading.field] as const];
    for (const [object, path] of objects) readObject(object, path, reading);
    for (const next of wholeLines(documents, reading)) readObject(next, reading.field, reading);
  }
  if (documents.next().done) return;
  throw unreadable(reading, "expected one JSON document, found several. Put them in one list.");
}

/** An object that names its position, and has no geometry to outrank that. */
function isRecord(value: unknown): boolean {
  return (
    isObject(value) &&
    kindOf(value) !== "feature" &&
    !geometryOfRow(value) &&
    !isEsri(value) &&
    namedPosition(value) !== undefined
  );
}

function readObject(object: unknown, path: string, reading: Reading): void {
  if (kindOf(object) === "topology") readTopoJson(object, path, reading);
  else if (isOverpass(object)) readOverpass(object, reading);
  else if (isEsri(object)) readEsri(object, path, reading);
  else if (isFigure(object)) readFigure(object, path, reading);
  else readGeoJson(object, path, reading);
}

function* wholeLines(documents: Iterable<unknown>, reading: Reading): Generator<unknown> {
  for (const document of documents) {
    if (document === CUT_LINE) throw unreadable(reading, "the last line of JSON is cut short.");
    yield document;
  }
}
