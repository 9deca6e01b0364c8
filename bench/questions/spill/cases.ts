import type { ResultEvent } from "../../../src/contract/events.ts";
import { oracleCoverage } from "../../../test/support/oracle.ts";
import { conformalMap } from "../../../test/support/oracle-earth.ts";
import type { Points } from "../../../test/support/oracle-edges.ts";
import { oracleSpill } from "../../../test/support/oracle-metrics.ts";
import { oracleClearance } from "../../../test/support/oracle-spill.ts";
import type { Bench } from "../../harness/bench.ts";
import { allCountries, planar, type Region } from "../../harness/regions.ts";
import { LANES } from "../../harness/solve.ts";
import { ROUNDING } from "../../harness/task.ts";

const BUDGET_MS = 2000;
// biome-ignore format: compact, long, ragged, and with islands or a hole
const COUNTRIES = ["Switzerland", "Kenya", "Iceland", "Thailand", "United Kingdom", "Italy", "South Africa", "Germany"];

/** Natural Earth's outlines on a plane, where the oracle is exact. */
export function outlines(): Region[] {
  const all = allCountries();
  return COUNTRIES.map((name) => {
    const { rings } = all.find((country) => country.name === name) as Region;
    const { toPlane } = conformalMap(rings);
    const projected = rings.map((ring) => ring.map(toPlane));
    return planar(name, projected);
  });
}

export function requestOf({ rings, crs }: Region, fields: object) {
  return { region: rings, crs, ...fields };
}

export async function solved(bench: Bench, region: Region, fields: object) {
  const run = { budgetMs: bench.budget(BUDGET_MS), lanes: LANES, seed: 1 };
  const { progress, result } = await bench.solve({
    request: requestOf(region, { ...run, ...fields }),
  });
  bench.raw.push({ name: region.name, request: fields, result });
  return { circles: circlesOf(result), firstMs: progress[0].elapsedMs, resultMs: result.elapsedMs };
}

export function circlesOf({ centers, r, radii }: Pick<ResultEvent, "centers" | "r" | "radii">) {
  return centers.map((center, i) => [...center, radii?.[i] ?? Number(r)]);
}

/** The share that up to `n` circles leave uncovered. Throws if one crosses the outline. */
export function uncoveredBy({ rings }: Region, circles: Points, n: number): number {
  const clearance = oracleClearance(rings, circles);
  if (circles.length > n || clearance < -ROUNDING)
    throw new Error(`${circles.length} circles keep ${clearance} from the outline`);
  return 1 - oracleCoverage(rings, circles);
}

/** What up to `n` circles spill. Throws if they miss the target. */
export function spiltBy({ rings }: Region, circles: Points, n: number, target: number): number {
  const coverage = oracleCoverage(rings, circles);
  if (circles.length > n || coverage < target - ROUNDING)
    throw new Error(`${circles.length} circles cover ${coverage}, for a target of ${target}`);
  return oracleSpill(rings, circles);
}
