// Stage 1, structure-preserving initialisation: a hexagonal packing, turned to the polygon's
// principal direction, scaled to its size, centred on it, filtered, and topped up to n.

import { ROW_HEIGHT } from "../../../geometry/hexagon.ts";
import type { Point } from "../../../geometry/rings.ts";
import type { Rectangle } from "./calipers.ts";
import { insertCircles } from "./insert.ts";
import { type ConvexPolygon, depthFrom, depthIn } from "./polygon.ts";

/** The filter drops a centre that is nearer than this to the boundary, in lattice spacings. */
const MARGIN = 0.4;
const BISECTIONS = 16;

/** The first and last place of a row that pass the filter. Place p of row j lies at p + j/2. */
type Span = [first: number, last: number];

export function initialize(
  polygon: ConvexPolygon,
  box: Rectangle,
  n: number,
  safetyFactor: number,
): Point[] {
  const fit = tightestSpacing(polygon, box, n);
  const spacing = fit * safetyFactor;
  const packed = hexagonalLayers(filterRows(polygon, box, fit)).map(({ x, y }) =>
    place(polygon, box, x * spacing, y * spacing),
  );
  return insertCircles(polygon, packed, n, spacing);
}

function place({ center }: ConvexPolygon, { ux, uy }: Rectangle, x: number, y: number): Point {
  return { x: center.x + x * ux - y * uy, y: center.y + x * uy + y * ux };
}

/** The scale at which the filter leaves as many circles as it can, but no more than n. */
function tightestSpacing(polygon: ConvexPolygon, box: Rectangle, n: number): number {
  const fits = (spacing: number) =>
    filterRows(polygon, box, spacing).reduce((sum, [a, b]) => sum + Math.max(0, b - a + 1), 0) <= n;
  let loose = 2 * box.length;
  while (fits(loose / 2) && loose > box.length / (8 * n)) loose /= 2;
  let tight = loose / 2;
  for (let k = 0; k < BISECTIONS; k++) {
    const middle = (tight + loose) / 2;
    if (fits(middle)) loose = middle;
    else tight = middle;
  }
  return loose;
}

/** Which places of each row lie in the polygon. The middle span is row 0, through the centre. */
function filterRows(polygon: ConvexPolygon, box: Rectangle, spacing: number): Span[] {
  const reach = Math.floor(box.width / (spacing * ROW_HEIGHT));
  // The middle circle always passes, however thin the polygon.
  const { center } = polygon;
  const margin = Math.min(spacing * MARGIN, depthIn(polygon, center.x, center.y) / 2);
  return Array.from({ length: 2 * reach + 1 }, (_, index) => {
    const row = index - reach;
    const { x, y } = place(polygon, box, (row * spacing) / 2, row * spacing * ROW_HEIGHT);
    let [first, last] = [-Infinity, Infinity];
    for (const edge of polygon.edges) {
      const room = depthFrom(edge, x, y) - margin;
      const gain = (edge.ux * box.uy - edge.uy * box.ux) * spacing;
      if (gain > 0) first = Math.max(first, Math.ceil(-room / gain));
      else if (gain < 0) last = Math.min(last, Math.floor(-room / gain));
      else if (room < 0) last = -Infinity;
    }
    return [first, last];
  });
}

/**
 * The packing at unit spacing, hexagon by hexagon from the centre outwards. Walking each hexagon
 * by its rows skips what a thin polygon could never hold.
 */
function hexagonalLayers(spans: Span[]): Point[] {
  const reach = (spans.length - 1) / 2;
  const ends = spans.filter(([first, last]) => first <= last).flat();
  const layers = reach + ends.reduce((most, end) => Math.max(most, Math.abs(end)), 0);
  const points: Point[] = [];
  for (let layer = 0; layer <= layers; layer++) {
    const rows = Math.min(layer, reach);
    for (let row = -rows; row <= rows; row++) {
      const [first, last] = spans[row + reach];
      const [left, right] = [-layer - Math.min(0, row), layer - Math.max(0, row)];
      // A hexagon has all of its top and bottom rows, and the two ends of each row between.
      const stride = Math.abs(row) === layer ? 1 : right - left;
      for (let p = left; p <= right; p += stride) {
        if (p >= first && p <= last) points.push({ x: p + row / 2, y: row * ROW_HEIGHT });
      }
    }
  }
  return points;
}
