import { padded, rectangle } from "../box.ts";
import { plainlyInside } from "../depths.ts";
import { outlineOf } from "../outline.ts";
import type { Ring } from "../rings.ts";
import type { Disc } from "../surface.ts";
import { coveredArea } from "./coverage.ts";
import { bothPartsOf, type Part } from "./parts.ts";
import { outerRadius, placeDisc, placeDiscs, type Scene } from "./scene.ts";

/** A rim that just touches the outline can be computed a few units in the last place beyond it. */
const TIE = 4 * Number.EPSILON;

const EQUATOR_CORNERS = 4096;

const image = new Float64Array(3);

/** The covered ground outside the region, counted once, as a share of the region's area. */
export function spillOf(scene: Scene, centers: Float64Array, r: number): number {
  const parts = bothPartsOf(scene, centers, r);
  return parts.reduce((sum, part) => sum + spilledArea(part, r), 0) / scene.area;
}

function spilledArea({ scene, centers, side }: Part, r: number): number {
  const { rings, surface } = scene;
  const outline = rings.length > 0 ? outlineOf(rings) : undefined;
  const all = placeDiscs(scene, centers, r);
  // Leaving out the discs that are wholly inside saves work, and makes no spill exactly 0.
  const crossing: number[] = [];
  const isInside = plainlyInside(rings, all);
  let reach = 0;
  for (let at = 0; at < all.length; at += 3) {
    if (isInside[at / 3]) continue;
    const [x, y, radius] = all.subarray(at, at + 3);
    const clear = radius * (1 - TIE);
    if (outline && outline.nearest(x, y, clear).distance >= clear && outline.contains(x, y))
      continue;
    crossing.push(x, y, radius);
    reach = Math.max(reach, Math.abs(x) + radius, Math.abs(y) + radius);
  }
  if (crossing.length === 0) return 0;

  const discs = Float64Array.from(crossing);
  const everywhere =
    side.equator < Infinity
      ? polygonLike(side.equator)
      : rectangle(padded({ minX: 0, minY: 0, maxX: 0, maxY: 0 }, 2 * reach + 1));
  const whole = coveredArea({ rings: [everywhere], surface }, discs);
  return Math.max(0, whole - (outline ? coveredArea(scene, discs) : 0));
}

/** A regular polygon with the area of a circle about the origin. */
function polygonLike(radius: number): Ring {
  const step = (2 * Math.PI) / EQUATOR_CORNERS;
  const out = radius * Math.sqrt(step / Math.sin(step));
  return Float64Array.from(
    { length: 2 * EQUATOR_CORNERS },
    (_, k) => out * (k % 2 ? Math.sin : Math.cos)(step * (k >> 1)),
  );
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
