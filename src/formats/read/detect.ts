import { readArchive } from "./binary/archive.ts";
import { isFlatGeobuf, readFlatGeobuf } from "./binary/flatgeobuf.ts";
import { isShapefile, readShapefile } from "./binary/shapefile.ts";
import { addWkb, isWkb } from "./binary/wkb.ts";
import { readBoxRow } from "./csv/boxes.ts";
import { readTable } from "./csv/table.ts";
import { unreadable } from "./errors.ts";
import { refuseForeignBytes, refuseForeignText } from "./foreign.ts";
import { readJson } from "./json/documents.ts";
import { parseDocuments } from "./json/parse.ts";
import { pastedAsJson } from "./pasted.ts";
import type { Reading } from "./reading.ts";
import { decodeText, trimMarks } from "./text.ts";
import { isWkt, readWkt } from "./wkt.ts";
import { GPX } from "./xml/gpx.ts";
import { KML } from "./xml/kml.ts";
import { OSM } from "./xml/osm.ts";
import { readXml } from "./xml/tags.ts";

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
  const isZip = bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8;
  if (isZip) readArchive(bytes, reading, readUnpacked);
  else readUnpacked(bytes, reading);
}

function readUnpacked(bytes: Uint8Array, reading: Reading): void {
  refuseForeignBytes(bytes, reading);
  if (isShapefile(bytes)) {
    readShapefile({ name: ".shp", unpack: () => bytes }, () => undefined, reading);
  } else if (isFlatGeobuf(bytes)) {
    readFlatGeobuf(bytes, reading);
  } else if (isWkb(bytes)) {
    reading.system.isBare = true;
    reading.feature(reading.field, {}, () => addWkb(bytes, "the WKB", reading));
  } else {
    readText(decodeText(bytes), reading);
  }
}

function readText(source: string, reading: Reading): void {
  const plain = unfence(source);
  const text = pastedAsJson(plain) ?? plain;
  const head = text.trimStart().slice(0, 200);
  if (head === "") throw unreadable(reading, "expected coordinates, found nothing.");
  refuseForeignText(head, reading);
  if (JSON_START.test(head)) readJson(parseDocuments(text, reading), reading);
  else if (XML_START.test(head)) readXml(text, reading, [KML, GPX, OSM]);
  else if (isWkt(head)) readWkt(text, reading);
  else if (!readBoxRow(text, reading)) readTable(text, reading);
}

/** Text that was copied from Markdown may still be in its fence. */
function unfence(text: string): string {
  const trimmed = text.trim();
  if (!trimmed.startsWith("```") || !trimmed.endsWith("```")) return text;
  return trimmed.slice(0, -3).replace(/^`+\w*/, "");
}
