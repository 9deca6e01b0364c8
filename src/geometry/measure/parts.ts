import { isWide, type MapSide, sidesOf } from "../map-sides.ts";
import type { Transform } from "../rings.ts";
import type { Scene } from "./scene.ts";

/** A share of a region on one map, with the circles that matter to it. */
export interface Part {
  /** Its `area` is still the whole region's. */
  scene: Scene;
  centers: Float64Array;
  side: MapSide;
  /** The index in the whole layout of one of its discs. */
  indexOf(disc: number): number;
}

/** Allows for the ellipsoid, where a length on the ground is taken for an angle. */
const REACH_SLACK = 1.01;

/**
 * What a layout is measured on, part by part. A wide region has two parts, each with the circles
 * that can touch it. None of those holds the part's far pole, so no disc is inside out.
 */
export function partsOf(scene: Scene, centers: Float64Array, r: number): Part[] {
  return bothPartsOf(scene, centers, r).filter((part) => part.scene.rings.length > 0);
}

/** The same, with a part that has none of the region. */
export function bothPartsOf(scene: Scene, centers: Float64Array, r: number): Part[] {
  const sides = sidesOf(scene.rings);
  if (!isWide(scene.rings)) return [{ scene, centers, side: sides[0], indexOf: (disc) => disc }];
  const reach = Math.min(largestRadius(scene, r), scene.surface?.maxRadius ?? 0);
  return sides.map((side) => partOn(side, reach));

  function partOn(side: MapSide, reach: number): Part {
    // The equator's image has the sphere's diameter for its radius.
    const limit = side.equator * Math.tan(Math.PI / 4 + (REACH_SLACK * reach) / side.equator);
    const own = flippedWithin(centers, 2, side.flip, limit);
    const fixed = flippedWithin(scene.fixed, 3, side.flip, limit);
    const { radii } = scene;
    const indices = own.indices.concat(fixed.indices.map((i) => i + centers.length / 2));
    return {
      scene: {
        ...scene,
        rings: side.share,
        fixed: fixed.values,
        radii: radii && Float64Array.from(own.indices, (i) => radii[i]),
      },
      centers: own.values,
      side,
      indexOf: (disc) => indices[disc],
    };
  }
}

/** The records, each starting with x and y, that lie within `limit` of the origin once flipped. */
export function flippedWithin(
  records: Float64Array,
  stride: number,
  flip: Transform,
  limit: number,
) {
  const values = new Float64Array(records.length);
  const indices: number[] = [];
  for (let at = 0; at < records.length; at += stride) {
    const [x, y] = flip(records[at], records[at + 1]);
    if (x * x + y * y > limit * limit) continue;
    const to = stride * (indices.push(at / stride) - 1);
    values[to] = x;
    values[to + 1] = y;
    for (let k = 2; k < stride; k++) values[to + k] = records[at + k];
  }
  return { values: values.subarray(0, stride * indices.length), indices };
}

function largestRadius({ radii, fixed }: Scene, r: number): number {
  const own = radii?.reduce((most, each) => Math.max(most, each), r) ?? r;
  return fixed.reduce((most, value, at) => (at % 3 === 2 ? Math.max(most, value) : most), own);
}
