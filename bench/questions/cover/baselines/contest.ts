import { oracleMetrics } from "../../../../test/support/oracle.ts";
import { circlesOf } from "../../../../test/support/oracle-flat.ts";
import type { Bench } from "../../../harness/bench.ts";
import { probe } from "../../../harness/probe.ts";
import type { Region } from "../../../harness/regions.ts";
import { LANES } from "../../../harness/solve.ts";
import { nameOf, type Task } from "../../../harness/task.ts";
import type { Entry } from "../../../probes/baselines.ts";
import type { Snapshot } from "./arena.ts";
import { BASELINES, type Baseline } from "./baselines.ts";

export interface Case {
  region: Region;
  n: number;
  r: number;
}

/** The paper's seven metrics. `ms` is when the answer was found. */
export type Metrics = Record<
  "coverage" | "usage" | "boundaryCoverage" | "minGap" | "uniformity" | "distribution" | "ms",
  number
>;

export interface Attempt {
  method: string;
  snapshots: Snapshot[];
  metrics: Metrics;
}

export const EQUAL_MS = 1000;
export const LONG_MS = 10_000;
export const SEEDS = 5;

const OURS: Record<string, Pick<Task, "algorithm" | "lanes">> = {
  iqpd: { algorithm: "iqpd", lanes: 1 },
  "auto, one lane": { lanes: 1 },
  auto: {},
};

/**
 * Gives every method the same time on every seed. Then each baseline has a long run on the first
 * seed, and the best of them, the champion, on the other seeds too.
 */
export async function holdContest(bench: Bench, each: Case) {
  const seeds = bench.seeds(SEEDS);
  const equal = await runBaselines(bench, each, BASELINES, seeds, EQUAL_MS);
  for (const [method, settings] of Object.entries(OURS)) {
    for (const { solution } of await bench.run(
      { ...each, ...settings, budgetMs: EQUAL_MS },
      SEEDS,
    )) {
      if (!solution) throw new Error(`${method} has no result to compare`);
      const { progress, result } = solution;
      const isNew = result.coverage > progress[progress.length - 1].coverage;
      equal.push(attemptOf(each, method, isNew ? [...progress, result] : progress));
    }
  }

  const heat = await runBaselines(bench, each, BASELINES, seeds.slice(0, 1), LONG_MS);
  const winner = heat.reduce((a, b) => (b.metrics.coverage > a.metrics.coverage ? b : a));
  const others = await runBaselines(
    bench,
    each,
    [winner.method as Baseline],
    seeds.slice(1),
    LONG_MS,
  );
  return { equal, heat, champion: [winner, ...others] };
}

/** Baselines have one thread each, so as many run at once as the solver has lanes. */
async function runBaselines(
  bench: Bench,
  each: Case,
  baselines: Baseline[],
  seeds: number[],
  ms: number,
): Promise<Attempt[]> {
  const { region, n, r } = each;
  const contest = { ring: region.rings[0], n, r, budgetMs: bench.budget(ms) };
  const entries = baselines.flatMap((baseline) =>
    seeds.map((seed): Entry => ({ ...contest, baseline, seed })),
  );
  const queues = Array.from({ length: LANES }, (_, lane) =>
    entries.filter((_, k) => k % LANES === lane),
  );
  type Report = Entry & { snapshots: Snapshot[]; evaluations: number };
  const reports = await Promise.all(
    queues.map((queue) => probe<Report[]>("Node", "baselines", queue)),
  );
  return reports.flat().map(({ baseline, seed, budgetMs, snapshots, evaluations }) => {
    const attempt = attemptOf(each, baseline, snapshots);
    const { metrics } = attempt;
    const { centers } = snapshots[snapshots.length - 1];
    bench.raw.push({ name: nameOf(each), baseline, seed, budgetMs, evaluations, metrics, centers });
    console.error(`  ${nameOf(each)}, ${baseline}, seed ${seed}: ${metrics.coverage}`);
    return attempt;
  });
}

function attemptOf({ region, r }: Case, method: string, snapshots: Snapshot[]): Attempt {
  const { centers, elapsedMs } = snapshots[snapshots.length - 1];
  const { minGap, ...metrics } = oracleMetrics(region.rings, circlesOf(centers, r));
  return { method, snapshots, metrics: { ...metrics, minGap: Number(minGap) / r, ms: elapsedMs } };
}
