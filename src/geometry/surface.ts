import { norm, type Position, type Transform } from "./rings.ts";

export interface Disc {
  x: number;
  y: number;
  r: number;
}

export type Vector = [x: number, y: number, z: number];

/** The sphere's lengths exceed the ground's by at most this share, which changes no faster a radian. */
export const SPHERE_EXCESS = 0.0034;

/**
 * Curved ground, drawn on the plane by a conformal map. Points are in the plane; radii, distances
 * and areas are on the ground. Where there is no surface, the plane is the ground.
 */
export interface Surface {
  /**
   * Writes the plane's image of the ground disc of radius `r` about (x, y). The image is slightly
   * off centre, and errs on the small side. Called for every disc of every evaluation.
   */
  disc(x: number, y: number, r: number, image: Disc): void;
  /** Plane length per ground length at a point. */
  scale(x: number, y: number): number;
  /** The ground distance between two points, never too short. */
  distance(ax: number, ay: number, bx: number, by: number): number;
  /**
   * A point's place in space, on the sphere that the map is drawn from. Its centre is the origin.
   * Lengths there are those on the ground, or up to `SPHERE_EXCESS` more.
   */
  lift(x: number, y: number): Vector;
  /** The point of the plane that lies in a direction from the sphere's centre. */
  drop(direction: Vector): Position;
  /** How far the true outline may stray from the straight edges that stand for it. */
  readonly outlineError: number;
  /** The largest radius that `disc` can draw. */
  readonly maxRadius: number;
  /**
   * Present where a single map holds a wide region. That map ends at a horizon about its far pole,
   * and `disc` draws no farther: this is the largest radius about a point that stays within it.
   */
  toHorizon?(x: number, y: number): number;
}

/** The scale that a search must allow for. On a map with no horizon it is near enough to 1. */
export function swellingAt(surface: Surface | undefined, x: number, y: number): number {
  return surface?.toHorizon ? surface.scale(x, y) : 1;
}

/** Likewise, the cap of the sphere that a disc is the image of; with no horizon, the disc itself. */
export function capOf(surface: Surface | undefined, disc: Disc): Disc {
  if (!surface?.toHorizon) return disc;
  const [diameter, out] = [2 * sphereRadiusOf(surface), norm(disc.x, disc.y)];
  const [near, far] = [Math.atan((out - disc.r) / diameter), Math.atan((out + disc.r) / diameter)];
  const factor = (diameter * Math.tan((near + far) / 2)) / out || 0;
  return { x: disc.x * factor, y: disc.y * factor, r: (diameter * (far - near)) / 2 };
}

export function passesHorizon(surface: Surface | undefined, { x, y, r }: Disc): boolean {
  return r > (surface?.toHorizon?.(x, y) ?? Infinity);
}

/** The radius of the sphere that the map is drawn from. */
export function sphereRadiusOf(surface: Surface): number {
  return surface.lift(0, 0)[2];
}

/** Between the user's coordinates and the plane, on which one unit is `unit` of the user's. */
export interface Frame {
  unit: number;
  toPlane: Transform;
  toUser: Transform;
  surface?: Surface;
  /** Present where centres are sent rounded. */
  snap?: Snap;
}

/** Where a point of the plane lies once it is rounded, or so many steps of the last decimal away. */
export type Snap = (x: number, y: number, across?: number, up?: number) => Position;
