import { regularPolygon } from "../../../test/support/oracle-cases.ts";
import { type Bench, valuesOf } from "../../harness/bench.ts";
import { planar } from "../../harness/regions.ts";
import { duration, median, percent, type Row } from "../../harness/table.ts";
import { nameOf } from "../../harness/task.ts";
import { builtInRecords, type RecordSet, readRecords } from "./record-sets.ts";

const DISC = {
  region: planar("360-gon of radius 4", [regularPolygon(360, 4)]),
  r: 1,
  budgetMs: 4000,
};

export async function* records(bench: Bench) {
  const files = bench.options.records;
  for (const set of files.length > 0 ? files.flatMap(readRecords) : [builtInRecords()]) {
    yield* compare(bench, set);
  }
}

async function* compare(bench: Bench, { title, cases, tallies }: RecordSet) {
  const rows: Row[] = [];
  const excesses: number[] = [];
  for (const task of bench.select(cases, nameOf)) {
    const values = valuesOf(await bench.run({ ...task, placement: "anywhere" }, 1));
    const excess = median(values) / task.record - 1;
    const figure = (value: number) => (task.n ? value.toFixed(9) : value);
    excesses.push(excess);
    rows.push({
      Case: nameOf(task),
      Found: figure(median(values)),
      ...(values.length > 1 && { Worst: figure(Math.max(...values)) }),
      Record: figure(task.record),
      Difference: task.n ? percent(excess, 5) : median(values) - task.record,
    });
  }
  if (rows.length === 0) return;
  yield {
    title,
    note: `Two lanes for ${duration(bench.budget(cases[0].budgetMs))}, with centres anywhere.`,
    rows,
  };
  yield {
    title: `${title}: summary`,
    rows: tallies.map(({ name, holds }) => ({
      Cases: name,
      Found: `${excesses.filter(holds).length} of ${rows.length}`,
    })),
  };
}

export async function* disc(bench: Bench) {
  const rows: Row[] = [];
  for (const task of bench.select([DISC], nameOf)) {
    const counts = valuesOf(await bench.run({ ...task, placement: "anywhere" }, 5));
    rows.push({
      Case: nameOf(task),
      Budget: duration(bench.budget(task.budgetMs)),
      Median: median(counts),
      Worst: Math.max(...counts),
    });
  }
  yield {
    title: "A disc",
    note: `Circles for a full cover, with centres anywhere, over ${bench.seeds(5).length} seeds.`,
    rows,
  };
}
