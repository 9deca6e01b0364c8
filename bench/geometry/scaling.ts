import type { Bench } from "../harness/bench.ts";
import { probe } from "../harness/probe.ts";
import { heptagon } from "../harness/regions.ts";
import { inputOf } from "../harness/solve.ts";
import { duration, median, megabytes, type Row, share, times } from "../harness/table.ts";
import { nameOf, score } from "../harness/task.ts";
import type { KernelCost } from "../probes/kernel.ts";
import type { LibraryCost } from "../probes/library.ts";

/** The sizes take turns, so that a slow spell of the machine does not fall on one of them. */
const ROUNDS = 5;

/** At the same density. */
const CASES = [
  { region: heptagon, n: 1000, r: 0.1075 },
  { region: heptagon, n: 10_000, r: 0.034 },
  { region: heptagon, n: 100_000, r: 0.01075 },
];

export async function* scaling(bench: Bench) {
  yield await evaluations(bench);
  yield await solves(bench);
}

async function evaluations(bench: Bench) {
  const rows: Row[] = [];
  let last = { n: 0, ms: 0, bytes: 0 };
  const cases = bench.select(CASES, nameOf).map((each) => ({ ...each, costs: [] as KernelCost[] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { region, n, r, costs } of cases) {
      const input = { ring: region.rings[0], n, r, budgetMs: bench.budget(500) };
      costs.push(await probe<KernelCost>("Node", "kernel", input));
    }
  }
  for (const { region, n, r, costs } of cases) {
    const ms = median(costs.map((cost) => cost.ms));
    const bytes = median(costs.map((cost) => cost.bytes));
    bench.raw.push({ name: nameOf({ region, n, r }), costs });
    const growths = [ms / last.ms, bytes / last.bytes];
    rows.push({
      Circles: n,
      Time: duration(ms),
      Memory: megabytes(bytes),
      ...(n === 10 * last.n && {
        "Growth in time": times(growths[0]),
        "in memory": times(growths[1]),
      }),
    });
    last = { n, ms, bytes };
  }
  return {
    title: "One evaluation",
    note: "Covered area and its gradient in the heptagon, after every circle has moved; the median time, and the memory that the kernel keeps.",
    rows,
  };
}

async function solves(bench: Bench) {
  const rows: Row[] = [];
  const budgetMs = bench.budget(5000);
  for (const each of bench.select(CASES.slice(1), nameOf)) {
    const task = { ...each, budgetMs };
    const { firstMs, bytes, result } = await probe<LibraryCost>(
      "Node",
      "library",
      inputOf(task, 1).request,
    );
    const coverage = score(task, result);
    bench.raw.push({ name: nameOf(task), firstMs, bytes, coverage, resultMs: result.elapsedMs });
    rows.push({
      Circles: task.n,
      "First layout": duration(firstMs),
      "Peak memory": megabytes(bytes),
      Coverage: share(coverage),
    });
  }
  return {
    title: "Through the library",
    note: `A new process solves on two lanes for ${duration(budgetMs)}. Memory is its peak resident size, workers included.`,
    rows,
  };
}
