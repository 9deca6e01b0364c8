import type { Rings } from "../rings.ts";
import type { Disc, Surface } from "../surface.ts";

/** What a layout is scored on. It is shifted and scaled so that the region is about 1 across. */
export interface Scene {
  /** What needs cover. */
  rings: Rings;
  /** Its area on the ground. */
  area: number;
  surface?: Surface;
  /** Circles that never move, as x, y, r. An r of 0 stands for the layout's own radius. */
  fixed: Float64Array;
  /** One radius for each centre, where they differ. */
  radii?: Float64Array;
}

/** In the plane, where the region is about 1 across: how far off, or how large, a circle may be. */
export const MAX_LENGTH = 1e12;

const image: Disc = { x: 0, y: 0, r: 0 };

/**
 * The plane's discs of a layout, as x, y, r: first its own, then the fixed ones. Each radius is
 * reduced by `inset` on the ground.
 */
export function placeDiscs(scene: Scene, centers: Float64Array, r: number, inset = 0) {
  const { fixed, radii } = scene;
  const n = centers.length / 2;
  const discs = new Float64Array(3 * n + fixed.length);
  for (let i = 0; i < n; i++) {
    placeDisc(scene, discs, i, centers[2 * i], centers[2 * i + 1], (radii?.[i] ?? r) - inset);
  }
  for (let at = 0; at < fixed.length; at += 3) {
    placeDisc(scene, discs, n + at / 3, fixed[at], fixed[at + 1], (fixed[at + 2] || r) - inset);
  }
  return discs;
}

/** The centres alone, as discs of no radius, in the same order. */
export function placePoints(scene: Scene, centers: Float64Array): Float64Array {
  return placeDiscs({ ...scene, surface: undefined }, centers, 0, Infinity);
}

export function placeDisc(
  { surface }: Scene,
  discs: Float64Array,
  index: number,
  x: number,
  y: number,
  r: number,
): void {
  image.x = x;
  image.y = y;
  image.r = Math.max(r, 0);
  surface?.disc(x, y, Math.min(image.r, surface.maxRadius), image);
  discs[3 * index] = image.x;
  discs[3 * index + 1] = image.y;
  discs[3 * index + 2] = image.r;
}

/** The ground radius of each disc, in the order of `placeDiscs`. */
export function groundRadii({ fixed, radii }: Scene, n: number, r: number): Float64Array {
  const all = new Float64Array(n + fixed.length / 3).fill(r);
  if (radii) all.set(radii.subarray(0, n));
  for (let at = 2; at < fixed.length; at += 3) all[n + (at - 2) / 3] = fixed[at] || r;
  return all;
}

/** Whether some fixed circle keeps its own radius, whatever the layout's is. */
export function hasOwnRadii({ fixed }: Scene): boolean {
  return fixed.some((value, at) => at % 3 === 2 && value > 0);
}

/**
 * A radius whose image holds all of the ground disc of radius `r`, and the outline's error besides.
 * An image errs on the small side, by a share that grows as the square of the radius.
 */
export function outerRadius({ surface }: Pick<Scene, "surface">, r: number): number {
  if (!surface) return r;
  return r * (1 + 1e-9 + 0.003 * (r / surface.maxRadius) ** 2) + surface.outlineError;
}
