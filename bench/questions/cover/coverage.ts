import { type Bench, type Run, valuesOf } from "../../harness/bench.ts";
import { box, heptagon, holedL, type Region } from "../../harness/regions.ts";
import { duration, median, type Row, share } from "../../harness/table.ts";
import { nameOf } from "../../harness/task.ts";

interface Case {
  region: Region;
  n: number;
  r: number;
  /** IQPD takes only convex regions. */
  isConcave?: boolean;
  slow?: boolean;
}

const square = box(100, 100);

export const COVERAGE_CASES: Case[] = [
  { region: square, n: 20, r: 12, slow: true },
  { region: square, n: 30, r: 10 },
  { region: square, n: 40, r: 10, slow: true },
  { region: square, n: 45, r: 10 },
  { region: box(50, 50), n: 35, r: 5, slow: true },
  { region: box(200, 30), n: 22, r: 10, slow: true },
  { region: heptagon, n: 5, r: 1 },
  { region: heptagon, n: 12, r: 1, slow: true },
  { region: heptagon, n: 45, r: 0.5 },
  { region: heptagon, n: 290, r: 0.2, slow: true },
  { region: holedL, n: 30, r: 8, isConcave: true },
];

const LATENCY_CASES = [
  { region: heptagon, n: 45, r: 0.5, budgetMs: 1 },
  { region: heptagon, n: 1000, r: 0.105, budgetMs: 1 },
  { region: heptagon, n: 1000, r: 0.105, budgetMs: 100 },
  { region: holedL, n: 1000, r: 1.45, budgetMs: 500 },
];

export const SPEED_CASES = [
  { region: square, n: 300, r: 3.4, budgetMs: 1000 },
  { region: heptagon, n: 290, r: 0.2, budgetMs: 1000 },
  { region: heptagon, n: 1150, r: 0.1, budgetMs: 1000 },
  { region: heptagon, n: 10_000, r: 0.034, budgetMs: 3000 },
];

const BUDGET_MS = 2000;

export async function* coverage(bench: Bench) {
  const rows: Row[] = [];
  const latencies: Row[] = [];
  for (const each of bench.select(COVERAGE_CASES, nameOf)) {
    const task = { ...each, budgetMs: BUDGET_MS };
    const runs = await bench.run(task, 5);
    const auto = median(valuesOf(runs));
    // IQPD draws no random numbers, so one seed tells all.
    const [iqpd] = each.isConcave ? [] : await bench.run({ ...task, algorithm: "iqpd" }, 1);
    rows.push({
      Case: nameOf(each),
      "`iqpd`": iqpd ? share(iqpd.value) : "",
      "`auto`": share(auto),
      Worst: share(Math.min(...valuesOf(runs))),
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
  return {
    Case: name,
    Budget: duration(budgetMs),
    "First `progress`": duration(firstMs),
    "`result`": duration(resultMs),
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
    });
  }
  yield {
    title: "Speed",
    note: `Coverage on two lanes, over ${bench.seeds(5).length} seeds.`,
    rows,
  };
}
