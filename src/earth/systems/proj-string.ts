import proj4 from "proj4";
import { quote } from "../../contract/refusals.ts";
import { EQUATORIAL_RADIUS } from "../ellipsoid.ts";
import { type Definition, type Terms, UnsupportedSystem } from "./definition.ts";

const NUMERIC = /^(lat_\w+|lon_\w+|lonc|alpha|gamma|[xyhk]_0|[kabhR]|rf|to_meter|zone|towgs84)$/;
/** PROJ heeds these, and proj4js would pass over them. */
const UNHEEDED = /^(f|e|es|R_\w+|geoc|step|init|inv)$/;
const IDLE = ["no_defs", "type", "wktext", "title", "geoidgrids", "geoid_crs", "vunits"];
/** proj4js takes a standard parallel of 0 for one that is missing. */
const EQUATOR = 1e-12;

/** Reads a text such as `+proj=utm +zone=33 +ellps=intl`. */
export function readProjString(text: string): Definition {
  const terms: Terms = {};
  // A query string turns each plus sign into a space.
  for (const term of text.split(/\+proj/i.test(text) ? /(?<!\de|[=,])\+/ : /\s+/)) {
    const [, name = "", value] = /^(\w+)(?:\s*=\s*(\S*))?/.exec(term) ?? [];
    const key = /^r(_\w+)?$/i.test(name) ? name.toUpperCase() : name.toLowerCase();
    if (key && !IDLE.includes(key)) terms[key] ??= value ?? true;
  }
  if (/^(lonlat|latlon|latlong)$/.test(`${terms.proj}`)) terms.proj = "longlat";
  const datumNames = terms.datum ? [`${terms.datum}`] : [];
  // No grid is at hand. NAD27 stands for some, and has shifts in the table in their place.
  if (terms.nadgrids !== "@null") terms.nadgrids = undefined;
  if (/^nad27$/i.test(datumNames[0])) Object.assign(terms, { datum: undefined, ellps: "clrk66" });
  if (terms.proj === "lcc" && terms.lat_2 === undefined) terms.lat_0 ??= terms.lat_1;
  if (terms.proj === "aea" || terms.proj === "eqdc") terms.lat_2 ??= 0;
  return { terms, datumNames };
}

/** Puts the sphere that `sphere` or `R_A` asks for in the place of the ellipsoid and its datum. */
export function withSphere(definition: Definition): Definition {
  const { sphere, R_A, ...terms } = definition.terms;
  if (!sphere && !R_A) return definition;
  const { a, es } = checkTerms(terms).datum;
  const radius = R_A ? a * (1 - es * (1 / 6 + es * (17 / 360 + (es * 67) / 3024))) : a;
  const spent = { ellps: undefined, rf: undefined, datum: undefined, towgs84: undefined };
  // Latitudes on the ellipsoid of WGS84 are used as they are.
  const nadgrids = isModernAxis(a) ? "@null" : undefined;
  const onSphere = { ...terms, ...spent, a: radius, b: radius, nadgrids };
  return { ...definition, terms: onSphere, datumNames: [] };
}

/** Datums on the ellipsoid of WGS84 or GRS80 seldom need a shift; older ones do. */
export function isModernAxis(a: number): boolean {
  return Math.abs(a - EQUATORIAL_RADIUS) <= 1;
}

/** The terms as proj4js must have them to do what PROJ would. */
export function writeProjString(given: Terms): string {
  const terms = { ...given };
  for (const parallel of ["lat_1", "lat_2"]) {
    if (Number(terms[parallel]) === 0) terms[parallel] = EQUATOR;
  }
  // Easting comes first, as in files, whatever order the authority lists.
  if (terms.axis === "enu" || terms.axis === "neu") terms.axis = undefined;
  if (terms.to_meter === 1) terms.to_meter = undefined;
  return Object.entries({ proj: terms.proj, ...terms })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) =>
      value === true && !NUMERIC.test(key) ? `+${key}` : `+${key}=${plain(key, `${value}`)}`,
    )
    .join(" ");
}

/** proj4js would cut `1e+06` at its plus sign, and read `9d30'` as 9 or as nothing. */
function plain(key: string, value: string): string {
  const isNumeric = NUMERIC.test(key) || (key === "pm" && /\d/.test(value));
  if (!isNumeric && !value.includes("+")) return value;
  const numbers = value.split(",").map((word) => (word === "" ? Number.NaN : Number(word)));
  const counts = key === "towgs84" ? [3, 7] : [1];
  if (numbers.every(Number.isFinite) && counts.includes(numbers.length)) return numbers.join();
  throw new UnsupportedSystem(`${quote(value)} for the parameter ${quote(key)}`);
}

/** Refuses what proj4js cannot build, or would quietly replace with a default. */
export function checkTerms(terms: Terms): InstanceType<typeof proj4.Proj> {
  const refuse = (key: string) =>
    new UnsupportedSystem(`the term ${quote(`+${key}=${terms[key]}`.replace(/=true$/, ""))}`);
  const unheeded = Object.keys(terms).find((key) => UNHEEDED.test(key));
  if (unheeded) throw refuse(unheeded);

  const built = build(terms);
  const { datumName, to_meter, from_greenwich } = built as unknown as Record<string, unknown>;
  if (!(Math.abs(built.datum.a / EQUATORIAL_RADIUS - 1) < 0.01)) {
    throw new UnsupportedSystem("an ellipsoid that is not the Earth's");
  }
  const hasEllipsoid = terms.ellps ?? terms.a ?? terms.R;
  if (terms.proj === "gnom" && built.datum.es > 0) throw refuse("proj");
  if (terms.datum && !datumName && !hasEllipsoid) throw refuse("datum");
  // An ellipsoid that it does not know comes out as that of WGS84.
  const isDefault = built.datum.b === new proj4.Proj("WGS84").datum.b && !terms.a;
  if (terms.ellps && !datumName && isDefault && !/^wgs84$/i.test(`${terms.ellps}`)) {
    throw refuse("ellps");
  }
  const units = terms.proj === "longlat" ? /^(m|degrees?|grad)$/ : /^m(et(er|re)s?)?$/;
  if (terms.units && !to_meter && !units.test(`${terms.units}`)) throw refuse("units");
  if (Number.isNaN(from_greenwich) && terms.pm !== "greenwich") throw refuse("pm");
  if (terms.axis && !/^([ew][ns]|[ns][ew])[ud]$/.test(`${terms.axis}`)) throw refuse("axis");
  return built;
}

function build(terms: Terms) {
  const text = writeProjString(terms);
  try {
    if (terms.proj !== "geocent") return new proj4.Proj(text);
  } catch {
    // It throws bare strings, which quote the whole definition.
  }
  throw new UnsupportedSystem(`the method ${quote(terms.proj)}`);
}
