import { readArchive } from "./archive.ts";
import { readTable } from "./csv/table.ts";
import { invalidGeometry, show, unreadable } from "./errors.ts";
import { isEvent, readSavedEvents } from "./events.ts";
import { refuseForeignBytes, refuseForeignText } from "./foreign.ts";
import { readGeoJson } from "./geojson.ts";
import { CUT_LINE, isObject, parseDocuments } from "./json.ts";
import { readKml } from "./kml.ts";
import { readLists } from "./lists.ts";
import { readPolyline } from "./polyline.ts";
import type { Reading } from "./reading.ts";
import { decodeText, trimMarks } from "./text.ts";
import { isWkt, readWkt } from "./wkt.ts";

/** A bracket before a word opens a table's title instead: `[Survey]`. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: RFC 7464 opens each record with it.
const JSON_START = /^(?:\x1e|\{|\[(?!\p{L}))/u;
const DATA_URL = /^data:[^,\n]{0,200};base64,/i;
const XML_START = /^<[?!a-z]/i;

/** Recognises an input by its content, and hands it to the reader of its format. */
export function readInput(input: unknown, reading: Reading): void {
  if (input instanceof Uint8Array) readBytes(input, reading);
  else if (typeof input !== "string") readJson([input].values(), reading);
  else if (DATA_URL.test(input)) readBytes(decodeDataUrl(input, reading), reading);
  else readText(trimMarks(input), reading);
}

/** How a binary file travels inside a JSON request. */
function decodeDataUrl(url: string, reading: Reading): Uint8Array {
  try {
    const binary = atob(url.replace(DATA_URL, ""));
    return new Uint8Array(binary.length).map((_, k) => binary.charCodeAt(k));
  } catch {
    throw unreadable(reading, "expected base64 after the comma of the data URL.");
  }
}

function readBytes(bytes: Uint8Array, reading: Reading): void {
  refuseForeignBytes(bytes, reading);
  const isZip = bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8;
  if (isZip) readArchive(bytes, reading, readText);
  else readText(decodeText(bytes), reading);
}

function readText(source: string, reading: Reading): void {
  const text = unfence(source);
  const head = text.trimStart().slice(0, 200);
  if (head === "") throw unreadable(reading, "expected coordinates, found nothing.");
  refuseForeignText(head, reading);
  if (JSON_START.test(head)) readJson(parseDocuments(text, reading), reading);
  else if (XML_START.test(head)) readKml(text, reading);
  else if (!isWkt(head)) readTable(text, reading);
  else {
    reading.system.isBare = true;
    readWkt(text, reading);
  }
}

/** Text that was copied from Markdown may still be in its fence. */
function unfence(text: string): string {
  const trimmed = text.trim();
  if (!trimmed.startsWith("```") || !trimmed.endsWith("```")) return text;
  return trimmed.slice(0, -3).replace(/^`+\w*/, "");
}

function readJson(documents: IterableIterator<unknown>, reading: Reading): void {
  const first: unknown = documents.next().value;
  if (isEvent(first)) {
    readSavedEvents(first, documents, reading);
  } else if (Array.isArray(first) && isEvent(first[0])) {
    readSavedEvents(first[0], first.slice(1), reading);
    expectEnd(documents, reading);
  } else if (Array.isArray(first) && !isObject(first[0])) {
    readLists(first, reading);
    expectEnd(documents, reading);
  } else if (isObject(first) && "polyline" in first && !("type" in first)) {
    const extra = Object.keys(first).find((key) => key !== "polyline");
    if (extra)
      throw invalidGeometry(reading, `expected "polyline" alone, found ${show(extra)} too.`);
    readPolyline(first.polyline, reading);
    expectEnd(documents, reading);
  } else {
    readGeoJson(first, reading);
    for (const next of documents) {
      if (next === CUT_LINE) throw unreadable(reading, "the last line of JSON is cut short.");
      readGeoJson(isObject(next) ? next : [next], reading);
    }
  }
}

function expectEnd(documents: Iterator<unknown>, reading: Reading): void {
  if (documents.next().done) return;
  throw unreadable(reading, "expected one JSON document, found several. Put them in one list.");
}
