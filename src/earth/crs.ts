import proj4 from "proj4";
import type { Position, Transform } from "../geometry/rings.ts";
import type { Bounds } from "./bounds.ts";

/** A coordinate reference system. `systems/find.ts` finds one by its name or definition. */
export interface Crs {
  /** `planar`, `wgs84`, `latlon`, `EPSG:…`, `ESRI:…`, or `custom` if it bears no code. */
  name: string;
  /** As proj4 reads it; absent for `planar` and `wgs84`. */
  projection?: string;
  /** Where it is meant to be used, if that is known. */
  area?: Bounds;
  /** How many metres a shift from the table may be off. Infinite where none is known. */
  datumError?: number;
  /** Why its definition cannot be trusted, as a warning says it. */
  doubt?: string;
}

export const PLANAR: Crs = { name: "planar" };
export const WGS84: Crs = { name: "wgs84" };
export const LATLON: Crs = { name: "latlon", projection: "+proj=longlat +datum=WGS84 +axis=neu" };

/** Both give NaN for a point that the projection cannot take. */
export interface Converter {
  toLonLat: Transform;
  fromLonLat: Transform;
}

const DEGREES_IN_GRAD = 0.9;

/** In metres. A datum known less well than this gets a warning. */
export const FAIR_DATUM_ERROR = 30;

export const swapAxes: Transform = (x, y) => [y, x];

/** The metres in one unit of a projected system. Undefined for any other. */
export function metresOf({ projection }: Crs): number | undefined {
  if (projection === undefined || projection.startsWith("+proj=longlat")) return undefined;
  return (new proj4.Proj(projection) as { to_meter?: number }).to_meter ?? 1;
}

export function converterOf(projection?: string): Converter {
  if (projection === undefined) return { toLonLat: (x, y) => [x, y], fromLonLat: (x, y) => [x, y] };
  if (projection === LATLON.projection) return { toLonLat: swapAxes, fromLonLat: swapAxes };
  const { forward, inverse } = proj4(projection, "WGS84");
  // proj4 heeds the axes only on request, and knows no angles but degrees.
  const hasAxes = projection.includes("+axis=");
  const unit = projection.includes("+units=grad") ? DEGREES_IN_GRAD : 1;
  const toLonLat = total((x, y) => forward<Position>([x * unit, y * unit], hasAxes));
  const fromLonLat = total((lon, lat) => {
    const [x, y] = inverse<Position>([lon, lat], hasAxes);
    return [x / unit, y / unit];
  });
  const isShifted = projection.includes("+towgs84=");
  return { toLonLat, fromLonLat: isShifted ? refined(fromLonLat, toLonLat) : fromLonLat };
}

/** proj4 reports a point out of range in three ways: it throws, or gives null or Infinity. */
function total(convert: Transform): Transform {
  return (x, y) => {
    try {
      const converted = convert(x, y);
      return converted.every(Number.isFinite) ? converted : [Number.NaN, Number.NaN];
    } catch {
      return [Number.NaN, Number.NaN];
    }
  };
}

/**
 * A datum shift drops the height, so the way back misses by millimetres, which every proof would
 * have to allow for. A second trip misses by the same, and so tells what to take off.
 */
function refined(back: Transform, forth: Transform): Transform {
  return (lon, lat) => {
    const [x, y] = back(lon, lat);
    const [againX, againY] = back(...forth(x, y));
    // Across a map's seam the second trip tells nothing.
    return Math.abs(againX - x) < 1 ? [2 * x - againX, 2 * y - againY] : [x, y];
  };
}
