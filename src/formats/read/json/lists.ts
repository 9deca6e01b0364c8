import type { Position } from "../../../geometry/rings.ts";
import type { Properties } from "../../types.ts";
import { addOutline, isWeightName, TELLING_ROWS } from "../outline.ts";
import { isClosed } from "../paths.ts";
import { radiusAmong, radiusOf } from "../radius.ts";
import type { Reading } from "../reading.ts";
import { addBox } from "./figures.ts";
import { isObject } from "./parse.ts";
import { itemsOf, positionIn, positionOf, ringsOf } from "./positions.ts";

const NO_PROPERTIES: Properties = {};

/** Reads plain lists: of points or circles; or a ring, a list of rings, or a list of such lists. */
export function readLists(list: unknown[], reading: Reading): void {
  const path = reading.field;
  reading.system.isBare = true;
  const depth = depthOf(list);
  if (!reading.wantsArea || (depth <= 1 && hasRadii(list, reading))) {
    readPoints(list, reading);
  } else if (depth === 0 && list.length === 4) {
    reading.warn("corners-as-box", "took the four numbers as a box: west, south, east, north.");
    reading.feature(path, {}, () => addBox(list, path, reading));
  } else if (depth <= 1) {
    readOutline(list, reading);
  } else if (depth === 2) {
    reading.feature(path, {}, () => reading.addPolygon(ringsOf(list, path, reading)));
  } else {
    for (const [rings, at] of itemsOf(list, path, reading)) {
      reading.feature(at, {}, () => reading.addPolygon(ringsOf(rings, at, reading)));
    }
  }
}

/** 0 for a position, 1 for a ring, and so on. */
function depthOf(list: unknown[]): number {
  let item = list.find((each) => !Array.isArray(each) || each.length > 0);
  let depth = 0;
  for (; Array.isArray(item) && depth < 3; depth++) item = item[0];
  return isObject(item) ? depth + 1 : depth;
}

/** A third number is a height, unless it has a unit or the positions are too few for a ring. */
function hasRadii(list: unknown[], reading: Reading): boolean {
  return list.some((item) =>
    isObject(item)
      ? radiusAmong(Object.entries(item), reading) !== undefined
      : Array.isArray(item) &&
        item.length === 3 &&
        (typeof item[2] === "string" || (list.length < 3 && item[2] > 0)),
  );
}

function readPoints(list: unknown[], reading: Reading): void {
  const third = reading.wants === "points" ? "weight" : "r";
  for (const [item, at] of itemsOf(list, reading.field, reading)) {
    // A named position stands for both x and y.
    const isPair = Array.isArray(item) && isObject(item[0]) && item.length <= 2;
    const value = Array.isArray(item) ? item[isPair ? 1 : 2] : undefined;
    const properties = isObject(item) ? item : value === undefined ? {} : { [third]: value };
    reading.feature(at, properties, () => {
      const center = positionOf(
        isPair ? item[0] : item,
        at,
        reading,
        `[x, y] or [x, y, ${third}]`,
        3,
      );
      const r = isObject(item) ? radiusAmong(Object.entries(item), reading) : radiusOf(value);
      reading.addPoint(center, r);
    });
  }
}

function mayBeBox(item: unknown): boolean {
  return Array.isArray(item) && item.length === 4 && item[0] < item[2] && item[1] < item[3];
}

function readOutline(list: unknown[], reading: Reading): void {
  const { field, selection } = reading;
  const path: Position[] = [];
  const weights = new Set<unknown>();
  const rows: Properties[] = [];
  for (let index = 0; index < list.length; index++) {
    const item = list[index];
    const properties = isObject(item) ? item : NO_PROPERTIES;
    if (selection?.keeps(properties) === false) continue;
    if (rows.length < TELLING_ROWS) rows.push(properties);
    if (isObject(item)) weights.add(Object.entries(item).find(([name]) => isWeightName(name))?.[1]);
    path.push(positionIn(list, index, field, reading));
  }
  const hasThird = (item: unknown) => Array.isArray(item) && item.length === 3 && item[2] > 0;
  if (!isClosed(path) && list.length > 0 && list.every(hasThird)) {
    const fix =
      'If it is a radius, write each as {"circle": [x, y, r]}. If it is a weight, send the list as demand.';
    reading.warn("radius-not-read", `took the third number of each position as a height. ${fix}`);
  }
  if (list.length > 0 && list.every(mayBeBox)) {
    const fix = 'If they are boxes, write each as {"bbox": [west, south, east, north]}.';
    reading.warn("boxes-not-read", `took each list of four numbers as one position. ${fix}`);
  }
  reading.feature(field, rows[0] ?? NO_PROPERTIES, () =>
    addOutline(reading.path(path), reading, { hasWeights: weights.size > 1, rows }),
  );
}
