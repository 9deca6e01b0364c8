import type { Position } from "../../geometry/rings.ts";
import { checkNesting, lineAt, show, unreadable } from "./errors.ts";
import type { Reading } from "./reading.ts";
import { parseDecimal } from "./text.ts";

const KIND = /^(MULTI)?(POINT|LINESTRING|LINEARRING|POLYGON|GEOMETRYCOLLECTION)(?:ZM?|M)?$/;
const TAG = "[a-z]{0,10}(?:point|string|ring|polygon|collection|curve|surface) ?(?:zm?|m)? ?";
const PLAIN_PAIR = / ?(-?\d{1,99}(?:\.\d+)?) (-?\d{1,99}(?:\.\d+)?),/y;
const START = new RegExp(`^(?:srid ?=|${TAG}(?:empty\\b|\\( ?(?:[-+.\\d(]|$|empty|${TAG})))`, "i");

/** Looks past the first word, which may also open a table: `Polygon (north field)`. */
export function isWkt(text: string): boolean {
  return START.test(text.trimStart().slice(0, 200).replace(/\s+/g, " "));
}

/**
 * Reads one or more geometries in WKT or EWKT. The libraries tried either pass over trailing text
 * and broken numbers, or refuse sound ones such as `.5`; none stops at a limit.
 */
export function readWkt(text: string, reading: Reading, row?: WktRow): void {
  const tokens = /\s*([(),;=]|[^\s(),;=]*)/y;
  let token = "";
  let dimensions = 0;
  let geometries = 0;

  if (!row) reading.system.isBare = true;
  advance();
  while (token !== "") {
    if (accept("SRID")) srid();
    if (row) geometry(1);
    else reading.feature(`geometry ${++geometries}`, {}, () => geometry(1));
    // `where` finds no properties here, and so leaves the geometry unread.
    if (!row && reading.selection) return;
    if (!accept(";")) accept(",");
  }

  function srid(): void {
    expect("=");
    const code = number();
    // PostGIS writes 0, and once wrote -1, for "unknown".
    if (code > 0) reading.declareCrs(`EPSG:${code}`);
    expect(";");
  }

  function geometry(depth: number): void {
    checkNesting(reading, depth);
    const [, multi, kind] = KIND.exec(token.toUpperCase()) ?? [];
    if (!kind) fail("POLYGON, MULTIPOLYGON, or another geometry with straight edges");
    advance();
    if (/^(?:ZM?|M)$/i.test(token)) advance();
    dimensions = 0;
    if (kind === "GEOMETRYCOLLECTION") list(() => geometry(depth + 1));
    else if (multi) list(() => part(kind));
    else part(kind);
  }

  function part(kind: string): void {
    if (kind === "POLYGON") {
      const rings: Position[][] = [];
      list(() => rings.push(path()));
      reading.addPolygon(rings);
    } else if (kind !== "POINT") {
      reading.addLine(path());
    } else {
      // The points of a MULTIPOINT may go without their own brackets.
      const centers = Number.isNaN(parseDecimal(token)) ? path() : [position()];
      for (const center of centers) reading.addPoint(center, row?.r);
    }
  }

  function path(): Position[] {
    const positions: Position[] = [];
    list(() => {
      if (dimensions === 2) readPlainPairs(positions);
      positions.push(position());
    });
    return reading.path(positions);
  }

  /** Takes a position and its comma at a time, for as long as they are of the usual form. */
  function readPlainPairs(positions: Position[]): void {
    PLAIN_PAIR.lastIndex = tokens.lastIndex - token.length;
    tokens.lastIndex = PLAIN_PAIR.lastIndex;
    for (let pair = PLAIN_PAIR.exec(text); pair; pair = PLAIN_PAIR.exec(text)) {
      positions.push(reading.position(Number(pair[1]), Number(pair[2])));
      tokens.lastIndex = PLAIN_PAIR.lastIndex;
    }
    advance();
  }

  function position(): Position {
    const point = reading.position(number(), number());
    let count = 2;
    for (; count < 4 && isHeightOrMeasure(token); count++) advance();
    // A lost comma, or a decimal comma, would otherwise pass for a height.
    if (dimensions > 0 && count !== dimensions) {
      fail(`${dimensions} numbers in each position, as in the first,`, `${count}.`);
    }
    dimensions = count;
    return point;
  }

  function list(item: () => void): void {
    if (accept("EMPTY")) return;
    expect("(");
    do item();
    while (accept(","));
    if (!accept(")")) fail('"," or ")"');
  }

  function number(): number {
    const value = parseDecimal(token);
    if (!Number.isFinite(value)) fail("a finite number");
    advance();
    return value;
  }

  function expect(word: string): void {
    if (!accept(word)) fail(show(word));
  }

  function accept(word: string): boolean {
    if (token !== word && (token.length !== word.length || token.toUpperCase() !== word))
      return false;
    advance();
    return true;
  }

  function advance(): void {
    token = (tokens.exec(text) as RegExpExecArray)[1];
  }

  function fail(
    expected: string,
    found = token ? `${show(token)}.` : "the end. Is it cut short?",
  ): never {
    const line = (row?.line ?? 1) - 1 + lineAt(text, tokens.lastIndex - token.length);
    throw unreadable(reading, `expected ${expected} in the WKT on line ${line}, found ${found}`);
  }
}

/** The row of a table that holds the text, and is its feature. */
interface WktRow {
  line: number;
  /** The radius of its points. */
  r?: unknown;
}

function isHeightOrMeasure(token: string): boolean {
  return token !== "," && (!Number.isNaN(parseDecimal(token)) || /^(?:nan|null)$/i.test(token));
}
