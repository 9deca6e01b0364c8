// The server's own readers, so that a file is drawn where it will be solved. With their table of
// coordinate systems they outweigh the rest of the page, and are loaded with the first file.
import type { SceneRequest } from "../../contract/request.ts";
import { parseLength } from "../../contract/units.ts";
import { type Crs, converterOf } from "../../earth/crs.ts";
import { describePlace } from "../../earth/places.ts";
import {
  featureName,
  propertyOf,
  readCircles,
  readFeatures,
  readRegion,
} from "../../formats/index.ts";
import type { Feature, RegionSource } from "../../formats/types.ts";
import { Systems } from "../../job/coordinates.ts";
import { usualNameIn, Weights } from "../../job/demand/weights.ts";
import { positionsAmong } from "../../job/region/shapes.ts";
import { Ruler } from "../../job/ruler.ts";
import type { Circle } from "../../questions/question.ts";
import type { Role } from "../../questions/tasks.ts";
import { figuresIn, transformed } from "../job/content.ts";
import type { Figure } from "../job/saved-job.ts";
import { READ_LIMITS } from "./limits.ts";

export { describePlace };

type Options = Pick<SceneRequest, "where"> & { buffered?: boolean; weight?: string };

/** How a job's coordinates and lengths are to be taken. */
export interface Bearings {
  crs: Crs;
  unit?: string;
  /** A file's features, in longitude and latitude on the Earth. */
  place(source: RegionSource, role: Role): Figure[];
  /** A file's circles, in the job's own system. */
  circlesIn(file: unknown): Circle[];
  /** A length in the job's own unit. */
  lengthOf(text: unknown): number | undefined;
}

export function readAs(role: Role, file: unknown, options: Options = {}): RegionSource {
  if (role === "demand" || role === "sites") return readPoints(role, file, options);
  if (role !== "fixed") return readRegion(file, READ_LIMITS, role, options);
  const { circles, ...source } = readCircles(file, READ_LIMITS, role);
  const blank = { place: role, properties: {}, polygons: [], lines: [], points: [], discs: [] };
  const features = circles.map(({ center, r, hasUnit }) =>
    r === undefined
      ? { ...blank, points: [center] }
      : { ...blank, discs: [{ center, r, hasUnit }] },
  );
  return { ...source, features };
}

/** Weights are read as the server reads them, so that they hold once the layer is edited. */
function readPoints(field: "demand" | "sites", file: unknown, { where, weight }: Options) {
  const weights = new Weights(weight);
  const features: Feature[] = [];
  const source = readFeatures(file, {
    ...{ field, where, limits: READ_LIMITS },
    isNumeric: (heading) => field === "demand" && weights.mayBeUnder(heading),
    visit({ points, lines, properties, ...feature }) {
      // The points of one feature share its weight.
      const name = points.length > 1 && (weight ?? usualNameIn(properties));
      const share = name && { [name]: Number(propertyOf(properties, name)) / points.length };
      features.push({
        ...{ ...feature, points, polygons: [], lines: field === "sites" ? [] : lines },
        properties: share ? { ...properties, ...share } : properties,
      });
    },
  });
  return { ...source, features };
}

/** The roles in which a file holds anything. If it has none, throws why it is no region. */
export function rolesFor(file: unknown, roles: Role[]): Role[] {
  const serves = (role: Role) => {
    try {
      return positionsAmong(readAs(role, file).features).length > 0;
    } catch {
      return false;
    }
  };
  const found = roles.filter(serves);
  if (found.length === 0) readAs("region", file);
  return found;
}

/** The features' names in order, each with the `where` that picks it. */
export function choicesAmong(features: Feature[]): { name: string; where: string }[] {
  const choices = new Map<string, string>();
  for (const { properties } of features) {
    const name = featureName(properties);
    const key = Object.keys(properties).find((each) => String(properties[each]).trim() === name);
    if (name && key) choices.set(name, `${key}=${name}`);
  }
  return [...choices]
    .map(([name, where]) => ({ name, where }))
    .sort((a, b) => a.name.localeCompare(b.name));
}

/** `lead` is the file that decides the system, if it is a file. */
export function bearingsOf(
  lead: RegionSource | undefined,
  request: Pick<SceneRequest, "crs" | "unit">,
): Bearings {
  const leader = lead ?? { convention: "planar", isBare: false, features: [], warnings: [] };
  const evidenceOf = (source: RegionSource) => ({
    ...source,
    positions: positionsAmong(source.features),
  });
  const systems = new Systems(evidenceOf(leader), request.crs, false, []);
  const ruler = new Ruler(request as SceneRequest, leader, systems.crs, []);
  const systemOf = (source: RegionSource, role: Role) =>
    source === lead ? systems.ofRegion : systems.of(evidenceOf(source), role);
  const shapesIn = ({ features }: RegionSource) =>
    features.flatMap((feature) =>
      figuresIn(feature, ({ r, hasUnit = false }) => ruler.convert({ value: r, hasUnit })),
    );
  return {
    crs: systems.crs,
    unit: ruler.unit,
    place: (source, role) =>
      transformed(shapesIn(source), converterOf(systemOf(source, role).projection).toLonLat),
    lengthOf(text) {
      const length = parseLength(String(text));
      return length && ruler.convert(length);
    },
    circlesIn(file) {
      const source = readAs("fixed", file);
      const [from, to] = [systemOf(source, "fixed").projection, systems.crs.projection];
      const [{ toLonLat }, { fromLonLat }] = [converterOf(from), converterOf(to)];
      // Within one system they keep every digit.
      return shapesIn(source).map(({ paths: [[at]], r }) => ({
        center: from === to ? at : fromLonLat(...toLonLat(...at)),
        r,
      }));
    },
  };
}
