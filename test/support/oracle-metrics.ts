// A result's `metrics`, each straight from its definition.

import { halfChord, type Interval, oracleArea, oracleCoveredArea, unite } from "./oracle-area.ts";
import { edgesOf, keepSide, type Points, rangeOf } from "./oracle-edges.ts";
import { distance } from "./oracle-radius.ts";

export function oracleMetrics(rings: readonly Points[], circles: Points) {
  const covered = oracleCoveredArea(rings, circles);
  const usage = covered / totalArea(circles);
  const overflow = oracleOverflow(rings, circles);
  const leastOverOthers = (measure: typeof distance) =>
    circles.map((a, i) => Math.min(...circles.map((b, j) => (i === j ? Infinity : measure(a, b)))));
  const gaps = leastOverOthers((a, b) => distance(a, b) - a[2] - b[2]);
  return {
    coverage: covered / oracleArea(rings),
    usage,
    overlap: 1 - usage - overflow,
    overflow,
    spill: oracleSpill(rings, circles),
    boundaryCoverage: boundaryCoverage(rings, circles),
    minGap: circles.length > 1 ? Math.min(...gaps) : null,
    uniformity: evenness(circles.map((_, i) => cellArea(rings, circles, i))),
    distribution: circles.length > 1 ? evenness(leastOverOthers(distance)) : 1,
  };
}

export function oracleOverflow(rings: readonly Points[], circles: Points): number {
  return 1 - sum(circles.map((circle) => oracleCoveredArea(rings, [circle]))) / totalArea(circles);
}

export function oracleSpill(rings: readonly Points[], circles: Points): number {
  const [left, right] = rangeOf(circles.flatMap(([x, , r]) => [x - 2 * r, x + 2 * r]));
  const [low, high] = rangeOf(circles.flatMap(([, y, r]) => [y - 2 * r, y + 2 * r]));
  // biome-ignore format: one vertex a pair
  const around = [[left, low], [right, low], [right, high], [left, high]];
  const outside = oracleCoveredArea([around], circles) - oracleCoveredArea(rings, circles);
  return outside / oracleArea(rings);
}

function totalArea(circles: Points): number {
  return sum(circles.map(([, , r]) => Math.PI * r * r));
}

function boundaryCoverage(rings: readonly Points[], circles: Points): number {
  let perimeter = 0;
  let covered = 0;
  for (const [ax, ay, bx, by] of edgesOf(rings)) {
    const length = Math.hypot(bx - ax, by - ay);
    if (length === 0) continue;
    const chords = circles.map(([x, y, r]): Interval => {
      const foot = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / length;
      const half = halfChord(r, ((x - ax) * (by - ay) - (y - ay) * (bx - ax)) / length);
      return [foot - half, foot + half];
    });
    perimeter += length;
    covered += sum(
      unite(chords).map(([a, b]) => Math.max(0, Math.min(b, length) - Math.max(a, 0))),
    );
  }
  return covered / perimeter;
}

/** The area of the region that is nearest to centre i. Of coincident centres, the first has it. */
function cellArea(rings: readonly Points[], centers: Points, i: number): number {
  const [cx, cy] = centers[i];
  if (centers.findIndex(([x, y]) => x === cx && y === cy) < i) return 0;
  let cell = rings;
  for (const [ox, oy] of centers) {
    const side = (x: number, y: number) =>
      (x - (cx + ox) / 2) * (cx - ox) + (y - (cy + oy) / 2) * (cy - oy);
    cell = cell.map((ring) => keepSide(ring, side)).filter((ring) => ring.length > 0);
  }
  return cell.length > 0 ? oracleArea(cell) : 0;
}

function evenness(values: number[]): number {
  const mean = sum(values) / values.length;
  const deviation = Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / values.length);
  return mean > 0 ? 1 / (1 + deviation / mean) : 1;
}

function sum(values: number[]): number {
  return values.reduce((a, b) => a + b, 0);
}
