import type { Position } from "../../../geometry/rings.ts";
import { isLoop } from "../paths.ts";
import type { Reading } from "../reading.ts";
import { parseDecimal } from "../text.ts";
import { type Cursor, type Dialect, Pending, type TagReader } from "./tags.ts";

const FEATURES = new Map([
  ["wpt", "waypoint"],
  ["rte", "route"],
  ["trk", "track"],
]);
const VERTEX = /^(?:trkpt|rtept)$/;

export const GPX: Dialect = { format: "GPX", root: /^gpx$/, open: gpxReader };

/** Waypoints are points, and routes and tracks are lines. */
function gpxReader({ open, fail }: Cursor, reading: Reading): TagReader {
  const counts = new Map<string, number>();
  const path: Position[] = [];
  let feature = new Pending();
  let isLeaf = false;
  return { enter, leave };

  function enter(name: string, attributes: Record<string, string>): void {
    isLeaf = true;
    if (FEATURES.has(name) && open.length === 1) feature = new Pending();
    if (name === "wpt") feature.points.push(positionOf(attributes));
    // Garmin keeps the road between two points of a route in `rpt`.
    else if (VERTEX.test(name) || name === "rpt") path.push(positionOf(attributes));
  }

  function leave(name: string, text: string): void {
    if (/^(?:trkseg|rte|trk)$/.test(name) && path.length > 0)
      feature.lines.push(reading.path(path.splice(0)));
    const kind = open.length === 1 && FEATURES.get(name);
    if (kind) {
      counts.set(kind, (counts.get(kind) ?? 0) + 1);
      if (reading.wants === "region") joinPauses(feature.lines);
      feature.addTo(reading, `${kind} ${counts.get(kind)}`);
    } else if (isLeaf && text.trim() && !open.some((tag) => VERTEX.test(tag))) {
      feature.properties[name] ??= text.trim();
    }
    isLeaf = false;
  }

  function positionOf({ lon = "", lat = "" }: Record<string, string>): Position {
    const [x, y] = [lon, lat].map((text) => parseDecimal(text.trim()));
    if (!Number.isFinite(x + y)) fail("decimal degrees for lat and lon", `${lat} ${lon}`.trim());
    return reading.position(x, y);
  }
}

/** A receiver starts a new segment after each pause, even on one walk around a boundary. */
function joinPauses(segments: Position[][]): void {
  const whole = segments.flat();
  if (!segments.every(isLoop) && isLoop(whole)) segments.splice(0, segments.length, whole);
}
