import type { CircleSource, Feature, ReadLimits, RegionSource, Source, Where } from "../types.ts";
import { areasAmong } from "./areas.ts";
import { readInput } from "./detect.ts";
import { invalidGeometry, inventory } from "./errors.ts";
import { Reading, type ReadOptions } from "./reading.ts";

/**
 * Reads a region from a file's bytes, its text, or parsed JSON. The content tells the format.
 * Its features hold only polygons and discs, unless it is to be `buffered`.
 */
export function readRegion(
  input: unknown,
  limits: ReadLimits,
  field = "region",
  { where, buffered = false }: { where?: Where; buffered?: boolean } = {},
): RegionSource {
  const all: Feature[] = [];
  const wants = buffered ? "buffered" : "region";
  const reading = read(input, { wants, field, limits, where, visit: (each) => all.push(each) });
  const features = buffered ? all : areasAmong(all, reading);
  if (features.length === 0) throw invalidGeometry(reading, "expected a shape, found none.");
  if (buffered && reading.found.loops > 0) {
    reading.warn(
      "closed-line",
      "widened a closed line, but not what it encloses. For that, make it a polygon.",
    );
  }
  return { features, ...sourceOf(reading) };
}

/** Reads centres, with their radii where stated, from the same kinds of input, or from a result. */
export function readCircles(input: unknown, limits: ReadLimits, field: string): CircleSource {
  const circles: CircleSource["circles"] = [];
  function visit({ points, discs }: Feature): void {
    for (const center of points) circles.push({ center });
    for (const disc of discs) circles.push(disc);
  }
  const reading = read(input, { wants: "circles", field, limits, visit });

  const { polygons, shortRings, lines, points } = reading.found;
  const others = inventory({ polygon: polygons + shortRings, line: lines });
  if (others && circles.length === 0) {
    throw invalidGeometry(reading, `expected points, found only ${others}.`);
  }
  if (others) reading.warn("skipped-geometry", `skipped ${others}: only points are centres.`);
  if (points > 0) reading.warnOfUnreadSize();
  return { circles, ...sourceOf(reading) };
}

/**
 * Hands each feature to `visit` and keeps none, so that a million points cost little. A bare list
 * is of points here, and a third number is the property `weight`. Radii are only properties.
 */
export function readFeatures(input: unknown, options: Omit<ReadOptions, "wants">): Source {
  return sourceOf(read(input, { ...options, wants: "points" }));
}

function read(input: unknown, options: ReadOptions): Reading {
  const reading = new Reading(options);
  readInput(input, reading);
  reading.selection?.check(reading.field);
  return reading;
}

function sourceOf({ system, warnings }: Reading): Source {
  const isBare =
    system.isBare && system.convention === "planar" && system.declaredCrs === undefined;
  return { ...system, isBare, warnings };
}
