import type { StartEvent } from "../../contract/events.ts";
import { converterOf } from "../../earth/crs.ts";
import { earthSurface } from "../../earth/ellipsoid-surface.ts";
import { spanOf, wrapLongitude } from "../../earth/longitudes.ts";
import { stereographic } from "../../earth/stereographic.ts";
import { WORLD_MAP } from "../../earth/world-map.ts";
import { boxOf } from "../../geometry/box.ts";
import type { Point, Position, Ring } from "../../geometry/rings.ts";
import type { Disc } from "../../geometry/surface.ts";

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

const WORLD: Plane = {
  onEarth: true,
  project: (position) => WORLD_MAP.disc(position, 0),
  unproject: ({ x, y }) => WORLD_MAP.toLonLat(x, y),
  scaleAt: ({ y }) => WORLD_MAP.scale(y),
  disc: WORLD_MAP.disc,
  cut: WORLD_MAP.cut,
};

/** On the Earth, the solver's own conformal map about the region: circles stay circles. */
export function planeFor({ crs, outline = [] }: StartEvent): Plane {
  if (crs === "planar") return FLAT;
  const rings = ringsOn(FLAT, outline);
  const { west, east } = spanOf(rings);
  const { minY, maxY } = boxOf(rings);
  const map = stereographic([wrapLongitude((west + east) / 2), (minY + maxY) / 2], 1);
  const isFar = (place: Position) => Math.hypot(...map.toPlane(...place)) > FARTHEST * map.diameter;
  if (outline.some((ring) => ring.some(isFar))) return WORLD;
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

/** A layout as x, y, r triples in the plane. Its centres are in the region's own system. */
export function discsOn(
  plane: Plane,
  { projection }: StartEvent,
  { centers, r = 0 }: { centers: Position[]; r?: number },
): Float64Array {
  const { toLonLat } = converterOf(projection);
  const discs = new Float64Array(3 * centers.length);
  centers.forEach((center, index) => {
    const disc = plane.disc(toLonLat(...center), r);
    discs.set([disc.x, disc.y, disc.r], 3 * index);
  });
  return discs;
}
