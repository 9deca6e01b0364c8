import type { Point } from "../../geometry/rings.ts";
import type { Disc } from "../../geometry/surface.ts";

/** Within this limit on its terms, a bend stretches no length near its disc by as much as half. */
export const MAX_BEND = 0.05;

/**
 * A gentle quadratic warp of the plane. With z a point of `disc` as a complex number of at most 1,
 * it moves that point by a·z² + b·z·z̄ + c·z̄² radii.
 */
export interface Bend {
  disc: Disc;
  /** The real and imaginary parts of a, b and c. */
  terms: number[];
}

export function bent(bend: Bend, point: Point): Point {
  const { x, y } = shiftAt(bend, point);
  return { x: point.x + x, y: point.y + y };
}

/** The point that `bent` takes here, to second order. */
export function unbent(bend: Bend, point: Point): Point {
  const first = shiftAt(bend, point);
  const { x, y } = shiftAt(bend, { x: point.x - first.x, y: point.y - first.y });
  return { x: point.x - x, y: point.y - y };
}

/** The mean of the squared shear, and of the squared change of length, within half a radius. */
export function strainOf({ terms }: Bend): { shear: number; swelling: number } {
  const [ax, ay, bx, by, cx, cy] = terms;
  return {
    shear: (bx ** 2 + by ** 2 + 4 * (cx ** 2 + cy ** 2)) / 8,
    swelling: ((2 * ax + bx) ** 2 + (2 * ay - by) ** 2) / 16,
  };
}

function shiftAt({ disc, terms: t }: Bend, point: Point): Point {
  const x = (point.x - disc.x) / disc.r;
  const y = (point.y - disc.y) / disc.r;
  const real = x * x - y * y;
  const imaginary = 2 * x * y;
  const squared = x * x + y * y;
  return {
    x: disc.r * ((t[0] + t[4]) * real + (t[5] - t[1]) * imaginary + t[2] * squared),
    y: disc.r * ((t[1] + t[5]) * real + (t[0] - t[4]) * imaginary + t[3] * squared),
  };
}
