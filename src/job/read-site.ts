import type { Warning } from "../contract/events.ts";
import type { Limits } from "../contract/limits.ts";
import type { SceneRequest } from "../contract/request.ts";
import { readRegion } from "../formats/index.ts";
import type { RegionSource } from "../formats/types.ts";
import { Systems } from "./coordinates.ts";
import { positionsAmong } from "./region/shapes.ts";
import { Ruler, statesUnit } from "./ruler.ts";

/** A request's region as its file states it, and the system and unit that it was found to be in. */
export interface Site {
  source: RegionSource;
  systems: Systems;
  ruler: Ruler;
}

export function readSite(request: SceneRequest, limits: Limits, warnings: Warning[]): Site {
  const { region, where, buffer, r, radii = [], unit } = request;
  const source = readRegion(region, limits, "region", { where, buffered: buffer !== undefined });
  warnings.push(...source.warnings);
  const { features } = source;
  const isAnyInMetres =
    [r, buffer, ...radii].some(statesUnit) ||
    features.some(({ discs }) => discs.some(({ hasUnit }) => hasUnit));
  const hasUnit = isAnyInMetres && (unit ?? source.unit) === undefined;
  const evidence = { ...source, positions: positionsAmong(features) };
  const systems = new Systems(evidence, request.crs, hasUnit, warnings);
  return { source, systems, ruler: new Ruler(request, source, systems.crs, warnings) };
}
