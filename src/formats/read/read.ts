import type { CircleSource, Feature, ReadLimits, RegionSource, Source, Where } from "../types.ts";
import { readInput } from "./detect.ts";
import { invalidGeometry, show } from "./errors.ts";
import { isLoop, Reading, type ReadOptions } from "./reading.ts";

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
  return { features, ...sourceOf(reading) };
}

function areasAmong(features: Feature[], reading: Reading): Feature[] {
  const { polygons, discs, lines, closedLines, points, shortRings } = reading.found;
  const outlines = polygons + discs === 0 ? closedLines : 0;
  const others = inventory({
    point: points,
    line: lines - outlines,
    "ring of fewer than 3 vertices": shortRings,
  });
  if (polygons + discs + outlines === 0) {
    const found = others ? `only ${others}` : "none";
    const fix = lines > 0 ? " To be an outline, a line must end where it began." : "";
    throw invalidGeometry(
      reading,
      `expected a polygon of at least 3 vertices, found ${found}.${fix}`,
    );
  }
  if (outlines > 0) {
    const taken = inventory({ "closed line": outlines });
    reading.warn("line-as-outline", `there is no polygon, so took ${taken} as the outline.`);
  }
  if (others) reading.warn("skipped-geometry", `skipped ${others}: only polygons have area.`);
  if (outlines > 0) {
    const rings = features.flatMap((feature) => feature.lines.filter(isLoop));
    return [{ ...features[0], polygons: [rings], lines: [], points: [] }];
  }
  return features
    .filter((feature) => feature.polygons.length + feature.discs.length > 0)
    .map((feature) => ({ ...feature, lines: [], points: [] }));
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
  if (reading.unreadSize && points > 0) {
    const fix = 'If it is one, name it "radius", alone or with m, km, mi, ft or nmi.';
    reading.warn("radius-not-read", `did not take ${show(reading.unreadSize)} as a radius. ${fix}`);
  }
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
  return { ...system, isBare: system.isBare && system.declaredCrs === undefined, warnings };
}

/** As in "2 points and 1 line". */
function inventory(counts: Record<string, number>): string {
  return Object.entries(counts)
    .filter(([, count]) => count > 0)
    .map(([noun, count]) => `${count} ${count > 1 ? noun.replace(/ of |$/, "s$&") : noun}`)
    .join(" and ");
}
