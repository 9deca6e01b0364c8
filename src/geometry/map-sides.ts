import type { Rings, Transform } from "./rings.ts";

/**
 * One side of the map that a region is drawn on. Most regions have only one.
 *
 * A region too wide for one map has two. The front is the north polar map, which is the plane. The
 * back is its mirror image in the equator, and so has the very same `Surface`.
 */
export interface MapSide {
  /** This side's own share of the region: up to the equator. The shares add up to the whole. */
  share: Rings;
  /** The same, running on for at least 60° past the equator. */
  sheet: Rings;
  /** From the plane to this side, and back. */
  flip: Transform;
  /** The radius of the equator's image; infinite where there is only one side. */
  equator: number;
}

/** Its own elements are the rings of both shares, which tell only how large it is. */
interface TwoSided extends Rings {
  sides: MapSide[];
}

/** Stands for the far pole, which has no image. In radii of the equator. */
export const FAR_POLE = 1e16;

const asItIs: Transform = (x, y) => [x, y];

export function isWide(region: Rings): region is TwoSided {
  return "sides" in region;
}

export function sidesOf(region: Rings): MapSide[] {
  if (isWide(region)) return region.sides;
  return [{ share: region, sheet: region, flip: asItIs, equator: Infinity }];
}

/** A wide region, from its northern and its southern part. */
export function twoSided(parts: Pick<MapSide, "share" | "sheet">[], equator: number): Rings {
  const flips = [asItIs, inversion(equator)];
  const sides = parts.map((part, k) => ({ ...part, flip: flips[k], equator }));
  return Object.assign(
    parts.flatMap(({ share }) => share),
    { sides },
  );
}

/** The side that has a point of the plane in its own hemisphere. */
export function sideAt(sides: MapSide[], x: number, y: number): number {
  return x * x + y * y > sides[0].equator ** 2 ? 1 : 0;
}

function inversion(radius: number): Transform {
  return (x, y) => {
    const squared = (x * x + y * y) / (radius * radius);
    return squared > FAR_POLE ** -2 ? [x / squared, y / squared] : [0, -FAR_POLE * radius];
  };
}
