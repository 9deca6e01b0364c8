import { formatPosition, invalid } from "../contract/refusals.ts";
import { degreesOutside } from "../earth/bounds.ts";
import { type Crs, FAIR_DATUM_ERROR, LATLON, WGS84 } from "../earth/crs.ts";
import { describePlace } from "../earth/places.ts";
import { UnsupportedSystem } from "../earth/systems/definition.ts";
import { findCrs } from "../earth/systems/find.ts";
import type { Source } from "../formats/types.ts";
import { norm, type Position } from "../geometry/rings.ts";
import { isLonLat, mayBeLatLon, mayBeLonLat, placesOf } from "./axis-order.ts";

/** What a file says of its coordinates, and the coordinates themselves. */
export interface Evidence extends Pick<Source, "declaredCrs" | "convention" | "isBare"> {
  positions: Position[];
  /** The least radius among a region's circles. */
  radius?: number;
}

/** In degrees. Countries do use one zone well beyond its edges, as Norway does UTM 33. */
const BEYOND_AREA = 8;
const SAMPLES = 1000;

/** The system, or else what was found in its place. */
export function tryCrs(name: string, { positions }: Evidence): Crs | string {
  try {
    return findCrs(name, centralOf(positions));
  } catch (error) {
    if (error instanceof UnsupportedSystem) return error.message;
    throw error;
  }
}

export function knownCrs(name: string, source: Evidence, field: string): Crs {
  const crs = tryCrs(name, source);
  if (typeof crs !== "string") return crs;
  const detail = `${field}: expected "wgs84", "latlon", or the EPSG code, ESRI code or definition of a supported map system, found ${crs}. Reproject the file, or set crs to "planar" to work in its own units.`;
  throw invalid("unknown-crs", field, detail);
}

/** The position nearest to the mean of a sample, which may itself be nowhere near them. */
function centralOf(all: Position[]): Position {
  const length = Math.min(all.length, SAMPLES);
  const positions = Array.from({ length }, (_, k) => all[Math.floor((k * all.length) / length)]);
  const mean = { x: 0, y: 0 };
  for (const at of positions) {
    mean.x += at[0] / positions.length;
    mean.y += at[1] / positions.length;
  }
  const nearest = { at: positions[0] ?? [0, 0], away: Infinity };
  for (const at of positions) {
    const away = norm(at[0] - mean.x, at[1] - mean.y);
    if (away >= nearest.away) continue;
    nearest.at = at;
    nearest.away = away;
  }
  return nearest.at;
}

export function checkRange(crs: Crs, source: Evidence, field: string): void {
  if (crs !== WGS84 && crs !== LATLON) return;
  const stray = source.positions.find((at) => !mayBeLonLat(crs === WGS84 ? at : [at[1], at[0]]));
  if (!stray) return;
  const axes = crs === WGS84 ? "a longitude and a latitude" : "a latitude and a longitude";
  const detail = `${field}: expected ${axes}, found ${formatPosition(stray)}.`;
  throw invalid("out-of-range", field, detail + swapHint(source, crs));
}

export function swapHint({ positions, isBare }: Evidence, crs: Crs): string {
  if (crs === LATLON) {
    return positions.every(mayBeLonLat) ? ` If the longitude comes first, set crs to "wgs84".` : "";
  }
  if (!positions.every(mayBeLatLon)) return "";
  return ` Longitude must come first${isBare ? `, unless crs is "latlon"` : ""}.`;
}

export function doubtDatum({ datumError = 0 }: Crs): string | undefined {
  if (datumError <= FAIR_DATUM_ERROR) return undefined;
  // EPSG writes 999 for an accuracy that nobody knows.
  const [known, off] =
    datumError < 999
      ? ["only roughly known", `${datumError} m`]
      : ["not known there", "hundreds of metres"];
  return `its datum's shift to WGS84 is ${known}, and no grid file is used, so longitudes and latitudes, and files in other systems, may lie ${off} off. Add TOWGS84 to the definition, or reproject.`;
}

/** What to say of coordinates that do not suit their system. */
export function doubtProjection(crs: Crs, positions: Position[]): string | undefined {
  const { name, projection, area, doubt } = crs;
  if (doubt || projection === undefined || positions.length === 0) return doubt;
  const isProjected = !projection.startsWith("+proj=longlat");
  if (isProjected && positions.every((at) => isLonLat(at) || mayBeLatLon(at))) {
    return `read as ${name}, but every coordinate could be a longitude and a latitude. If so, set crs to "wgs84", or to "latlon" if the latitude comes first.`;
  }
  const places = placesOf(positions, crs);
  if (!area || !places.every((place) => degreesOutside(area, place) > BEYOND_AREA))
    return undefined;
  const first = isProjected ? "easting" : "longitude";
  return `read as ${name}, it lies at ${describePlace(places[0])}, far from where that system is used. Check the code, and that the ${first} comes first.`;
}
