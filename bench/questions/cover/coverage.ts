import { type Bench, type Run, valuesOf } from "../../harness/bench.ts";
import { box, heptagon, holedL, type Region } from "../../harness/regions.ts";
import { duration, median, type Row, share, verdict } from "../../harness/table.ts";
import { nameOf, ROUNDING } from "../../harness/task.ts";

interface Case {
  region: Region;
  n: number;
  r: number;
  /** The coverage that each algorithm should reach. IQPD takes only convex regions. */
  iqpd?: number;
  auto: number;
  stop?: "optimal";
  slow?: boolean;
}

const square = box(100, 100);

export const COVERAGE_CASES: Case[] = [
  { region: square, n: 20, r: 12, iqpd: 0.845, auto: 0.86598, slow: true },
  { region: square, n: 30, r: 10, iqpd: 0.875, auto: 0.89558 },
  { region: square, n: 40, r: 10, iqpd: 0.975, auto: 0.99281, slow: true },
  { region: square, n: 45, r: 10, iqpd: 0.99, auto: 1 },
  { region: box(50, 50), n: 35, r: 5, iqpd: 0.945, auto: 0.96314, slow: true },
  { region: box(200, 30), n: 22, r: 10, iqpd: 0.95, auto: 0.96752, slow: true },
  { region: heptagon, n: 5, r: 1, iqpd: 0.475, auto: (5 * Math.PI) / 33, stop: "optimal" },
  { region: heptagon, n: 12, r: 1, iqpd: 0.94, auto: 0.95964, slow: true },
  { region: heptagon, n: 45, r: 0.5, iqpd: 0.935, auto: 0.96245 },
  { region: heptagon, n: 290, r: 0.2, iqpd: 0.965, auto: 0.982, slow: true },
  { region: holedL, n: 30, r: 8, auto: 0.90372 },
];

const LATENCY_CASES = [
  { region: heptagon, n: 45, r: 0.5, budgetMs: 1 },
  { region: heptagon, n: 1000, r: 0.105, budgetMs: 1 },
  { region: heptagon, n: 1000, r: 0.105, budgetMs: 100 },
  { region: holedL, n: 1000, r: 1.45, budgetMs: 500 },
];

export const SPEED_CASES = [
  { region: square, n: 300, r: 3.4, budgetMs: 1000, target: 0.9793 },
  { region: heptagon, n: 290, r: 0.2, budgetMs: 1000, target: 0.983 },
  { region: heptagon, n: 1150, r: 0.1, budgetMs: 1000, target: 0.9857 },
  { region: heptagon, n: 10_000, r: 0.034, budgetMs: 3000, target: 0.9893 },
];

const BUDGET_MS = 2000;
const FIRST_PROGRESS_MS = 50;

export async function* coverage(bench: Bench) {
  const rows: Row[] = [];
  const latencies: Row[] = [];
  for (const each of bench.select(COVERAGE_CASES, nameOf)) {
    const task = { ...each, budgetMs: BUDGET_MS };
    const runs = await bench.run(task, 5);
    const auto = median(valuesOf(runs));
    // IQPD draws no random numbers, so one seed tells all.
    const iqpd = each.iqpd && median(valuesOf(await bench.run({ ...task, algorithm: "iqpd" }, 1)));
    const stops = runs.every(({ solution }) => !each.stop || solution?.result.stop === each.stop);
    rows.push({
      Case: nameOf(each),
      "`iqpd`": iqpd === undefined ? "" : share(iqpd),
      "`iqpd` target": each.iqpd ?? "",
      "`auto`": share(auto),
      Worst: share(Math.min(...valuesOf(runs))),
      "`auto` target": [Number(share(each.auto)), each.stop].filter(Boolean).join(", "),
      Met: verdict(auto >= each.auto - ROUNDING && (iqpd ?? 0) >= (each.iqpd ?? 0) && stops),
    });
    latencies.push(latency(nameOf(each), bench.budget(BUDGET_MS), runs));
  }
  yield {
    title: "Coverage",
    note: `Two lanes for ${duration(bench.budget(BUDGET_MS))}; the median and worst of ${bench.seeds(5).length} seeds.`,
    rows,
  };

  for (const task of bench.select(LATENCY_CASES, nameOf)) {
    latencies.push(latency(nameOf(task), bench.budget(task.budgetMs), await bench.run(task, 5)));
  }
  yield {
    title: "Latency",
    note: "From the call into a warm pool, without HTTP; the worst of all seeds.",
    rows: latencies,
  };
}

function latency(name: string, budgetMs: number, runs: Run[]): Row {
  const firstMs = Math.max(...runs.map((run) => run.firstMs));
  const resultMs = Math.max(...runs.map((run) => run.resultMs));
  const dueMs = budgetMs + Math.max(50, budgetMs / 10);
  return {
    Case: name,
    Budget: duration(budgetMs),
    "First `progress`": duration(firstMs),
    "First target": duration(FIRST_PROGRESS_MS),
    "`result`": duration(resultMs),
    "Result target": duration(dueMs),
    Met: verdict(firstMs <= FIRST_PROGRESS_MS && resultMs <= dueMs),
  };
}

export async function* speed(bench: Bench) {
  const rows: Row[] = [];
  for (const task of bench.select(SPEED_CASES, nameOf)) {
    const values = valuesOf(await bench.run(task, 5));
    rows.push({
      Case: nameOf(task),
      Budget: duration(bench.budget(task.budgetMs)),
      Median: share(median(values)),
      Worst: share(Math.min(...values)),
      Target: task.target,
      Met: verdict(median(values) >= task.target),
    });
  }
  yield {
    title: "Speed",
    note: `Coverage on two lanes, over ${bench.seeds(5).length} seeds.`,
    rows,
  };
}
