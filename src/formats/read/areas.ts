import { boxOf } from "../../geometry/box.ts";
import type { Position } from "../../geometry/rings.ts";
import { ringOf } from "../../geometry/vertices.ts";
import type { Feature } from "../types.ts";
import { invalidGeometry, inventory } from "./errors.ts";
import { FOR_POINTS, FOR_ROUTES, ringOfBox } from "./outline.ts";
import { isLoop } from "./paths.ts";
import type { Reading } from "./reading.ts";

/** Past this many, closed lines are not searched for holes, but read even-odd all together. */
const MAX_SEPARATE_LOOPS = 5000;

/** Keeps what has area: polygons and discs, or else closed lines, or else the box of two corners. */
export function areasAmong(features: Feature[], reading: Reading): Feature[] {
  const { polygons, discs, lines, loops, points, shortRings } = reading.found;
  if (polygons === 0 && reading.badRadius) throw reading.badRadius;
  if (polygons === 0 && points > 0) reading.warnOfUnreadSize();
  const outlines = polygons + discs === 0 ? loops : 0;
  const others = inventory({
    point: points,
    line: lines - outlines,
    "ring of fewer than 3 vertices": shortRings,
  });
  if (polygons + discs + outlines === 0) {
    const box = points === 2 && lines + shortRings === 0 && boxAround(features, reading);
    if (box) return [box];
    const found = `found ${others ? `only ${others}` : "none"}.${advice(lines, points)}`;
    throw invalidGeometry(reading, `expected a polygon of at least 3 vertices, ${found}`);
  }
  if (outlines > 0) {
    const taken = `took ${inventory({ "closed line": outlines })} as the outline`;
    reading.warn("line-as-outline", `there is no polygon, so ${taken}. ${FOR_ROUTES}`);
  }
  if (others) {
    reading.warn("skipped-geometry", `skipped ${others}: they have no area, unless buffer is set.`);
  }
  return (outlines > 0 ? enclosedByLoops(features) : features)
    .filter((feature) => feature.polygons.length + feature.discs.length > 0)
    .map((feature) => ({ ...feature, lines: [], points: [] }));
}

function advice(lines: number, points: number): string {
  if (lines > 0) return ` To be an outline, a line must end where it began. ${FOR_ROUTES}`;
  return points > 0 ? ` A point with a radius is a disc. ${FOR_POINTS}` : "";
}

function boxAround(features: Feature[], reading: Reading): Feature | undefined {
  const [a, b] = features.flatMap(({ points }) => points);
  if (a[0] === b[0] || a[1] === b[1]) return undefined;
  const corner = (pick: typeof Math.min): Position => [pick(a[0], b[0]), pick(a[1], b[1])];
  const [low, high] = [corner(Math.min), corner(Math.max)];
  // Corners on either side of the antimeridian lie nearer across it.
  if (reading.system.convention !== "planar" && high[0] - low[0] > 180) {
    [low[0], high[0]] = [high[0], low[0]];
  }
  reading.warn("corners-as-box", `took the two points as opposite corners of a box. ${FOR_POINTS}`);
  return { ...features[0], polygons: [[ringOfBox(low, high)]], points: [] };
}

/** Lines do not say which are holes. If one may lie within another, all make one polygon. */
function enclosedByLoops(features: Feature[]): Feature[] {
  const enclosed = features
    .map((feature) => ({ ...feature, polygons: [feature.lines.filter(isLoop)] }))
    .filter(({ polygons }) => polygons[0].length > 0);
  const loops = enclosed.map(({ polygons }) => polygons[0]);
  if (loops.length <= MAX_SEPARATE_LOOPS && !mayNest(loops)) return enclosed;
  return [{ ...enclosed[0], polygons: [loops.flat()] }];
}

function mayNest(polygons: Position[][][]): boolean {
  const boxes = polygons.map((rings) => boxOf(rings.map(ringOf)));
  return boxes.some((a) =>
    boxes.some((b) => a.minX < b.minX && a.minY < b.minY && a.maxX > b.maxX && a.maxY > b.maxY),
  );
}
