import type { Warning } from "../contract/events.ts";
import type { Limits } from "../contract/limits.ts";
import type { SceneRequest } from "../contract/request.ts";
import { lengthsIn } from "../contract/sizes.ts";
import type { Crs } from "../earth/crs.ts";
import { readRegion } from "../formats/index.ts";
import type { RegionSource, Source } from "../formats/types.ts";
import { Systems } from "./coordinates.ts";
import type { Evidence } from "./crs-checks.ts";
import type { Located } from "./demand/lay.ts";
import { readDemand } from "./demand/read-points.ts";
import { positionsAmong } from "./region/shapes.ts";
import { Ruler, statesUnit } from "./ruler.ts";

/** A request's region and demand as their files state them, and their systems and unit. */
export interface Subject {
  region?: { source: RegionSource; crs: Crs };
  demand?: Located;
  systems: Systems;
  ruler: Ruler;
}

export function readSubject(request: SceneRequest, limits: Limits, warnings: Warning[]): Subject {
  const { region, where, buffer, r, radii = [], unit } = request;
  const options = { where, buffered: buffer !== undefined };
  const source = region === undefined ? undefined : readRegion(region, limits, "region", options);
  const file =
    request.demand === undefined
      ? undefined
      : readDemand(request, limits, source ? undefined : where);
  const ofRegion = source && evidenceOf(source);
  warnings.push(...(source?.warnings ?? []), ...(file?.evidence.warnings ?? []));

  // The region decides the system, unless only the demand says anything of it.
  const isLed = file && (!ofRegion || (isSilent(ofRegion) && !isSilent(file.evidence)));
  const leader = (isLed ? file.evidence : ofRegion) as Source & Evidence;
  const isAnyInMetres =
    [...lengthsIn(r), buffer, request.gap, request.margin, ...radii].some(statesUnit) ||
    source?.features.some(({ discs }) => discs.some(({ hasUnit }) => hasUnit)) === true;
  const hasUnit = isAnyInMetres && (unit ?? leader.unit) === undefined;
  const leading = isLed ? "demand" : "region";
  const systems = new Systems(leader, request.crs, hasUnit, warnings, leading);
  const ruler = new Ruler(request, leader, systems.crs, warnings, leading);

  function crsOf(evidence: Source & Evidence, field: string): Crs {
    if (evidence === leader) return systems.ofRegion;
    ruler.check(evidence, field);
    return systems.of(evidence, field);
  }
  return {
    region: source && ofRegion && { source, crs: crsOf(ofRegion, "region") },
    demand: file && { file, crs: crsOf(file.evidence, "demand") },
    systems,
    ruler,
  };
}

function evidenceOf(source: RegionSource): Source & Evidence {
  const radii = source.features.flatMap(({ discs }) => discs.map(({ r }) => r));
  const radius = radii.length > 0 ? radii.reduce((a, b) => Math.min(a, b)) : undefined;
  return { ...source, positions: positionsAmong(source.features), radius };
}

function isSilent({ declaredCrs, convention }: Source): boolean {
  return declaredCrs === undefined && convention === "planar";
}
