import { enclosingDisc } from "../../geometry/enclosing-disc.ts";
import { norm, type Position } from "../../geometry/rings.ts";
import { type Disc, type Surface, sphereRadiusOf } from "../../geometry/surface.ts";

/** A distance that is exactly the radius can be computed a few units in the last place beyond it. */
const ON_RIM = 1 + 4 * Number.EPSILON;
/** An arc on the map's sphere, times these, is less and more than the distance on the ground. */
const ARC = { least: 0.9964, most: 1 + 1e-6 };
/** Past this share of the largest radius, a distance takes a true geodesic. */
const FAR = 0.22;
/** A circle is drawn in full while it reaches less than this share of the way to the far pole. */
const FAR_POLE_SLACK = 0.98;

/** What distances are measured on. */
export interface Ground {
  surface?: Surface;
  /** How far a point may lie from where the user's digits put it. */
  precision: number;
  /** Counts the distances that took a geodesic, which is a hundred times the work of the others. */
  geodesics: number;
}

export function groundOf({ surface }: Pick<Ground, "surface">, precision: number): Ground {
  return { surface, precision, geodesics: 0 };
}

export function distanceOn(ground: Ground, ax: number, ay: number, bx: number, by: number) {
  const { surface } = ground;
  if (ax === bx && ay === by) return 0;
  if (!surface) return norm(ax - bx, ay - by);
  const distance = surface.distance(ax, ay, bx, by);
  if (distance > FAR * surface.maxRadius) ground.geodesics++;
  return distance;
}

/** Whether two points are within `r` of each other. On the Earth, the sphere mostly settles that. */
export function areWithin(
  ground: Ground,
  ax: number,
  ay: number,
  bx: number,
  by: number,
  r: number,
  mayBeFar = false,
) {
  const { surface, precision } = ground;
  if (surface && (mayBeFar || r > FAR * surface.maxRadius)) {
    const diameter = 2 * sphereRadiusOf(surface);
    const swelling = norm(diameter, norm(ax, ay)) * norm(diameter, norm(bx, by));
    const halfSine = (diameter * norm(ax - bx, ay - by)) / swelling;
    const arc = diameter * Math.asin(Math.min(1, halfSine));
    if (ARC.most * arc + precision <= r) return true;
    if (ARC.least * arc > r) return false;
  }
  return distanceOn(ground, ax, ay, bx, by) <= r;
}

/** The share of `r` by which a ground disc's image may fall short of it, with room to spare. */
export function imageError({ surface }: Ground, r: number): number {
  return surface ? 1e-8 + 0.01 * (r / surface.maxRadius) ** 2 : 0;
}

/** Writes a disc on the plane whose points are all within `r` of (x, y), or on its rim. */
export function drawDisc(ground: Ground, x: number, y: number, r: number, image: Disc): void {
  const { surface } = ground;
  image.x = x;
  image.y = y;
  image.r = r * ON_RIM + ground.precision;
  surface?.disc(x, y, Math.min(Math.max(r, 0), surface.maxRadius), image);
}

/** Circles as discs on the plane. On the Earth they allow for a line's being drawn straight. */
export function imagesOf(ground: Ground, circles: Float64Array): Float64Array {
  const discs = new Float64Array(circles.length);
  const image = { x: 0, y: 0, r: 0 };
  const inset = ground.surface?.outlineError ?? 0;
  for (let at = 0; at < circles.length; at += 3) {
    drawDisc(ground, circles[at], circles[at + 1], circles[at + 2] - inset, image);
    discs[at] = image.x;
    discs[at + 1] = image.y;
    discs[at + 2] = image.r;
  }
  return discs;
}

/** Whether a circle may hold the place opposite the map's centre, and so be drawn too small. */
export function nearsFarPole({ surface }: Ground, x: number, y: number, r: number): boolean {
  if (!surface) return false;
  const diameter = 2 * sphereRadiusOf(surface);
  return r > FAR_POLE_SLACK * diameter * Math.atan2(diameter, norm(x, y));
}

/** The opposite place on the globe. The ellipsoid is alike there, so distances stay as they are. */
export function antipodeOf(surface: Surface, x: number, y: number): Position {
  const [east, north, up] = surface.lift(x, y);
  return surface.drop([-east, -north, -up]);
}

/**
 * As `imagesOf`, for one circle that nears the far pole: the image of its antipode, turned back.
 * The radius is negative where the circle is all that lies outside the disc.
 */
export function farImageOf(ground: Ground, x: number, y: number, r: number): Float64Array {
  const surface = ground.surface as Surface;
  const [atX, atY, radius] = imagesOf(ground, Float64Array.of(...antipodeOf(surface, x, y), r));
  const factor = (2 * sphereRadiusOf(surface)) ** 2 / (atX * atX + atY * atY - radius * radius);
  return Float64Array.of(-atX * factor, -atY * factor, radius * factor);
}

/** The centre of the smallest circle that holds some x, y pairs. */
export function middleOf({ surface }: Ground, points: ArrayLike<number>): Position {
  const disc = enclosingDisc(outermost(points));
  let { x, y } = disc;
  if (!surface || !(disc.r > 0)) return [x, y];
  // The image of a circle on the Earth lies off centre.
  const image = { x, y, r: 0 };
  let r = disc.r / surface.scale(x, y);
  for (let step = 0; step < 12; step++) {
    surface.disc(x, y, Math.min(r, surface.maxRadius), image);
    const shrink = surface.scale(x, y) / surface.scale(image.x, image.y);
    const [dx, dy] = [disc.x - image.x, disc.y - image.y];
    [x, y, r] = [x + dx * shrink, y + dy * shrink, (r * disc.r) / image.r];
    if (norm(dx, dy) < 1e-12 * disc.r) break;
  }
  return Number.isFinite(x + y) ? [x, y] : [disc.x, disc.y];
}

/** A few of many points that have the same smallest circle: the farthest joins until none is out. */
function outermost(points: ArrayLike<number>): ArrayLike<number> {
  if (points.length <= 16) return points;
  const few = [points[0], points[1]];
  for (;;) {
    const { x, y, r } = enclosingDisc(few);
    let [farthest, most] = [-1, (r * (1 + 1e-12)) ** 2];
    for (let at = 0; at < points.length; at += 2) {
      const squared = (points[at] - x) ** 2 + (points[at + 1] - y) ** 2;
      if (squared <= most) continue;
      farthest = at;
      most = squared;
    }
    if (farthest < 0 || few.length > 64) return few;
    few.push(points[farthest], points[farthest + 1]);
  }
}

/** How far the farthest of some x, y pairs is from a place. */
export function reachFrom(ground: Ground, [x, y]: Position, points: ArrayLike<number>): number {
  let reach = 0;
  for (let at = 0; at < points.length; at += 2) {
    if (ground.surface && areWithin(ground, x, y, points[at], points[at + 1], reach)) continue;
    reach = Math.max(reach, distanceOn(ground, x, y, points[at], points[at + 1]));
  }
  return reach;
}
