import { coveredGroundArea } from "../ground-area.ts";
import { Kernel } from "../kernel.ts";
import { partsOf } from "./parts.ts";
import { placeDiscs, type Scene } from "./scene.ts";

/** The covered share of the region's ground area. A kernel that is `kept` serves a single map. */
export function coverageOf(scene: Scene, centers: Float64Array, r: number, kept?: Kernel): number {
  let covered = 0;
  for (const part of partsOf(scene, centers, r)) {
    const kernel = (part.scene === scene && kept) || new Kernel(part.scene.rings);
    const discs = placeDiscs(part.scene, part.centers, r);
    const planar = kernel.evaluate(discs);
    covered += scene.surface ? coveredGroundArea(kernel, discs, scene.surface) : planar;
  }
  return asShare(covered / scene.area);
}

/** Keeps rounding from pushing a share out of [0, 1]. */
export function asShare(value: number): number {
  return Math.min(1, Math.max(0, value));
}
