import { formatPosition, invalid } from "../../contract/refusals.ts";
import type { Position } from "../../geometry/rings.ts";
import type { Properties } from "../types.ts";
import { gapOf, isClosed, orderOf, strayOf } from "./paths.ts";
import type { Reading } from "./reading.ts";

export const FOR_POINTS =
  "To cover the points themselves, send them as demand. To cover the ground around them, set buffer.";
export const FOR_ROUTES =
  "To cover a corridor along a route, set buffer. To cover the route alone, send it as demand.";
const FOR_OUTLINES = "If it is an outline, end it with its first position.";
/** A path whose ends lie this share of its length apart encloses next to nothing. */
const STRAIGHT = 0.9;
/** So many rows show whether each has a name of its own. */
export const TELLING_ROWS = 12;

/** What a list or table says beside its positions. */
interface Signs {
  hasWeights: boolean;
  /** The properties of its first rows. */
  rows: Properties[];
}

/**
 * Adds a plain run of positions, which does not say what it is: most often an outline, but also a
 * route, scattered points, or two corners. One that ends where it began is always an outline.
 */
export function addOutline(path: Position[], reading: Reading, signs: Signs): void {
  const stray = path.length > 3 && strayOf(path);
  if (stray) {
    const detail = `${formatPosition(stray)} lies far from the other positions.`;
    reading.warn("stray-position", `${detail} Look for a lost sign, a swap or a missing value.`);
  }
  if (path.length === 0 || isClosed(path)) {
    reading.addPolygon([path]);
    return;
  }
  reading.warnOfUnreadSize();
  const isBuffered = reading.wants === "buffered";
  const { order, crossings } = orderOf(path);
  const { isLongest, isFar, share } = gapOf(path);
  const isRoute = isBuffered && (isFar || share > STRAIGHT);
  const { hasWeights } = signs;
  const hasNames = areNamedPlaces(signs.rows);
  const isScattered = hasWeights || order === "scattered" || (isBuffered && hasNames && !isRoute);
  if (isScattered && !isBuffered) throw scattered(path.length, crossings, hasWeights, reading);

  if (isScattered || path.length < (isBuffered ? 2 : 3)) {
    if (isScattered && !hasWeights) {
      reading.warn(
        "scattered-points",
        `read separate points. If they are a route, write it as a LineString. ${FOR_OUTLINES}`,
      );
    }
    for (const point of path) reading.addPoint(point);
  } else if (isRoute) {
    reading.warn("open-line", `the ends lie far apart, so read a route. ${FOR_OUTLINES}`);
    reading.addLine(path);
  } else {
    if (order === "tangled" || hasNames) {
      const detail = `joined ${path.length} positions into an outline, but they may be separate points.`;
      reading.warn("maybe-points", `${detail} ${FOR_POINTS}`);
    } else if (isFar) {
      warnOfFarEnds(reading);
    } else if (isBuffered && isLongest) {
      reading.warn(
        "open-line",
        "joined the ends into an outline. If it is a route, write it as a LineString.",
      );
    }
    reading.addPolygon([path]);
  }
}

/** Whether some column has another word in each row. Vertices are `A` or `Corner 7`, if anything. */
function areNamedPlaces(rows: Properties[]): boolean {
  const wordsOf = (value: unknown) =>
    typeof value === "string" ? value.match(/\p{L}{3,}|\p{Ideographic}+/gu)?.join() : undefined;
  return Object.keys(rows[0] ?? {}).some((column) => {
    const names = new Set(rows.map((row) => wordsOf(row[column])));
    return names.size === rows.length && rows.length > 2 && !names.has(undefined);
  });
}

export function warnOfFarEnds(reading: Reading): void {
  reading.warn(
    "open-line",
    `the ends lie far apart, and were joined to enclose an area. ${FOR_ROUTES}`,
  );
}

function scattered(count: number, crossings: number, hasWeights: boolean, reading: Reading): Error {
  const why = hasWeights ? "each with a weight of its own" : "whose edges would cross all over";
  const found = `found ${count} scattered points, ${why}`;
  // No repair would get through so many crossings either, and that refusal has its own code.
  const code = crossings > reading.limits.maxVertices / 4 ? "too-intricate" : "invalid-geometry";
  const { field } = reading;
  return invalid(
    code,
    field,
    `${field}: expected an outline, ${found}. ${FOR_POINTS} ${FOR_OUTLINES}`,
  );
}

/** The box between two opposite corners, with more vertices where a side's way round the Earth would be in doubt. */
export function ringOfBox([west, south]: Position, [east, north]: Position): Position[] {
  const between = (from: number, to: number) => {
    const span = to - from;
    if (span < 0) return [180, -180].filter((side) => side !== from && side !== to);
    return span >= 180 && span <= 360 ? [from + span / 3, to - span / 3] : [];
  };
  const [xs, ys] = [between(west, east), between(south, north)];
  return [
    ...[west, ...xs].map((x): Position => [x, south]),
    ...[south, ...ys].map((y): Position => [east, y]),
    ...[east, ...xs.toReversed()].map((x): Position => [x, north]),
    ...[north, ...ys.toReversed()].map((y): Position => [west, y]),
  ];
}

/** A column of this name, if its values differ, shows that the rows are points and not vertices. */
export function isWeightName(name: string): boolean {
  return /^(?:weight|demand|population)$/i.test(name);
}
