import type { Position } from "../../../geometry/rings.ts";
import { parseAngle } from "../angles.ts";
import { ambiguous, invalidGeometry, show } from "../errors.ts";
import type { Reading } from "../reading.ts";
import { parseDecimal } from "../text.ts";
import { isObject, type JsonObject } from "./parse.ts";

const AXIS_NAMES = [
  { names: [/^_?(?:lng|lon|long|longitude)$/i, /^_?(?:lat|latitude)$/i], isLonLat: true },
  { names: [/^x$/i, /^y$/i], isLonLat: false },
];
/** Where web maps and their APIs keep a thing's position. */
const HOLDERS = ["center", "centre", "location", "position", "latLng", "latlng"];

/** The coordinates that an object names, unchecked: `{lat, lng}` and its kin, or `{x, y}`. */
export function namedPosition(
  value: unknown,
): { values: unknown[]; isLonLat: boolean } | undefined {
  if (!isObject(value)) return undefined;
  const holder = HOLDERS.map((name) => value[name]).find(isObject);
  return namedIn(value) ?? (holder && namedIn(holder));
}

function namedIn(object: JsonObject) {
  const keys = Object.keys(object);
  for (const { names, isLonLat } of AXIS_NAMES) {
    const [x, y] = names.map((name) => keys.find((key) => name.test(key)));
    if (x && y) return { values: [object[x], object[y]], isLonLat };
  }
  return undefined;
}

/** A height and a measure may follow x and y. Any more are likely a flattened list of points. */
export function positionOf(
  value: unknown,
  path: string,
  reading: Reading,
  expected = "[x, y]",
  maxLength = 4,
): Position {
  const named = namedPosition(value);
  const values = named ? named.values.map(coordinateOf) : value;
  if (Array.isArray(values) && values.length <= maxLength) {
    const [x, y] = values;
    if (Number.isFinite(x) && Number.isFinite(y)) {
      noteForm(named ? (named.isLonLat ? "{lat, lng}" : "{x, y}") : "[x, y]", path, reading);
      return reading.position(x, y);
    }
  }
  const found = named ? `the coordinates ${show(named.values)}` : show(value);
  const form = isObject(value) ? "{lat, lng}" : expected;
  throw invalidGeometry(reading, `expected finite numbers ${form} at ${path}, found ${found}.`);
}

/** Services often send degrees as text. */
function coordinateOf(value: unknown, axis: number): unknown {
  if (typeof value !== "string") return value;
  const plain = parseDecimal(value.trim());
  const angle = Number.isNaN(plain) && !/^[^,]*,\d{3}$/.test(value) && parseAngle(value);
  return angle && (angle.axis ?? axis) === axis ? angle.degrees : plain;
}

/** Bare positions may be in another order or system than named ones, so the two do not mix. */
function noteForm(form: string, path: string, reading: Reading): void {
  reading.positionForm ??= form;
  if (form !== reading.positionForm) {
    const found = `${form} at ${path}, after ${reading.positionForm}`;
    throw ambiguous(reading, `expected positions of one form, found ${found}. Write all alike.`);
  }
  if (form !== "[x, y]") reading.system.isBare = false;
  if (form === "{lat, lng}") reading.system.convention = "lonlat";
}

export function ringsOf(value: unknown, path: string, reading: Reading): Position[][] {
  return Array.from(itemsOf(value, path, reading), ([ring, at]) => pathOf(ring, at, reading));
}

export function pathOf(value: unknown, path: string, reading: Reading): Position[] {
  const list = listOf(value, path, reading);
  return reading.path(Array.from(list, (_, index) => positionIn(list, index, path, reading)));
}

/** An item of the list at `path`. Its own path is spelt out only where a message may need it. */
export function positionIn(
  list: unknown[],
  index: number,
  path: string,
  reading: Reading,
): Position {
  const item = list[index];
  const isPair = Array.isArray(item) && item.length === 2 && reading.positionForm === "[x, y]";
  if (!(isPair && Number.isFinite(item[0]) && Number.isFinite(item[1]))) {
    return positionOf(item, `${path}[${index}]`, reading);
  }
  // It is checked and counted, but a copy would only double what a large region holds.
  reading.position(item[0], item[1]);
  return item as Position;
}

function listOf(value: unknown, path: string, reading: Reading): unknown[] {
  if (Array.isArray(value)) return value;
  throw invalidGeometry(reading, `expected a list at ${path}, found ${show(value)}.`);
}

/** A list's items, each with its path for messages. */
export function* itemsOf(
  value: unknown,
  path: string,
  reading: Reading,
): Generator<[item: unknown, path: string]> {
  const list = listOf(value, path, reading);
  for (let index = 0; index < list.length; index++) yield [list[index], `${path}[${index}]`];
}
