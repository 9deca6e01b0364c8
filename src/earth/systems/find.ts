import { quote } from "../../contract/refusals.ts";
import type { Position } from "../../geometry/rings.ts";
import { degreesOutside } from "../bounds.ts";
import { type Crs, converterOf, LATLON, PLANAR, WGS84 } from "../crs.ts";
import { withShift } from "./datum.ts";
import { type Definition, UnsupportedSystem } from "./definition.ts";
import { readPrj } from "./prj.ts";
import { readProjString, withSphere, writeProjString } from "./proj-string.ts";
import { definitionOf } from "./table.ts";

const MAX_LENGTH = 20_000;
const WEB_MERCATOR_CODES = [3785, 900913, 102113];
/** EPSG's codes end here, but for a few that it has taken over. */
const FIRST_ESRI_CODE = 32_768;
/** In degrees: about 30 m, which is as near as two good shifts of an old datum agree. */
const SAME_PLACE = 3e-4;
/** Esri once gave these numbers to systems of its own, and EPSG has since given them to others. */
const REUSED = /esri(.*\D)?(4812|2000[23])$/i;
/** EPSG withdrew these, and its reading of them differs from that of Esri and older PROJ. */
const DISPUTED = /^EPSG:397[345]$|WGS[ _](19)?84\D{1,9}EASE.Grid.(North|South|Global)/;

/**
 * Reads a name, a code, a URN, a URL or a definition. An old datum has a shift for each part of
 * its country, and `near`, a position in the system, picks among them. Throws `UnsupportedSystem`.
 */
export function findCrs(given: string, near: Position): Crs {
  const crs = readCrs(given, near);
  if (!DISPUTED.test(crs.name) && !DISPUTED.test(given)) return crs;
  const doubt =
    "programs differ by many kilometres on whether this withdrawn EASE-Grid lies on a sphere. Set crs to one of EPSG:3408 to 3410 for the sphere, or EPSG:6931 to 6933 for the ellipsoid.";
  return { ...crs, doubt };
}

function readCrs(given: string, near: Position): Crs {
  const text = given.trim();
  if (text.length > MAX_LENGTH) throw new UnsupportedSystem(`over ${MAX_LENGTH} characters`);
  if (/^planar$/i.test(text)) return PLANAR;
  if (/^lat[ ,/_-]?(lon|lng|long)$/i.test(text)) return LATLON;
  if (/^wgs[ -]?84$|(^|[:/])crs:?8[34]h?$/i.test(text)) return WGS84;
  if (/^\w+\s*[[(]/.test(text)) return fromPrj(text, near);
  if (/(^|[\s+])proj\s*=/i.test(text)) return fromDefinition(readProjString(text), near);
  if (REUSED.test(text)) {
    throw new UnsupportedSystem(`${quote(given)}, a number that has stood for two systems`);
  }
  // A vertical system may follow, as in EPSG:27700+5701.
  const code = /(?:^|(?:^|[:/=])(?:epsg|esri)(?:[:/][\d.]*[:/]|[:/ ] ?)?)(\d+)(?:\+\d+)?$/i.exec(
    text,
  );
  const crs = code && fromCode(Number(code[1]), near);
  if (crs) return crs;
  throw new UnsupportedSystem(quote(given));
}

/** Whether both put a position in the same place. */
export function isSameSystem(a: Crs, b: Crs, at: Position): boolean {
  if (a === PLANAR || b === PLANAR) return a === b;
  const [first, second] = [a, b].map(({ projection }) => converterOf(projection).toLonLat(...at));
  return degreesOutside([...first, ...first], second) < SAME_PLACE;
}

function fromCode(code: number, near: Position): Crs | undefined {
  if (code === 4326) return WGS84;
  const definition = definitionOf(WEB_MERCATOR_CODES.includes(code) ? 3857 : code);
  const authority = definition && definition.code < FIRST_ESRI_CODE ? "EPSG" : "ESRI";
  return definition && resolve(`${authority}:${definition.code}`, definition, near);
}

/** A text that is abridged, or has an unknown method, may still name its system. */
function fromPrj(text: string, near: Position): Crs {
  try {
    return fromDefinition(readPrj(text), near);
  } catch (error) {
    if (!(error instanceof UnsupportedSystem)) throw error;
    if (/^GEOGCS\["(GCS_)?WGS[ _]?(19)?84"/i.test(text)) return WGS84;
    // The outermost code comes last, before the closing bracket.
    const code = /(?:AUTHORITY|ID)\["(?:EPSG|ESRI)",\s*"?(\d+)"?\]\s*\]$/i.exec(text);
    const crs = code && fromCode(Number(code[1]), near);
    if (crs) return crs;
    throw error;
  }
}

/** A definition may have been edited, so it bears its code only if the two still agree. */
function fromDefinition(definition: Definition, near: Position): Crs {
  const crs = resolve("custom", definition, near);
  if (definition.code === undefined || crs === WGS84) return crs;
  try {
    const listed = fromCode(definition.code, near);
    if (!listed || listed === WGS84) return crs;
    // An unknown shift is no disagreement: the code supplies it.
    const { towgs84: _, ...unshifted } = readProjString(listed.projection ?? "").terms;
    const bare = { ...listed, projection: writeProjString(unshifted) };
    if (crs.datumError === Infinity && isSameSystem(crs, bare, near)) return listed;
    return isSameSystem(crs, listed, near) ? { ...crs, name: listed.name, area: listed.area } : crs;
  } catch (error) {
    if (error instanceof UnsupportedSystem) return crs;
    throw error;
  }
}

function resolve(name: string, definition: Definition, near: Position): Crs {
  const { terms, datumError } = withShift(withSphere(definition), near);
  const crs = { name, projection: writeProjString(terms), area: definition.area, datumError };
  if (terms.proj !== "longlat" || datumError !== undefined) return crs;
  // NAD83, ETRS89 and their like lie within a few metres of WGS84.
  const { toLonLat } = converterOf(crs.projection);
  const isWgs84 = degreesOutside([10, 45, 10, 45], toLonLat(10, 45)) < 1e-7;
  return isWgs84 ? WGS84 : crs;
}
