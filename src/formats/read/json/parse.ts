import type { ReadLimits } from "../../types.ts";
import {
  type Context,
  checkNesting,
  lineAt,
  show,
  tooManyVertices,
  unreadable,
} from "../errors.ts";

export type JsonObject = Record<string, unknown>;

/**
 * Parsed JSON can take twenty times the memory of its text, so the limit on vertices bounds it
 * too. An array, such as a vertex, weighs 1; the rest is room for features and their properties.
 */
const WEIGHT = { array: 1, object: 3, perVertex: 4, spare: 50_000 };
/** Each new key costs the engine far more than a repeated one. */
const KEYS = { least: 10_000, perVertex: 1 / 25 };

/** In Shift JIS, GBK and Big5, the second byte of a character can be that of a backslash. */
const HALF_CHARACTER = /(?<=[\x80-\uffff])\\/g;

/** Stands for a last line that breaks off, after one or more whole documents. */
export const CUT_LINE = Symbol("cut line");

/** Parses one JSON document, once its nesting and size are known to be within the limits. */
export function parseJson(text: string, limits: ReadLimits): unknown {
  const context = { limits };
  try {
    // `JSON.parse` stops at whatever follows the first value, so only that needs measuring.
    endOfValue(text, 0, context);
    return parseSpan(text, 0, text.length, context);
  } catch (error) {
    return parseJson(mendOrThrow(text, error), limits);
  }
}

/** Parses JSON that stands in a cell on one line of a table. */
export function parseCellJson(cell: string, line: number, context: Context): unknown {
  endOfValue(cell, 0, context);
  try {
    return JSON.parse(cell);
  } catch {
    const found =
      trailingComma(cell, 0, cell.length) === undefined ? show(cell) : "a trailing comma";
    throw unreadable(context, `expected valid JSON in the cell on line ${line}, found ${found}.`);
  }
}

/** Parses the documents of a text one at a time: a single one, NDJSON, or a JSON text sequence. */
export function* parseDocuments(source: string, context: Context): Generator<unknown> {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: RFC 7464 separates records with it.
  const content = /[^\s\x1e]/g;
  let text = source;
  let isFirst = true;
  for (let match = content.exec(text); match; match = content.exec(text)) {
    yield parseFrom(match.index);
    isFirst = false;
  }

  function parseFrom(start: number): unknown {
    try {
      const end = endOfValue(text, start, context);
      content.lastIndex = end ?? text.length;
      const isCut = !end && !isFirst && /^\{.*$/.test(text.slice(start).trimEnd());
      if (isCut && text.search(HALF_CHARACTER) < 0) return CUT_LINE;
      return parseSpan(text, start, content.lastIndex, context);
    } catch (error) {
      text = mendOrThrow(text, error);
      return parseFrom(start);
    }
  }
}

/** Blanks what may be halves of characters. That spoils only names. */
function mendOrThrow(text: string, error: unknown): string {
  if (text.search(HALF_CHARACTER) < 0) throw error;
  return text.replace(HALF_CHARACTER, "_");
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** An object's member, in whatever letter case. `name` is in lower case. */
export function member(object: unknown, name: string): unknown {
  if (!isObject(object)) return undefined;
  if (Object.hasOwn(object, name)) return object[name];
  const key = Object.keys(object).find((other) => other.toLowerCase() === name);
  return key === undefined ? undefined : object[key];
}

/** Finds where an array or object ends, if it does, without building it. */
function endOfValue(text: string, start: number, context: Context): number | undefined {
  const maxWeight = WEIGHT.perVertex * context.limits.maxVertices + WEIGHT.spare;
  const maxKeys = Math.max(KEYS.least, Math.floor(KEYS.perVertex * context.limits.maxVertices));
  const keys = new Set<string>();
  let lastString = start;
  let weight = 0;
  let depth = 0;
  // Most brackets stand between two vertices, where one step takes both.
  const syntax = /\](?:,\[)?|["[{}:]/g;
  for (syntax.lastIndex = start; syntax.test(text); ) {
    const k = syntax.lastIndex - 1;
    const char = text[k];
    if (char === '"') {
      lastString = k;
      syntax.lastIndex = endOfString(text, k) + 1;
    } else if (char === "[" || char === "{") {
      const closesOne = char === "[" && depth > 0 && text[k - 2] === "]" && text[k - 1] === ",";
      if (closesOne && --depth === 0) return k - 1;
      checkNesting(context, ++depth);
      weight += char === "[" ? WEIGHT.array : WEIGHT.object;
      if (weight > maxWeight) throw tooManyVertices(context, "more JSON than that many need");
    } else if (char === "]" || char === "}") {
      if (--depth <= 0) return k + 1;
    } else {
      if (keys.add(text.slice(lastString, k)).size > maxKeys) {
        throw unreadable(context, `expected at most ${maxKeys} different JSON keys, found more.`);
      }
      lastString = k;
    }
  }
  return undefined;
}

function parseSpan(text: string, start: number, end: number, context: Context): unknown {
  try {
    return JSON.parse(text.slice(start, end));
  } catch (error) {
    const [, reason, offset] =
      /^(.*?)(?: in JSON)?(?: at position (\d+).*| is not valid JSON)?$/s.exec(
        (error as SyntaxError).message,
      ) as RegExpExecArray;
    const comma = trailingComma(
      text,
      start,
      offset === undefined ? end : start + Number(offset) + 1,
    );
    if (comma !== undefined) {
      const found = `a trailing comma on line ${lineAt(text, comma)}`;
      throw unreadable(context, `expected valid JSON, found ${found}. Remove it.`);
    }
    const known = offset !== undefined || start > 0;
    const place = known ? ` on line ${lineAt(text, start + Number(offset ?? 0))}` : "";
    // The engine's message may quote several lines of the text.
    const fault = reason.replace(/\s+/g, " ").replace(/\.+$/, "");
    throw unreadable(context, `expected valid JSON, found a fault${place}: ${fault}.`);
  }
}

/** Engines blame the bracket that follows it. A span opens with one that trails the document before. */
function trailingComma(text: string, start: number, end: number): number | undefined {
  let comma: number | undefined;
  if (text[start] === ",") return start;
  for (let k = start; k < end; k++) {
    if (comma !== undefined && (text[k] === "]" || text[k] === "}")) return comma;
    if (text[k] === ",") comma = k;
    else if (text[k] > " ") comma = undefined;
    if (text[k] === '"') k = endOfString(text, k);
  }
  return undefined;
}

function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text[end - 1 - backslashes] === "\\") backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return text.length;
}
