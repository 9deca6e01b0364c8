import { type Bench, valuesOf } from "../../harness/bench.ts";
import { country } from "../../harness/regions.ts";
import { median, type Row } from "../../harness/table.ts";
import { nameOf } from "../../harness/task.ts";

const STEPS = 60;
const RUNS = [
  { lanes: 1, steps: STEPS },
  { lanes: 1, steps: 4 * STEPS },
  { lanes: 8, steps: STEPS },
];
const CASES = [
  { region: country("Italy"), r: 5000 },
  { region: country("Norway"), r: 10_000 },
  { region: country("France"), n: 2000, r: 10_000 },
  { region: country("United Kingdom"), n: 2000 },
].map((each) => ({ ...each, slow: true }));

/** Whether the work of many lanes adds up. It is counted in steps, so it needs no eight cores. */
export async function* zones(bench: Bench) {
  const rows: Row[] = [];
  for (const each of bench.select(CASES, nameOf)) {
    const row: Row = { Case: nameOf(each) };
    for (const { lanes, steps } of RUNS) {
      const runs = await bench.run({ ...each, lanes, steps, budgetMs: 600_000 }, 1);
      row[`${lanes} × ${steps} steps`] = Number(median(valuesOf(runs)).toPrecision(5));
    }
    rows.push(row);
  }
  yield { title: "Lanes and steps", note: "Circles, coverage or metres of radius.", rows };
}
