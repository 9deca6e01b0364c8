import type { Bench } from "../harness/bench.ts";
import { probe } from "../harness/probe.ts";
import { heptagon } from "../harness/regions.ts";
import { duration, median, percent, type Row, times } from "../harness/table.ts";
import { nameOf, type Task } from "../harness/task.ts";
import type { Effort } from "../probes/lanes.ts";

const BUDGET_MS = 1000;

const CASES = (["Node", "Deno"] as const).flatMap((runtime) => [
  { runtime, region: heptagon, n: 290, r: 0.2 },
  { runtime, region: heptagon, n: 1150, r: 0.1, slow: true },
]);

export async function* lanes(bench: Bench) {
  const rows: Row[] = [];
  const budgetMs = bench.budget(BUDGET_MS);
  for (const { runtime, ...problem } of bench.select(
    CASES,
    (each) => `${each.runtime} ${nameOf(each)}`,
  )) {
    const task: Task = { ...problem, budgetMs };
    const pairs = await probe<[Effort, Effort][]>(runtime, "lanes", {
      task,
      seeds: bench.seeds(5),
    });
    bench.raw.push({ name: nameOf(task), runtime, pairs });
    const speedUp = median(pairs.map(([one, two]) => two.work / one.work));
    const coordination = median(pairs.map(([, two]) => 1 - two.searchMs / (2 * two.elapsedMs)));
    rows.push({
      Runtime: runtime,
      Case: nameOf(task),
      "Work of two ÷ one": times(speedUp),
      Coordination: percent(coordination),
    });
  }
  yield {
    title: "Lanes",
    note: `Medians of solves of ${duration(budgetMs)}. Coordination is all the time that two lanes do not spend searching, from the call to the result.`,
    rows,
  };
}
