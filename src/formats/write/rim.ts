import type { Position } from "../../geometry/rings.ts";
import type { Drawing } from "../types.ts";

/** With 64 points the polygon falls short of the circle by 0.12% of r. Huge layouts get fewer. */
const POINTS = { most: 64, least: 12, perLayout: 200_000 };

/** A circle's rim, anticlockwise and open, with no more digits than show a millionth of it. */
export function rimOf(
  drawing: Drawing,
  center: Position,
  r: number,
  convert = (position: Position) => position,
): Position[] {
  const share = Math.floor(POINTS.perLayout / drawing.circles.length);
  const count = Math.max(POINTS.least, Math.min(POINTS.most, share));
  const rim = drawing.rim(center, r, count).map((position) => convert(position));
  // The span of y, since that of longitude means little across the antimeridian.
  const ys = rim.map(([, y]) => y);
  const decimals = Math.ceil(6 - Math.log10(Math.max(...ys) - Math.min(...ys)));
  if (!(decimals <= 20)) return rim;
  const round = (value: number) => Number(value.toFixed(Math.max(0, decimals)));
  return rim.map(([x, y]) => [round(x), round(y)]);
}

export function closed(ring: Position[]): Position[] {
  return [...ring, ring[0]];
}
