import { coveredGroundArea } from "../ground-area.ts";
import { Kernel } from "../kernel.ts";
import { partsOf } from "./parts.ts";
import { placeDiscs, type Scene } from "./scene.ts";

/** The covered share of the region's ground area. A kernel that is `kept` serves a single map. */
export function coverageOf(scene: Scene, centers: Float64Array, r: number, kept?: Kernel): number {
  let covered = 0;
  for (const part of partsOf(scene, centers, r)) {
    const discs = placeDiscs(part.scene, part.centers, r);
    covered += coveredArea(part.scene, discs, part.scene === scene ? kept : undefined);
  }
  return asShare(covered / scene.area);
}

/** The ground area that discs of the plane, as x, y, r, cover on one map. */
export function coveredArea(
  { rings, surface }: Pick<Scene, "rings" | "surface">,
  discs: Float64Array,
  kernel = new Kernel(rings, { isBrief: true }),
): number {
  const planar = kernel.evaluate(discs);
  return surface ? coveredGroundArea(kernel, discs, surface) : planar;
}

/** Keeps rounding from pushing a share out of [0, 1]. */
export function asShare(value: number): number {
  return Math.min(1, Math.max(0, value));
}
