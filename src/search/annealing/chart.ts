import type { Point, Position, Transform } from "../../geometry/rings.ts";
import { type Surface, sphereRadiusOf } from "../../geometry/surface.ts";

/** In radians: here a chart's scale has grown by 4%. */
const WIDEST = 0.4;
/** In radii. On a chart that is not ample, annealing has less work, and below the least it does nothing. */
export const CHART_REACH = { least: 6, ample: 15 };

/** Coordinates about one place of the plane, in which circles have a radius of 1. */
export interface LocalChart extends Point {
  /** The radius on the ground, and on the plane at that place. */
  r: number;
  unit: number;
  /** In radii: how far out the chart's scale is about even. */
  reach: number;
  fromPlane: Transform;
  toPlane: Transform;
}

/** On curved ground, the Möbius map z ÷ (1 + cz) takes the slope out of the plane's scale. */
export function chartAt({ x, y }: Point, r: number, surface?: Surface): LocalChart {
  const scaleAt = (dx: number, dy: number) => surface?.scale(x + dx, y + dy) ?? 1;
  const unit = r * scaleAt(0, 0);
  const real = Math.log(scaleAt(unit, 0) / scaleAt(-unit, 0)) / 4;
  const imaginary = Math.log(scaleAt(0, -unit) / scaleAt(0, unit)) / 4;
  const moebius = (u: number, v: number, sign: number): Position => {
    const a = 1 + sign * (real * u - imaginary * v);
    const b = sign * (real * v + imaginary * u);
    return [(u * a + v * b) / (a * a + b * b), (v * a - u * b) / (a * a + b * b)];
  };
  const toPlane: Transform = (u, v) => {
    const [dx, dy] = moebius(u, v, -1);
    return [x + unit * dx, y + unit * dy];
  };
  const fromPlane: Transform = (u, v) => moebius((u - x) / unit, (v - y) / unit, 1);
  const reach = surface ? (WIDEST * sphereRadiusOf(surface)) / r : Infinity;
  return { x, y, r, unit, reach, toPlane, fromPlane };
}
