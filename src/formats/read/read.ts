import type { CircleSource, ReadLimits, RegionSource } from "../types.ts";
import { readInput } from "./detect.ts";
import { invalidGeometry, show } from "./errors.ts";
import { Reading } from "./reading.ts";

/** Reads a region from a file's bytes, its text, or parsed JSON. The content tells the format. */
export function readRegion(input: unknown, limits: ReadLimits, field = "region"): RegionSource {
  const reading = new Reading("region", field, limits);
  readInput(input, reading);

  const outlines = reading.polygons.length === 0 ? reading.closedLines : [];
  const polygons = outlines.length > 0 ? [outlines] : reading.polygons;
  const others = inventory({
    point: reading.circles.length,
    line: reading.openLines + reading.closedLines.length - outlines.length,
    "ring of fewer than 3 vertices": reading.shortRings,
  });
  if (polygons.length === 0) {
    const found = others ? `only ${others}` : "none";
    const fix = reading.openLines > 0 ? " To be an outline, a line must end where it began." : "";
    throw invalidGeometry(
      reading,
      `expected a polygon of at least 3 vertices, found ${found}.${fix}`,
    );
  }
  if (outlines.length > 0) {
    const lines = inventory({ "closed line": outlines.length });
    reading.warn("line-as-outline", `there is no polygon, so took ${lines} as the outline.`);
  }
  if (others) reading.warn("skipped-geometry", `skipped ${others}: only polygons have area.`);
  return { polygons, ...sourceOf(reading) };
}

/** Reads centres, with their radii where stated, from the same kinds of input, or from a result. */
export function readCircles(input: unknown, limits: ReadLimits, field: string): CircleSource {
  const reading = new Reading("circles", field, limits);
  readInput(input, reading);

  const others = inventory({
    polygon: reading.polygons.length + reading.shortRings,
    line: reading.openLines + reading.closedLines.length,
  });
  if (others && reading.circles.length === 0) {
    throw invalidGeometry(reading, `expected points, found only ${others}.`);
  }
  if (others) reading.warn("skipped-geometry", `skipped ${others}: only points are centres.`);
  if (reading.unreadSize && reading.circles.some(({ r }) => r === undefined)) {
    const fix = 'If it is one, name it "radius", alone or with m, km, mi, ft or nmi.';
    reading.warn("radius-not-read", `did not take ${show(reading.unreadSize)} as a radius. ${fix}`);
  }
  return { circles: reading.circles, ...sourceOf(reading) };
}

function sourceOf({ declaredCrs, convention, warnings }: Reading) {
  return { ...(declaredCrs === undefined ? {} : { declaredCrs }), convention, warnings };
}

/** As in "2 points and 1 line". */
function inventory(counts: Record<string, number>): string {
  return Object.entries(counts)
    .filter(([, count]) => count > 0)
    .map(([noun, count]) => `${count} ${count > 1 ? noun.replace(/ of |$/, "s$&") : noun}`)
    .join(" and ");
}
