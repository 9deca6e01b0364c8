import { capCenterOf } from "../../earth/center.ts";
import { earthSurface } from "../../earth/ellipsoid-surface.ts";
import { wrapLongitude } from "../../earth/longitudes.ts";
import { stereographic } from "../../earth/stereographic.ts";
import { WORLD_MAP } from "../../earth/world-map.ts";
import type { Point, Position, Ring } from "../../geometry/rings.ts";
import type { Disc } from "../../geometry/surface.ts";

const SAMPLED_PLACES = 2000;

/** The plane that a region is drawn on. On the Earth, positions are longitude and latitude. */
export interface Plane {
  onEarth: boolean;
  project(position: Position): Point;
  unproject(point: Point): Position;
  /** Length in the plane for each unit on the ground. */
  scaleAt(point: Point): number;
  disc(center: Position, r: number): Disc;
  /** Whether it is the map of the world, which has edges. */
  isWorld?: boolean;
}

/** In diameters: 85° from the centre. A region that reaches farther is drawn on a map of the world. */
const FARTHEST = 0.92;

export const FLAT: Plane = {
  onEarth: false,
  project: ([x, y]) => ({ x, y }),
  unproject: ({ x, y }) => [x, y],
  scaleAt: () => 1,
  disc: ([x, y], r) => ({ x, y, r }),
};

const WHOLE_EARTH: Plane = {
  onEarth: true,
  project: (position) => WORLD_MAP.disc(position, 0),
  unproject: ({ x, y }) => WORLD_MAP.toLonLat(x, y),
  scaleAt: ({ y }) => WORLD_MAP.scale(y),
  disc: WORLD_MAP.disc,
  isWorld: true,
};

/** On the Earth, the solver's own conformal map about some paths: circles stay circles. */
export function planeAround(paths: Position[][], onEarth: boolean): Plane {
  if (!onEarth) return FLAT;
  const places = somePlacesOf(paths);
  const map = stereographic(capCenterOf(places), 1);
  const isFar = (place: Position) => Math.hypot(...map.toPlane(...place)) > FARTHEST * map.diameter;
  if (places.some(isFar)) return WHOLE_EARTH;
  const surface = earthSurface(map, 0);
  return {
    onEarth: true,
    project: (position) => FLAT.project(map.toPlane(...position)),
    unproject({ x, y }) {
      const [longitude, latitude] = map.toLonLat(x, y);
      return [wrapLongitude(longitude), latitude];
    },
    scaleAt: ({ x, y }) => surface.scale(x, y),
    disc(center, r) {
      const image = { x: 0, y: 0, r: 0 };
      surface.disc(...map.toPlane(...center), r, image);
      return image;
    },
  };
}

/** Some positions from all over. */
export function somePlacesOf(paths: Position[][]): Position[] {
  const all = paths.flat();
  const stride = Math.ceil(all.length / SAMPLED_PLACES);
  return all.filter((_, k) => k % stride === 0);
}

export function ringsOn(plane: Plane, rings: Position[][]): Ring[] {
  return (plane.isWorld ? WORLD_MAP.cut(rings) : rings).map((ring) => pathOn(plane, ring));
}

/** The outline that the server sends. */
export function outlineOn(plane: Plane, rings: Position[][]): Ring[] {
  return plane.isWorld ? [...WORLD_MAP.outline(rings)] : ringsOn(plane, rings);
}

/** Discs that run over an edge of the map, as they come in at the other. */
export function wrappedOn(plane: Plane, discs: Float64Array): number[] {
  const { width } = WORLD_MAP;
  const wrapped = [];
  for (let k = 0; plane.isWorld && k < discs.length; k += 3) {
    const [x, y, r] = discs.subarray(k, k + 3);
    if (Math.abs(x) + r > width / 2) wrapped.push(x - Math.sign(x) * width, y, r);
  }
  return wrapped;
}

/** Positions as x, y pairs in the plane. */
export function pathOn(plane: Plane, path: Position[]): Float64Array {
  return Float64Array.from(path.map(plane.project).flatMap(({ x, y }) => [x, y]));
}

/** Circles as x, y, r triples in the plane. */
export function discsOn(plane: Plane, circles: { center: Position; r: number }[]): Float64Array {
  const discs = circles.map(({ center, r }) => plane.disc(center, r));
  return Float64Array.from(discs.flatMap(({ x, y, r }) => [x, y, r]));
}
