import type { Warning } from "../contract/events.ts";
import type { Limits } from "../contract/limits.ts";
import { expected, quote } from "../contract/refusals.ts";
import { type SceneRequest, solveRequestSchema } from "../contract/request.ts";
import { featureName, propertyOf, readFeatures, readRegion } from "../formats/index.ts";
import type { Feature, RegionSource } from "../formats/types.ts";
import { QUESTIONS, questionFor } from "../questions/table.ts";
import { readRequest } from "./read-request.ts";
import { readSubject } from "./read-subject.ts";

const MAX_NAMES_SHOWN = 30;
/** The warnings of a reader that has merged or left out features. */
const MERGING = ["line-as-outline", "skipped-geometry"];
const GUESSES = [...MERGING, "open-line", "scattered-points", "maybe-points"];

/** One feature of a region, and the request that asks the same question of it alone. */
export interface Portion {
  name: string;
  request: Record<string, unknown>;
}

/** One request for each feature, named by a property. The file is read once, and in one system. */
export function splitRequest(
  given: Record<string, unknown>,
  property: string | undefined,
  limits: Limits,
): { portions: Portion[]; warnings: Warning[] } {
  const request = readRequest(solveRequestSchema, { request: given }, limits);
  QUESTIONS[questionFor(request)].goalOf(request, limits);
  if (request.initial !== undefined) {
    throw expected("conflicting-fields", "initial", "one region to resume", "several");
  }
  const warnings: Warning[] = [];
  const { region, demand, systems, ruler } = readSubject(request, limits, warnings);
  if (!region || demand) {
    throw expected("conflicting-fields", "each", "a region of several features", "demand");
  }
  const { source } = region;
  // GeoJSON fixes its axes, so a bare file's must be declared.
  const stated = source.isBare ? request.crs : undefined;
  const crs = source.declaredCrs ?? (request.crs === undefined ? systems.crs.name : stated);
  const features = featuresApart(request, source, limits);
  const names = namesOf(features, property);
  const portions = features.map((feature, k) => ({
    name: names[k],
    request: { ...given, region: geoJsonOf(feature, crs), where: undefined, unit: ruler.unit },
  }));
  const isMoot = ({ code }: Warning) => features !== source.features && GUESSES.includes(code);
  return { portions, warnings: warnings.filter((warning) => !isMoot(warning)) };
}

/** Read as one region, a file's closed lines or rows of points are one feature, and others are lost. */
function featuresApart(request: SceneRequest, source: RegionSource, limits: Limits): Feature[] {
  const { region, where, buffer } = request;
  if (source.warnings.some(({ code }) => MERGING.includes(code))) {
    return readRegion(region, limits, "region", { where, buffered: true }).features;
  }
  const [{ points, discs }, ...others] = source.features;
  if (buffer === undefined || others.length + discs.length > 0) return source.features;
  const rows: Feature[] = [];
  readFeatures(region, { field: "region", limits, where, visit: (row) => rows.push(row) });
  const names = new Set(rows.map(({ properties }) => featureName(properties)));
  // Rows with names of their own are places, though they may look like an outline or a route.
  const arePlaces =
    points.length > 1 || (rows.length > 1 && names.size === rows.length && !isNumbered(names));
  return arePlaces ? rows : source.features;
}

/** As the vertices of one outline are. */
function isNumbered(names: Set<string | undefined>): boolean {
  return [...names].every((name) => Number.isFinite(Number(name)));
}

function namesOf(features: Feature[], property: string | undefined): string[] {
  const names = features.map(({ properties }) =>
    property === undefined
      ? featureName(properties)
      : featureName({ name: propertyOf(properties, property) }),
  );
  if (property !== undefined && !names.some(Boolean)) {
    const known = [...new Set(features.flatMap(({ properties }) => Object.keys(properties)))];
    const listed = known.slice(0, MAX_NAMES_SHOWN).map(quote).join(", ") || "it has none";
    throw expected("no-match", "each", `a property of the region (${listed})`, quote(property));
  }
  return names.map((name, k) => name ?? features[k].place);
}

function geoJsonOf({ polygons, lines, points, discs }: Feature, crs: string | undefined): object {
  const feature = (type: string, coordinates: unknown, properties = {}) => ({
    type: "Feature",
    properties,
    geometry: { type, coordinates },
  });
  return {
    type: "FeatureCollection",
    crs: crs && { type: "name", properties: { name: crs } },
    features: [
      feature("MultiPolygon", polygons),
      feature("MultiLineString", lines),
      feature("MultiPoint", points),
      ...discs.map(({ center, r, hasUnit }) =>
        feature("Point", center, { radius: hasUnit ? `${r}m` : r }),
      ),
    ],
  };
}
