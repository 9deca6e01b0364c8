import type { Position } from "../../geometry/rings.ts";
import { invalidGeometry, show } from "./errors.ts";
import { radiusOf } from "./radius.ts";
import type { Reading } from "./reading.ts";

/** Reads bare coordinates: circles; or a ring, a list of rings, or a list of such lists. */
export function readLists(list: unknown[], reading: Reading): void {
  const path = reading.field;
  reading.system.isBare = true;
  if (!reading.wantsArea) {
    const third = reading.wants === "circles" ? "r" : "weight";
    for (const [item, at] of itemsOf(list, path, reading)) {
      const center = positionOf(item, at, reading, `[x, y] or [x, y, ${third}]`, 3);
      const value = (item as unknown[])[2];
      const properties = value === undefined ? {} : { [third]: value };
      reading.feature(at, properties, () => reading.addPoint(center, radiusOf(value)));
    }
    return;
  }
  const first = list.find((item) => !Array.isArray(item) || item.length > 0);
  if (!Array.isArray(first) || !Array.isArray(first[0])) {
    reading.feature(path, {}, () => reading.addPolygon([pathOf(list, path, reading)]));
  } else if (!Array.isArray(first[0][0])) {
    reading.feature(path, {}, () => reading.addPolygon(ringsOf(list, path, reading)));
  } else {
    for (const [rings, at] of itemsOf(list, path, reading)) {
      reading.feature(at, {}, () => reading.addPolygon(ringsOf(rings, at, reading)));
    }
  }
}

export function ringsOf(value: unknown, path: string, reading: Reading): Position[][] {
  return Array.from(itemsOf(value, path, reading), ([ring, at]) => pathOf(ring, at, reading));
}

export function pathOf(value: unknown, path: string, reading: Reading): Position[] {
  const items = itemsOf(value, path, reading);
  return reading.path(Array.from(items, ([item, at]) => positionOf(item, at, reading)));
}

/** A height and a measure may follow x and y. Any more are likely a flattened list of points. */
export function positionOf(
  value: unknown,
  path: string,
  reading: Reading,
  expected = "[x, y]",
  maxLength = 4,
): Position {
  if (Array.isArray(value) && value.length <= maxLength) {
    const [x, y] = value;
    if (Number.isFinite(x) && Number.isFinite(y)) return reading.position(x, y);
  }
  throw invalidGeometry(
    reading,
    `expected finite numbers ${expected} at ${path}, found ${show(value)}.`,
  );
}

/** A list's items, each with its path for messages. */
export function* itemsOf(
  value: unknown,
  path: string,
  reading: Reading,
): Generator<[item: unknown, path: string]> {
  if (!Array.isArray(value)) {
    throw invalidGeometry(reading, `expected a list at ${path}, found ${show(value)}.`);
  }
  for (let index = 0; index < value.length; index++) yield [value[index], `${path}[${index}]`];
}
