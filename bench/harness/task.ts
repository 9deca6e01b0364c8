import type { ResultEvent } from "../../src/contract/events.ts";
import { oracleContains, oracleCoverage, oracleCoverRadius } from "../../test/support/oracle.ts";
import { oracleGroundCoverage, oracleGroundCoverRadius } from "../../test/support/oracle-earth.ts";
import type { Point, Points } from "../../test/support/oracle-edges.ts";
import { circlesOf } from "../../test/support/oracle-flat.ts";
import { GlobeRegion } from "../../test/support/oracle-globe.ts";
import { distanceToEdge } from "../../test/support/oracle-radius.ts";
import type { Region } from "./regions.ts";

/** A request. What it leaves out, of `n` and `r`, is what gets solved for. */
export interface Task {
  region: Region;
  n?: number;
  r?: number;
  target?: number;
  budgetMs: number;
  steps?: number;
  placement?: "inside" | "anywhere";
  algorithm?: "auto" | "iqpd";
  lanes?: number;
}

/** How far the solver and the oracle may differ through rounding. */
export const ROUNDING = 1e-9;
/** The same for coverage on the Earth, which the oracle finds by quadrature. */
const GROUND_ERROR = 3e-4;

export function nameOf({
  region,
  n,
  r,
  target,
}: Pick<Task, "region" | "n" | "r" | "target">): string {
  const radius = r && (region.crs === "wgs84" ? `${r / 1000} km` : r);
  return [region.name, n && `n = ${n}`, radius && `r = ${radius}`, target && `target ${target}`]
    .filter(Boolean)
    .join(", ");
}

export function coverageOf(region: Region, centers: Points, r: number): number {
  if (region.crs === "wgs84") return oracleGroundCoverage(region.rings, centers, r);
  return oracleCoverage(region.rings, circlesOf(centers, r));
}

export function coverRadiusOf({ rings, crs }: Region, centers: Points): number {
  return (crs === "wgs84" ? oracleGroundCoverRadius : oracleCoverRadius)(rings, centers);
}

function strayOf({ rings, crs }: Region, centers: Points): Point | undefined {
  if (crs === "planar") return centers.find((center) => !oracleContains(rings, center));
  const globe = new GlobeRegion(rings);
  const isOnOutline = (center: Point) =>
    globe.edges.some((edge) => distanceToEdge(edge, center) <= ROUNDING);
  return centers.find((center) => !globe.contains(center) && !isOnOutline(center));
}

/** The goal's value: coverage, count or radius. Throws if the oracle disproves the result. */
export function score(task: Task, result: Pick<ResultEvent, "centers" | "r" | "coverage">): number {
  const { region, n, r, target, placement } = task;
  const { centers } = result;
  if (n && centers.length !== n) throw new Error(`Expected ${n} centres, found ${centers.length}`);
  const stray = placement !== "anywhere" && strayOf(region, centers);
  if (stray) throw new Error(`The centre ${stray} is outside the region`);

  if ((n && r) || target) {
    const coverage = coverageOf(region, centers, r ?? Number(result.r));
    const isOnEarth = region.crs === "wgs84";
    const isTrue = Math.abs(coverage - result.coverage) <= (isOnEarth ? GROUND_ERROR : ROUNDING);
    if (isTrue && !target) return isOnEarth ? result.coverage : coverage;
    if (isTrue && target && result.coverage >= target) return n ? Number(result.r) : centers.length;
    throw new Error(`The result claims a coverage of ${result.coverage}; it is ${coverage}`);
  }
  const radius = coverRadiusOf(region, centers);
  const claimed = r ?? Number(result.r);
  if (radius <= claimed * (1 + ROUNDING)) return n ? Math.max(radius, claimed) : centers.length;
  throw new Error(`The result claims a cover at radius ${claimed}; it needs ${radius}`);
}
