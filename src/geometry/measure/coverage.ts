import { coveredGroundArea } from "../ground-area.ts";
import { Kernel } from "../kernel.ts";
import { placeDiscs, type Scene } from "./scene.ts";

/** The covered share of the region's ground area. */
export function coverageOf(
  scene: Scene,
  centers: Float64Array,
  r: number,
  kernel: Kernel = new Kernel(scene.rings),
): number {
  const discs = placeDiscs(scene, centers, r);
  const planar = kernel.evaluate(discs);
  const covered = scene.surface ? coveredGroundArea(kernel, discs, scene.surface) : planar;
  return asShare(covered / scene.area);
}

/** Keeps rounding from pushing a share out of [0, 1]. */
export function asShare(value: number): number {
  return Math.min(1, Math.max(0, value));
}
