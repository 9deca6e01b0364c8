import { type Bench, valuesOf } from "../../harness/bench.ts";
import { country } from "../../harness/regions.ts";
import { duration, median, type Row, verdict } from "../../harness/table.ts";
import { nameOf } from "../../harness/task.ts";

const britain = country("United Kingdom");

export const EARTH_CASES = [
  { region: britain, r: 25_000, budgetMs: 10_000, target: 187 },
  { region: britain, r: 5000, budgetMs: 25_000, target: 4000, slow: true },
  { region: country("South Africa"), r: 50_000, budgetMs: 10_000, target: 210, slow: true },
];

export async function* earth(bench: Bench) {
  const rows: Row[] = [];
  for (const task of bench.select(EARTH_CASES, nameOf)) {
    const anywhere = valuesOf(await bench.run({ ...task, placement: "anywhere" }, 1));
    const inside = valuesOf(await bench.run({ ...task, placement: "inside" }, 1));
    rows.push({
      Case: nameOf(task),
      Budget: duration(bench.budget(task.budgetMs)),
      Anywhere: median(anywhere),
      ...(anywhere.length > 1 && { Worst: Math.max(...anywhere) }),
      Target: task.target,
      Met: verdict(median(anywhere) <= task.target),
      Inside: median(inside),
    });
  }
  yield {
    title: "The Earth",
    note: "Circles for a full cover of Natural Earth's outlines at 1:50 million, on two lanes, by `placement`. Each cover is checked in geodesic distance.",
    rows,
  };
}
