import { padded, rectangle } from "../box.ts";
import { coveredGroundArea } from "../ground-area.ts";
import { Kernel } from "../kernel.ts";
import { outlineOf } from "../outline.ts";
import type { Rings } from "../rings.ts";
import type { Disc } from "../surface.ts";
import { outerRadius, placeDisc, placeDiscs, type Scene } from "./scene.ts";

/** A rim that just touches the outline can be computed a few units in the last place beyond it. */
const TIE = 4 * Number.EPSILON;

const image = new Float64Array(3);

/** The covered ground outside the region, counted once, as a share of the region's area. */
export function spillOf(scene: Scene, centers: Float64Array, r: number): number {
  const { rings, surface, area } = scene;
  const outline = outlineOf(rings);
  const all = placeDiscs(scene, centers, r);
  // Leaving out the discs that are wholly inside saves work, and makes no spill exactly 0.
  const crossing: number[] = [];
  let reach = 0;
  for (let at = 0; at < all.length; at += 3) {
    const [x, y, radius] = [all[at], all[at + 1], all[at + 2]];
    const excess = radius * (1 - TIE) - outline.depth(x, y);
    if (excess > 0) crossing.push(x, y, radius);
    reach = Math.max(reach, excess);
  }
  if (crossing.length === 0) return 0;

  const discs = Float64Array.from(crossing);
  const coveredIn = (region: Rings) => {
    const kernel = new Kernel(region);
    const planar = kernel.evaluate(discs);
    return surface ? coveredGroundArea(kernel, discs, surface) : planar;
  };
  const everywhere = [rectangle(padded(outline.box, 2 * reach + 1))];
  return Math.max(0, coveredIn(everywhere) - coveredIn(rings)) / area;
}

/** Decides by geometry whether a circle lies wholly within the region. */
export function liesWithin(scene: Scene, circle: Disc): boolean {
  return roomAround(scene, circle) >= -TIE * circle.r;
}

/** How far a circle's rim keeps from the outline, in the plane; negative where it crosses. */
export function roomAround(scene: Scene, { x, y, r }: Disc): number {
  placeDisc(scene, image, 0, x, y, outerRadius(scene, r));
  return outlineOf(scene.rings).depth(image[0], image[1]) - image[2];
}
