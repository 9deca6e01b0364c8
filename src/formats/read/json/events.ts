import { invalidGeometry } from "../errors.ts";
import { radiusOf } from "../radius.ts";
import type { Reading } from "../reading.ts";
import { isObject, type JsonObject } from "./parse.ts";
import { itemsOf, positionOf } from "./positions.ts";

/** Whether a document is one of a solve's events, or at least shaped like its answer. */
export function isEvent(value: unknown): value is JsonObject {
  return isObject(value) && ("centers" in value || "best" in value || value.type === "start");
}

/** Reads the best layout of a saved event, and of any that follow it. */
export function readSavedEvents(
  first: JsonObject,
  rest: Iterable<unknown>,
  reading: Reading,
): void {
  if (reading.wantsArea) {
    throw invalidGeometry(reading, "expected a polygon, found the saved answer of a solve.");
  }
  let best = layoutOf(first);
  let last: unknown = first;
  // A stream that was cut may end within a line. The lines before it are whole answers.
  for (last of rest) best = layoutOf(last) ?? best;
  if (!best) throw invalidGeometry(reading, "expected a result or progress event, found neither.");
  if (last !== first && !(isObject(last) && last.type === "result")) {
    reading.warn("stream-cut", "the stream has no result at its end, so took its last layout.");
  }
  if (typeof first.crs === "string") reading.declareCrs(first.crs);
  reading.system.isBare = true;
  addLayout(best, reading);
}

/** An `iteration` is a working state, and may be worse than the answer before it. */
function layoutOf(event: unknown): JsonObject | undefined {
  if (!isObject(event) || event.type === "iteration") return undefined;
  if (isObject(event.best)) return event.best;
  return "centers" in event ? event : undefined;
}

function addLayout({ centers, r, radii }: JsonObject, reading: Reading): void {
  if (Array.isArray(centers) && Array.isArray(radii) && radii.length !== centers.length) {
    throw invalidGeometry(reading, `expected ${centers.length} radii, found ${radii.length}.`);
  }
  let index = 0;
  for (const [center, at] of itemsOf(centers, `${reading.field}.centers`, reading)) {
    const radius = radiusOf(Array.isArray(radii) ? radii[index++] : r);
    reading.feature(at, {}, () => reading.addPoint(positionOf(center, at, reading), radius));
  }
}
