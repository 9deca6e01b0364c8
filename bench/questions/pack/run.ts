import type { ResultEvent } from "../../../src/contract/events.ts";
import { conformalMap } from "../../../test/support/oracle-earth.ts";
import type { Points } from "../../../test/support/oracle-edges.ts";
import { circlesIn, oracleSpare, type PackingTask } from "../../../test/support/oracle-packing.ts";
import type { Bench } from "../../harness/bench.ts";
import { country } from "../../harness/regions.ts";
import { type IsEnough, LANES } from "../../harness/solve.ts";

/** A planar container, and the rest of a request to pack it. */
export interface PackCase {
  name: string;
  container: Pick<PackingTask, "rings" | "circle">;
  fields: { pack?: true | "centers"; n?: number; r?: number; ratios?: number[]; radii?: number[] };
  budgetMs: number;
  seeds?: number;
}

/** Of the radius: what an exact fit may lack through rounding. */
const LAST_DIGITS = 1e-12;

export function requestOf(bench: Bench, { container, fields, budgetMs }: PackCase, seed = 1) {
  const region = container.rings ?? { circle: container.circle };
  return {
    region,
    crs: "planar",
    pack: true,
    ...fields,
    budgetMs: bench.budget(budgetMs),
    lanes: LANES,
    seed,
  };
}

/** The count and the largest radius. Throws if the oracle disproves the result. */
export function checked({ container, fields }: PackCase, result: ResultEvent) {
  const circles = circlesIn(result);
  const r = circles.reduce((most, circle) => Math.max(most, circle[2]), 0);
  const spare = oracleSpare({ ...container, pack: fields.pack }, circles);
  if (!(spare >= -LAST_DIGITS * r)) throw new Error(`The packing lacks ${-spare} of room`);
  const wanted = fields.r ? circles.length : (fields.n ?? fields.ratios?.length ?? circles.length);
  if (circles.length !== wanted)
    throw new Error(`Expected ${wanted} circles, found ${circles.length}`);
  return { n: circles.length, r };
}

/** A country's outline on a plane, in metres. */
export function flatCountry(name: string): Points[] {
  const { rings } = country(name);
  const { toPlane } = conformalMap(rings);
  return rings.map((ring) => ring.map(toPlane));
}

/** One solve for each seed. One that failed or was disproved has NaN for each figure. */
export async function packRuns(bench: Bench, each: PackCase, isEnough?: IsEnough) {
  const runs: { n: number; r: number; firstMs: number; resultMs: number }[] = [];
  for (const seed of bench.seeds(each.seeds ?? 1)) {
    try {
      const { progress, result } = await bench.solve(
        { request: requestOf(bench, each, seed) },
        isEnough,
      );
      runs.push({
        ...checked(each, result),
        firstMs: progress[0].elapsedMs,
        resultMs: result.elapsedMs,
      });
      bench.raw.push({ name: each.name, seed, result });
    } catch (error) {
      bench.fault(`${each.name}, seed ${seed}`, error);
      runs.push({ n: Number.NaN, r: Number.NaN, firstMs: Number.NaN, resultMs: Number.NaN });
    }
  }
  return runs;
}
