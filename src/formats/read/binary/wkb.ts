import type { Position } from "../../../geometry/rings.ts";
import { checkNesting, show, unreadable, unsupported } from "../errors.ts";
import type { Reading } from "../reading.ts";
import { viewOf } from "./bytes.ts";

const TYPE = { point: 1, line: 2, polygon: 3, collection: 7, last: 17 };
/** PostGIS marks these in the type's top bits. ISO adds 1000 for heights, and 2000 for measures. */
const FLAG = { z: 0x80000000, m: 0x40000000, srid: 0x20000000 };
const HEX_PREFIX = /^(?:\\{1,2}x|0x)/i;
/** A point takes 42 digits. Anything shorter is more likely an id. */
const HEX_HEAD = /^(?:\\{1,2}x|0x)?(0[01][\da-f]{40})/i;

export function isWkb(bytes: Uint8Array): boolean {
  return bytes.length >= 9 && typeAt(viewOf(bytes), 0).isKnown;
}

export function isHexWkb(text: string): boolean {
  const head = headOfHex(text);
  return head !== undefined && isWkb(head);
}

/** The name of its type, without the "multi". */
export function typeOfHexWkb(text: string): string {
  const { type } = typeAt(viewOf(headOfHex(text) as Uint8Array), 0);
  return type < TYPE.collection ? ["polygon", "point", "linestring"][type % 3] : "collection";
}

function headOfHex(text: string): Uint8Array | undefined {
  const digits = HEX_HEAD.exec(text)?.[1];
  return digits === undefined ? undefined : bytesOfHex(digits);
}

export function addHexWkb(text: string, place: string, reading: Reading, r?: unknown): void {
  const digits = text.replace(HEX_PREFIX, "");
  const stray = /[^\da-f]/i.exec(digits);
  if (stray) {
    const found = show(digits.slice(stray.index));
    throw unreadable(reading, `expected hexadecimal digits in ${place}, found ${found}.`);
  }
  addWkb(bytesOfHex(digits), place, reading, r);
}

/** Adds one geometry in WKB, ISO WKB or EWKB to the feature being read. `r` is its points' radius. */
export function addWkb(bytes: Uint8Array, place: string, reading: Reading, r?: unknown): void {
  const view = viewOf(bytes);
  const damaged = () => unreadable(reading, `${place} is damaged or cut short.`);
  let at = 0;
  let isLittleEndian = true;
  geometry(1);
  if (at < bytes.length) {
    throw unreadable(
      reading,
      `expected one geometry in ${place}, found ${bytes.length - at} more bytes.`,
    );
  }

  function geometry(depth: number): void {
    checkNesting(reading, depth);
    const start = take(5);
    const { type, isKnown, dimensions, hasSrid } = typeAt(view, start);
    if (!isKnown) throw damaged();
    isLittleEndian = bytes[start] === 1;
    // PostGIS writes 0, and once wrote -1, for "unknown".
    const srid = hasSrid ? count() | 0 : 0;
    if (srid > 0) reading.declareCrs(`EPSG:${srid}`);

    if (type === TYPE.point) {
      const [x, y] = coordinates(dimensions);
      // An empty point has no count to be zero.
      if (!Number.isNaN(x) || !Number.isNaN(y)) reading.addPoint(reading.position(x, y), r);
    } else if (type === TYPE.line) {
      reading.addLine(path(dimensions));
    } else if (type === TYPE.polygon) {
      const rings: Position[][] = [];
      for (let left = count(); left > 0; left--) {
        const ring = path(dimensions);
        if (ring.length > 0) rings.push(ring);
      }
      reading.addPolygon(rings);
    } else if (type <= TYPE.collection) {
      for (let left = count(); left > 0; left--) geometry(depth + 1);
    } else {
      throw unsupported(
        reading,
        `a curve or a surface in ${place}`,
        "Straighten it, as ST_CurveToLine does.",
      );
    }
  }

  function path(dimensions: number): Position[] {
    const length = count();
    if (at + 8 * dimensions * length > bytes.length) throw damaged();
    const positions: Position[] = [];
    while (positions.length < length) positions.push(reading.position(...coordinates(dimensions)));
    return reading.path(positions);
  }

  function coordinates(dimensions: number): Position {
    const start = take(8 * dimensions);
    return [view.getFloat64(start, isLittleEndian), view.getFloat64(start + 8, isLittleEndian)];
  }

  function count(): number {
    return view.getUint32(take(4), isLittleEndian);
  }

  function take(size: number): number {
    at += size;
    if (at > bytes.length) throw damaged();
    return at - size;
  }
}

function typeAt(view: DataView, start: number) {
  const word = view.getUint32(start + 1, view.getUint8(start) === 1);
  const code = word & ~(FLAG.z | FLAG.m | FLAG.srid);
  const extras =
    [0, 1, 1, 2][Math.floor(code / 1000)] + (word & FLAG.z ? 1 : 0) + (word & FLAG.m ? 1 : 0);
  const type = code % 1000;
  const isKnown =
    view.getUint8(start) <= 1 && code < 4000 && type >= TYPE.point && type <= TYPE.last;
  return { type, isKnown, dimensions: 2 + extras, hasSrid: (word & FLAG.srid) !== 0 };
}

function bytesOfHex(digits: string): Uint8Array {
  return new Uint8Array(digits.length >> 1).map((_, k) =>
    Number.parseInt(digits.slice(2 * k, 2 * k + 2), 16),
  );
}
