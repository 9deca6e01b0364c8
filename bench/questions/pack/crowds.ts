import { oracleArea } from "../../../test/support/oracle.ts";
import type { Bench } from "../../harness/bench.ts";
import { probe } from "../../harness/probe.ts";
import { heptagon } from "../../harness/regions.ts";
import { duration, median, megabytes, percent, type Row } from "../../harness/table.ts";
import type { LibraryCost } from "../../probes/library.ts";
import { checked, type PackCase, packRuns, requestOf } from "./run.ts";

const AREA = oracleArea(heptagon.rings);
const BUDGET_MS = 3000;

/** Requests for about n circles. Unequal ones have radii from 1 to 5 in proportion. */
const KINDS: Record<string, (n: number) => PackCase["fields"]> = {
  r: (n) => ({ r: Math.sqrt(AREA / (2 * Math.sqrt(3) * n)) }),
  n: (n) => ({ n }),
  ratios: (n) => ({ ratios: ratiosOf(n) }),
  radii(n) {
    const ratios = ratiosOf(n);
    const scale = Math.sqrt(
      (0.9 * AREA) / ratios.reduce((sum, ratio) => sum + Math.PI * ratio ** 2, 0),
    );
    return { radii: ratios.map((ratio) => Number((scale * ratio).toPrecision(4))) };
  },
};

function ratiosOf(n: number): number[] {
  return Array.from({ length: n }, (_, k) => 100 + (k % 401));
}

export async function* crowds(bench: Bench) {
  const cases = Object.entries(KINDS).flatMap(([kind, fieldsOf]) =>
    (kind === "r" || kind === "n" ? [1000, 10_000, 100_000] : [1000, 10_000]).map((n) => ({
      name: `${kind}, ${n} circles`,
      container: { rings: heptagon.rings },
      fields: fieldsOf(n),
      budgetMs: BUDGET_MS,
      slow: n > 1000,
    })),
  );
  const rows: Row[] = [];
  for (const each of bench.select(cases, ({ name }) => name)) {
    const warm = each.slow ? [] : await packRuns(bench, { ...each, budgetMs: 200 });
    const { firstMs, bytes, result } = await probe<LibraryCost>(
      "Node",
      "library",
      requestOf(bench, each),
    );
    rows.push({
      Given: each.name,
      "First layout, warm": warm.length > 0 ? duration(median(warm.map((run) => run.firstMs))) : "",
      Cold: duration(firstMs),
      Memory: megabytes(bytes),
      Placed: checked(each, result).n,
      Density: percent(result.coverage),
    });
  }
  yield {
    title: "Packing many circles",
    note: `In the heptagon, on two lanes for ${duration(bench.budget(BUDGET_MS))}. A cold solve starts its workers, and its memory is the whole process's peak.`,
    rows,
  };
}
