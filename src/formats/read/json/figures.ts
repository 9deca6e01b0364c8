import type { Position } from "../../../geometry/rings.ts";
import { invalidGeometry, show } from "../errors.ts";
import { ringOfBox } from "../outline.ts";
import { isLength, radiusAmong, radiusOf } from "../radius.ts";
import type { Reading } from "../reading.ts";
import { isObject, type JsonObject, member } from "./parse.ts";
import { addPolyline } from "./polyline.ts";
import { positionOf } from "./positions.ts";

const FIGURES = { bbox: addBox, circle: addCircle, polyline: addPolyline };
const KINDS = Object.keys(FIGURES) as (keyof typeof FIGURES)[];
const SIDES = ["west", "south", "east", "north"];

/** `{bbox}`, `{circle}`, `{polyline}`, or the bounds of a web map. GeoJSON has a `bbox` too. */
export function isFigure(value: unknown): value is JsonObject {
  if (!isObject(value) || member(value, "type") !== undefined) return false;
  return KINDS.some((kind) => member(value, kind) !== undefined) || cornersOf(value) !== undefined;
}

export function readFigure(figure: JsonObject, path: string, reading: Reading): void {
  const kind = KINDS.find((name) => member(figure, name) !== undefined);
  // Any other key would go unheeded: a `crs`, or a second figure.
  const extra = kind && Object.keys(figure).find((key) => key.toLowerCase() !== kind);
  if (extra) throw invalidGeometry(reading, `expected "${kind}" alone, found ${show(extra)} too.`);
  if (reading.positionForm === undefined) reading.system.isBare = kind !== "polyline";
  reading.feature(path, {}, () => {
    if (kind) FIGURES[kind](member(figure, kind), `${path}.${kind}`, reading);
    else addBox(figure, path, reading);
  });
}

export function addBox(box: unknown, path: string, reading: Reading): void {
  const corners = cornersOf(box);
  if (!corners) {
    throw invalidGeometry(
      reading,
      `expected [west, south, east, north] at ${path}, found ${show(box)}.`,
    );
  }
  const [low, high] = corners.map((corner) => positionOf(corner, path, reading));
  if (!runsOn(low, high, 0) || !runsOn(low, high, 1)) {
    const expected = "[west, south, east, north], the lesser corner first,";
    const isLonLat = low[0] <= 180 && high[0] >= -180 && high[0] < low[0] && low[1] < high[1];
    const hint = isLonLat ? " For a box over half way round the globe, add 360 to east." : "";
    throw invalidGeometry(
      reading,
      `expected ${expected} at ${path}, found ${show([...low, ...high])}.${hint}`,
    );
  }
  reading.addPolygon([ringOfBox(low, high)]);
}

/** A box may run on across the antimeridian, on whichever axis has the longitudes. */
function runsOn(low: Position, high: Position, axis: number): boolean {
  const [from, to] = [low[axis], high[axis]];
  return from < to || (from <= 180 && to >= -180 && from - to > 180);
}

function cornersOf(box: unknown): unknown[] | undefined {
  if (Array.isArray(box)) {
    if (box.length === 2 && typeof box[0] === "object") return box;
    // GeoJSON's has six numbers where there are heights.
    const half = box.length / 2;
    return half === 2 || half === 3 ? [box.slice(0, 2), box.slice(half, half + 2)] : undefined;
  }
  const [west, south, east, north] = SIDES.map((side) => member(box, side));
  if ([west, south, east, north].every((side) => side !== undefined)) {
    return [
      { lon: west, lat: south },
      { lon: east, lat: north },
    ];
  }
  const corners = ["southwest", "northeast"].map(
    (name) => member(box, name) ?? member(box, `_${name}`),
  );
  return corners.every(isObject) ? corners : undefined;
}

function addCircle(circle: unknown, path: string, reading: Reading): void {
  const isList = Array.isArray(circle);
  const center = isList ? (circle.length === 2 ? circle[0] : circle.slice(0, -1)) : circle;
  const r = isList
    ? radiusOf(circle.at(-1))
    : radiusAmong(Object.entries(isObject(circle) ? circle : {}), reading);
  if (typeof center !== "object" || !isLength(r) || r.value === 0) {
    const expected = '[x, y, r] with a radius above 0, such as 500 or "2km",';
    throw invalidGeometry(reading, `expected ${expected} at ${path}, found ${show(circle)}.`);
  }
  reading.addPoint(positionOf(center, path, reading, "[x, y, r]", 2), r);
}
