import proj4 from "proj4";
import type { Position, Transform } from "../geometry/rings.ts";

/** A coordinate reference system. */
export interface Crs {
  /** `planar`, `wgs84`, `EPSG:…`, or `custom` for a definition that bears no code. */
  name: string;
  /** As proj4 reads it; absent for `planar` and `wgs84`. */
  projection?: string;
}

export const PLANAR: Crs = { name: "planar" };
export const WGS84: Crs = { name: "wgs84" };

/** WGS84, its 3D form, and NAD83, ETRS89 and GDA94, whose datums lie within about two metres. */
const LON_LAT_CODES = [4326, 4979, 4269, 4258, 4283];
const WEB_MERCATOR_CODES = [3857, 3785, 900913, 102100, 102113];
const WEB_MERCATOR = "+proj=merc +a=6378137 +b=6378137 +nadgrids=@null +units=m";
const UTM_SERIES = [
  { base: 32600, first: 1, last: 60, rest: "+datum=WGS84" },
  { base: 32700, first: 1, last: 60, rest: "+south +datum=WGS84" },
  { base: 26900, first: 1, last: 23, rest: "+datum=NAD83" },
  { base: 25800, first: 28, last: 38, rest: "+ellps=GRS80 +towgs84=0,0,0" },
];

/** Reads a name, a URN, a URL or the text of a `.prj`; undefined if it is not known. */
export function findCrs(given: string): Crs | undefined {
  const text = given.trim();
  if (/^planar$/i.test(text)) return PLANAR;
  if (/^wgs[ -]?84$|(^|[:/])crs:?84h?$/i.test(text)) return WGS84;
  if (/^(\w+\s*\[|\+proj=)/.test(text)) return fromDefinition(text);
  const code = /^(?:(?:.*[:/])?(?:epsg|esri)[:/](?:[\d.]*[:/])?\s*)?(\d+)$/i.exec(text)?.[1];
  return code === undefined ? undefined : fromCode(Number(code));
}

function fromCode(code: number): Crs | undefined {
  if (LON_LAT_CODES.includes(code)) return WGS84;
  if (WEB_MERCATOR_CODES.includes(code)) return { name: "EPSG:3857", projection: WEB_MERCATOR };
  const zone = code % 100;
  const series = UTM_SERIES.find(({ base }) => base === code - zone);
  if (!series || zone < series.first || zone > series.last) return undefined;
  return { name: `EPSG:${code}`, projection: `+proj=utm +zone=${zone} ${series.rest} +units=m` };
}

function fromDefinition(text: string): Crs | undefined {
  // The outermost code comes last, before the closing bracket.
  const code = /(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?\]\s*\]$/i.exec(text)?.[1];
  const known = code === undefined ? undefined : fromCode(Number(code));
  if (known) return known;
  if (/^GEOGCS\["(GCS_)?WGS[ _]?(19)?84"/i.test(text)) return WGS84;
  try {
    // A local or geocentric system parses too, but puts nothing on the ground.
    if (/^(LOCAL_CS|ENGCRS|GEOCCS)/i.test(text)) return undefined;
    proj4(text, "WGS84");
    return { name: code === undefined ? "custom" : `EPSG:${code}`, projection: text };
  } catch {
    return undefined;
  }
}

/** proj4's `datum_type` where it knows no shift to WGS84, and applies none. */
const NO_DATUM = 5;
const MODERN_AXIS = 6378137;

/** Datums on the ellipsoid of WGS84 or GRS80 need no shift to speak of; older ones do. */
export function lacksDatumShift({ projection }: Crs): boolean {
  if (projection === undefined) return false;
  const { datum } = new proj4.Proj(projection);
  return datum.datum_type === NO_DATUM && Math.abs(datum.a - MODERN_AXIS) > 1;
}

/** Both give NaN for a point that the projection cannot take. */
export function converterOf(projection?: string): { toLonLat: Transform; fromLonLat: Transform } {
  if (projection === undefined) return { toLonLat: (x, y) => [x, y], fromLonLat: (x, y) => [x, y] };
  const { forward, inverse } = proj4(projection, "WGS84");
  return { toLonLat: total(forward), fromLonLat: total(inverse) };
}

/** proj4 reports a point out of range in three ways: it throws, or gives null or Infinity. */
function total(convert: (position: Position) => Position): Transform {
  return (x, y) => {
    try {
      const converted = convert([x, y]);
      return converted.every(Number.isFinite) ? converted : [Number.NaN, Number.NaN];
    } catch {
      return [Number.NaN, Number.NaN];
    }
  };
}
