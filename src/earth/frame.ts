import type { Position } from "../geometry/rings.ts";
import type { Frame } from "../geometry/surface.ts";
import { converterOf } from "./crs.ts";
import { earthSurface } from "./ellipsoid-surface.ts";
import { wrapLongitude } from "./longitudes.ts";
import { stereographic } from "./stereographic.ts";

/** How the user's coordinates relate to the solver's plane, as plain data. */
export interface FrameSpec {
  /** The plane's origin: in the user's coordinates, or longitude and latitude on the Earth. */
  center: Position;
  /** The user's length, or the metres, in one unit of the plane. A power of two, so exact. */
  unit: number;
  earth?: {
    /** The user's system as proj4 reads it; absent for WGS84 longitude and latitude. */
    projection?: string;
    /** Longitudes are written from here eastwards: -180, unless the input's ran past ±180. */
    west: number;
    outlineError: number;
    /** Whether the plane is the front of a map with two sides. */
    isWide?: boolean;
    /** Where a single map holds a wide region: how far it reaches from its centre, in radians. */
    horizon?: number;
  };
}

export function frameOf({ center, unit, earth }: FrameSpec): Frame {
  if (!earth) {
    const [centerX, centerY] = center;
    return {
      unit,
      toPlane: (x, y) => [(x - centerX) / unit, (y - centerY) / unit],
      toUser: (x, y) => [x * unit + centerX, y * unit + centerY],
    };
  }
  const map = stereographic(center, unit);
  const { toLonLat, fromLonLat } = converterOf(earth.projection);
  return {
    unit,
    toPlane: (x, y) => map.toPlane(...toLonLat(x, y)),
    toUser(x, y) {
      const [lon, lat] = map.toLonLat(x, y);
      return fromLonLat(wrapLongitude(lon, earth.west), lat);
    },
    surface: earthSurface(map, earth.outlineError, earth.isWide, earth.horizon),
  };
}

/** The same plane, for users' coordinates in another system on the Earth. */
export function inSystem(spec: FrameSpec, projection: string | undefined): FrameSpec {
  return spec.earth ? { ...spec, earth: { ...spec.earth, projection } } : spec;
}

/** The unit that makes something `extent` across measure about 1. */
export function unitFor(extent: number): number {
  return 2 ** Math.round(Math.log2(extent));
}
