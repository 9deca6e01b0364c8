import { readFileSync } from "node:fs";
import { join } from "node:path";
import { rectangle } from "../../../test/support/oracle-cases.ts";
import type { Bench } from "../../harness/bench.ts";
import { duration, median, percent, type Row } from "../../harness/table.ts";
import { type PackCase, packRuns } from "./run.ts";

type Records = Record<string, number>;

interface RecordCase extends PackCase {
  group: string;
  /** The largest circle's radius. */
  record: number;
  slow: boolean;
}

/**
 * From E. Specht's Packomania, by count: radii in the unit square and the unit circle as of 2022,
 * and the radius of a circle that holds radii 1 to n, as of 2013.
 */
const QUOTED: Record<string, Records> = {
  square: {
    10: 0.148204322565229,
    20: 0.11138234751248,
    30: 0.091671057985988,
    100: 0.051401071774382,
  },
  circle: {
    10: 0.262258924190166,
    20: 0.195224011018749,
    30: 0.16134910906469,
    100: 0.0902352002884737,
  },
  "circle-radii-1-to-n": { 10: 22.00019301, 20: 58.40056747, 30: 104.54036376 },
};
const CIRCLE = { circle: [0, 0, 1] };
// biome-ignore format: one vertex a pair
const TURNED = [[500, -90], [535, -78], [523, -43], [488, -55]];
/** With the table of each one's records, its size beside the table's, and the most circles tried. */
const CONTAINERS = [
  { shape: "square", container: { rings: [rectangle(1, 1)] }, table: "square", size: 1, most: 400 },
  { shape: "circle", container: CIRCLE, table: "circle", size: 1, most: 400 },
  { shape: "turned square", container: { rings: [TURNED] }, table: "square", size: 37, most: 50 },
];
/** As a share of the record. */
const MATCHED = 1e-6;

export async function* packing(bench: Bench) {
  const rows: Row[] = [];
  const groups = new Map<string, { lags: number[]; budgetMs: number }>();
  for (const each of bench.select(casesIn(bench.options.packing), ({ name }) => name)) {
    const { name, record, group, budgetMs } = each;
    const runs = await packRuns(
      bench,
      each,
      ({ r, radii = [] }) => (r ?? Math.max(...radii)) >= record * (1 - MATCHED),
    );
    const found = median(runs.map(({ r }) => r));
    const lag = 1 - found / record;
    groups.set(group, { lags: [...(groups.get(group)?.lags ?? []), lag], budgetMs });
    rows.push({
      Case: name,
      Found: found.toFixed(9),
      Record: record.toFixed(9),
      Behind: percent(lag, 4),
      Time: duration(median(runs.map(({ resultMs }) => resultMs))),
    });
  }
  yield {
    title: "Packing against the records",
    note: "The largest radius. A solve ends once it is within a millionth of its record.",
    rows,
  };
  yield {
    title: "Packing against the records: summary",
    rows: [...groups].map(([group, { lags, budgetMs }]) => ({
      Cases: group,
      Budget: duration(bench.budget(budgetMs)),
      Matched: `${lags.filter((lag) => lag <= MATCHED).length} of ${lags.length}`,
      "Median behind": percent(median(lags), 3),
      Worst: percent(Math.max(...lags), 3),
    })),
  };
}

function casesIn(folder: string | undefined): RecordCase[] {
  const recordsOf = (table: string): [n: number, record: number][] => {
    const file = folder && JSON.parse(readFileSync(join(folder, `${table}.json`), "utf8"));
    const records: Records = file ? (file.radius ?? file.R) : QUOTED[table];
    return Object.entries(records).map(([n, record]) => [Number(n), record]);
  };
  const equal = CONTAINERS.flatMap(({ shape, container, table, size, most }) =>
    recordsOf(table)
      .filter(([n]) => n >= 2 && n <= most && (n <= 50 || n % 10 === 0))
      .map(([n, record]) => ({
        name: `${shape}, n = ${n}`,
        group: `${shape}, n = ${n <= 50 ? "2 to 50" : "60 to 400"}`,
        container,
        fields: { n },
        budgetMs: n <= 50 ? 3000 : 10_000,
        record: size * record,
        slow: n > 50,
      })),
  );
  const unequal = recordsOf("circle-radii-1-to-n").map(([n, container]) => ({
    name: `radii 1 to ${n}`,
    group: `radii 1 to n, n = ${n <= 20 ? "5 to 20" : "21 to 50"}`,
    container: CIRCLE,
    fields: { ratios: Array.from({ length: n }, (_, k) => k + 1) },
    budgetMs: 3000,
    record: n / container,
    slow: n > 20,
  }));
  return [...equal, ...unequal];
}
