import { evaluate } from "../../src/library/index.ts";
import { rectangle, regularPolygon } from "../../test/support/oracle-cases.ts";
import type { Bench } from "../harness/bench.ts";
import { duration, type Row } from "../harness/table.ts";

const along = (n: number, place: (k: number) => number[]) =>
  Array.from({ length: n }, (_, k) => place(k));

const LAYOUTS = Object.entries<(n: number) => number[][]>({
  "spread evenly": (n) => along(n, (k) => [(2 * k) / n - 1, ((k * 1.236068) % 2) - 1]),
  "on a circle": (n) => regularPolygon(n, 0.8),
  "on a circle, and one in its middle": (n) => [[0, 0], ...regularPolygon(n - 1, 0.8)],
  "on a line": (n) => along(n, (k) => [k / n - 0.5, (0.7 * k) / n]),
  "in five places": (n) => along(n, (k) => [0.1 * (k % 5), 0.2]),
});

export async function* ties(bench: Bench) {
  const rows: Row[] = [];
  await timeScoring(regularPolygon(2000, 0.8));
  for (const [name, layoutOf] of bench.select(LAYOUTS, ([name]) => name)) {
    const row: Row = { Centres: name };
    for (const n of [2500, 10_000, 25_000]) row[`n = ${n}`] = await timeScoring(layoutOf(n));
    rows.push(row);
  }
  yield { title: "Ties", note: "One `evaluate` of circles of radius 0.9 in a 2 × 2 square.", rows };
}

async function timeScoring(layout: number[][]): Promise<string> {
  const start = performance.now();
  await evaluate({ region: rectangle(2, 2, -1, -1), layout, r: 0.9 });
  return duration(performance.now() - start);
}
