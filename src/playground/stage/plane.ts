import { capCenterOf } from "../../earth/center.ts";
import { earthSurface } from "../../earth/ellipsoid-surface.ts";
import { wrapLongitude } from "../../earth/longitudes.ts";
import { stereographic } from "../../earth/stereographic.ts";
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
  /** Cuts rings at the edge of a map that has one. */
  cut?(rings: Position[][]): Position[][];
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

/** On the Earth, the solver's own conformal map about some paths: circles stay circles. */
export function planeAround(paths: Position[][], onEarth: boolean): Plane {
  if (!onEarth) return FLAT;
  const all = paths.flat();
  const stride = Math.ceil(all.length / SAMPLED_PLACES);
  const map = stereographic(capCenterOf(all.filter((_, k) => k % stride === 0)), 1);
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

export function ringsOn(plane: Plane, rings: Position[][]): Ring[] {
  return (plane.cut?.(rings) ?? rings).map((ring) =>
    Float64Array.from(ring.map(plane.project).flatMap(({ x, y }) => [x, y])),
  );
}

/** Circles as x, y, r triples in the plane. */
export function discsOn(plane: Plane, circles: { center: Position; r: number }[]): Float64Array {
  const discs = circles.map(({ center, r }) => plane.disc(center, r));
  return Float64Array.from(discs.flatMap(({ x, y, r }) => [x, y, r]));
}
