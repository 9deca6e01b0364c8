import { regularPolygon } from "../../../test/support/oracle-cases.ts";
import { type Bench, valuesOf } from "../../harness/bench.ts";
import { planar } from "../../harness/regions.ts";
import { duration, median, percent, type Row, verdict } from "../../harness/table.ts";
import { nameOf } from "../../harness/task.ts";
import { builtInRecords, type RecordSet, readRecords } from "./record-sets.ts";

const DISC = {
  region: planar("360-gon of radius 4", [regularPolygon(360, 4)]),
  r: 1,
  budgetMs: 4000,
};
const DISC_COUNT = 23;

export async function* records(bench: Bench) {
  const files = bench.options.records;
  for (const set of files.length > 0 ? files.flatMap(readRecords) : [builtInRecords()]) {
    yield* compare(bench, set);
  }
}

async function* compare(bench: Bench, { title, cases, goals }: RecordSet) {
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
    rows: goals.map(({ name, holds, cases: needed }) => {
      const passed = excesses.filter(holds).length;
      const isOpen = passed < needed && passed + cases.length - rows.length >= needed;
      return {
        Cases: name,
        Found: `${passed} of ${rows.length}`,
        Target: `${needed} of ${cases.length}`,
        Met: isOpen ? "not all were run" : verdict(passed >= needed),
      };
    }),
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
      Target: DISC_COUNT,
      Met: verdict(median(counts) <= DISC_COUNT),
    });
  }
  yield {
    title: "A disc",
    note: `Circles for a full cover, with centres anywhere, over ${bench.seeds(5).length} seeds.`,
    rows,
  };
}
