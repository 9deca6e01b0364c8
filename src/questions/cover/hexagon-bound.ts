// What equal discs can cover at best, since their cells have six sides on average. The proof is
// under "Bounds" in docs/method.md.

import { boxOf, padded } from "../../geometry/box.ts";
import { convexHull } from "../../geometry/hull.ts";
import { isWide } from "../../geometry/map-sides.ts";
import { coreArea } from "../../geometry/measure/core.ts";
import type { Scene } from "../../geometry/measure/scene.ts";
import { norm, perimeterOf, signedArea } from "../../geometry/rings.ts";
import { SPHERE_EXCESS, sphereRadiusOf } from "../../geometry/surface.ts";
import { strided } from "../../geometry/vertices.ts";

/** In radii. */
const CORE_DEPTH = 1 - Math.SQRT1_2;
/** In squared radii: what one side adds to the area that a cell can have. */
const SIDE_WORTH = (Math.sin(Math.PI / 3) - Math.PI / 6) / 2;
/** The hull of some of the vertices is a little shorter than that of all. */
export const HULL_VERTICES = 1000;

/** The share by which an area may be off. */
export function areaError({ surface }: Scene): number {
  return surface ? 1e-4 : 1e-12;
}

/** The part of a disc within a concentric regular hexagon. */
export function areaInHexagon(r: number, hexagonArea: number): number {
  const apothem = Math.sqrt(hexagonArea / (2 * Math.sqrt(3)));
  if (r <= apothem) return Math.PI * r * r;
  if (r >= (2 * apothem) / Math.sqrt(3)) return hexagonArea;
  const angle = Math.acos(apothem / r);
  return Math.PI * r * r - 6 * r * (r * angle - apothem * Math.sin(angle));
}

/**
 * Gives the area that n equal discs must leave bare, for any radius up to `largest`. Where they
 * must `coverAll`, only its sign is right.
 */
export function leastBare(
  scene: Scene,
  largest: number,
  coverAll = false,
): (n: number, r: number) => number {
  const { flatRadius, swelling } = flattening(scene, largest);
  const hasFixed = scene.fixed.length > 0;
  const girth = coverAll && !hasFixed ? girthOf(scene, flatRadius(largest)) : 0;
  let core: number | undefined;
  return (n, r) => {
    // Discs that need not overlap lose nothing, and the core takes long to measure.
    if (2 * Math.sqrt(3) * n * r * r <= scene.area && !hasFixed) return 0;
    core ??=
      coreArea(scene, CORE_DEPTH * flatRadius(largest), largest) - areaError(scene) * scene.area;
    const flat = flatRadius(r);
    const lostSides = Math.max(0, girth / flat - 2 * Math.PI);
    const hexagon = (core + SIDE_WORTH * lostSides * flat * flat) / n;
    return hexagon > 0 ? (n * (hexagon - areaInHexagon(flat, hexagon))) / swelling : 0;
  };
}

/** No more than the ground length of any path round the largest part, within 2r of it. */
function girthOf({ rings, surface }: Scene, r: number): number {
  if (isWide(rings)) return 0;
  const areas = rings.map(signedArea);
  const hull = convexHull([
    strided(rings[areas.indexOf(areas.reduce((a, b) => Math.max(a, b)))], HULL_VERTICES),
  ]);
  if (!surface) return perimeterOf([hull]);
  if (r > surface.maxRadius / 20) return 0;
  const { minX, minY, maxX, maxY } = padded(boxOf([hull]), 8 * r);
  const largestScale =
    (1 + SPHERE_EXCESS) * surface.scale(Math.max(-minX, maxX), Math.max(-minY, maxY));
  return perimeterOf([hull]) / largestScale;
}

/**
 * On the Earth, each cell is drawn on the plane that touches the sphere at its centre, where its
 * sides are straight. That gives a disc's radius there, and the most by which an area swells.
 */
function flattening({ surface, rings }: Scene, largest: number) {
  if (!surface) return { flatRadius: (r: number) => r, swelling: 1 };
  const sphere = sphereRadiusOf(surface) / (1 + SPHERE_EXCESS);
  const { minX, minY, maxX, maxY } = boxOf(rings);
  const span = isWide(rings) ? Infinity : norm(maxX - minX, maxY - minY) + 5 * largest;
  const stretch = 1 + SPHERE_EXCESS * Math.min(1, span / sphere);
  const flatRadius = (r: number) =>
    sphere * Math.tan(Math.min((stretch * r) / sphere, Math.PI / 2));
  const swelling = stretch ** 2 * (1 + (4 / 3) * (flatRadius(largest) / sphere) ** 2) ** 1.5;
  return { flatRadius, swelling };
}
