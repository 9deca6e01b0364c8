import type { Box } from "../geometry/box.ts";
import { convexHull } from "../geometry/hull.ts";
import { isWide } from "../geometry/map-sides.ts";
import type { Scene } from "../geometry/measure/scene.ts";
import { type Outline, outlineOf } from "../geometry/outline.ts";
import { areaOf, perimeterOf, type Ring } from "../geometry/rings.ts";

/** What the search needs to know of a region, all measured on the plane. */
export interface Domain {
  outline: Outline;
  hull: Ring;
  area: number;
  perimeter: number;
  /** The range of plane length per ground length. */
  minScale: number;
  maxScale: number;
}

/** The most that the scale reaches on either side of a wide region's map, up to the equator. */
const EQUATOR_SCALE = 2;
/** Each zoom samples a square of five by five points, half as wide as the last. */
const ZOOMS = 12;
const OFFSETS = [-1, -0.5, 0, 0.5, 1];

export function domainOf({ rings, surface }: Scene): Domain {
  const outline = outlineOf(rings);
  return {
    outline,
    hull: convexHull(rings),
    area: areaOf(rings),
    perimeter: perimeterOf(rings),
    minScale: surface ? leastIn(outline.box, (x, y) => surface.scale(x, y)) : 1,
    maxScale: isWide(rings)
      ? EQUATOR_SCALE
      : surface
        ? -leastIn(outline.box, (x, y) => -surface.scale(x, y))
        : 1,
  };
}

/** The least of a smooth function over a box. A grid drawn for a hair too large a scale has gaps. */
function leastIn(
  { minX, minY, maxX, maxY }: Box,
  valueAt: (x: number, y: number) => number,
): number {
  let best = { x: (minX + maxX) / 2, y: (minY + maxY) / 2, value: Infinity };
  for (let zoom = 1; zoom <= ZOOMS; zoom++) {
    const around = best;
    for (const across of OFFSETS) {
      for (const up of OFFSETS) {
        const x = Math.min(maxX, Math.max(minX, around.x + (across * (maxX - minX)) / 2 ** zoom));
        const y = Math.min(maxY, Math.max(minY, around.y + (up * (maxY - minY)) / 2 ** zoom));
        const value = valueAt(x, y);
        if (value < best.value) best = { x, y, value };
      }
    }
  }
  return best.value;
}

/**
 * The distance between neighbours when n centres spread evenly: as a lattice, or in single file.
 */
export function spacingOf(
  { area, perimeter }: Pick<Domain, "area" | "perimeter">,
  n: number,
): number {
  return Math.max(Math.sqrt((2 * area) / (Math.sqrt(3) * n)), perimeter / (4 * n));
}
