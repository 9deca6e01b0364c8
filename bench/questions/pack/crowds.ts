import { oracleArea } from "../../../test/support/oracle.ts";
import type { Points } from "../../../test/support/oracle-edges.ts";
import type { Bench } from "../../harness/bench.ts";
import { probe } from "../../harness/probe.ts";
import { heptagon } from "../../harness/regions.ts";
import { duration, median, megabytes, percent, type Row } from "../../harness/table.ts";
import type { LibraryCost } from "../../probes/library.ts";
import { checked, flatCountry, type PackCase, packRuns, requestOf } from "./run.ts";

const BUDGET_MS = 3000;

/** Requests for about n circles. Unequal ones have radii from 1 to 5 in proportion. */
const KINDS: Record<string, (n: number, area: number) => PackCase["fields"]> = {
  r: (n, area) => ({ r: Math.sqrt(area / (2 * Math.sqrt(3) * n)) }),
  n: (n) => ({ n }),
  ratios: (n) => ({ ratios: ratiosOf(n) }),
  radii(n, area) {
    const ratios = ratiosOf(n);
    const scale = Math.sqrt(
      (0.9 * area) / ratios.reduce((sum, ratio) => sum + Math.PI * ratio ** 2, 0),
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
      within: (rings: readonly Points[]) => ({
        name: `${kind}, ${n} circles`,
        container: { rings },
        fields: fieldsOf(n, oracleArea(rings)),
        budgetMs: BUDGET_MS,
      }),
      slow: n > 1000,
    })),
  );
  const rows: Row[] = [];
  for (const { within, slow } of bench.select(cases, ({ name }) => name)) {
    const each = within(heptagon.rings);
    const warm = await warmFirst(bench, each, slow ? 3 : 7);
    const ragged = await warmFirst(bench, within(flatCountry("United Kingdom")), slow ? 1 : 7);
    const { firstMs, bytes, result } = await probe<LibraryCost>(
      "Node",
      "library",
      requestOf(bench, each),
    );
    rows.push({
      Given: each.name,
      "First layout, warm": warm,
      "In the UK": ragged,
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

async function warmFirst(bench: Bench, each: PackCase, seeds: number): Promise<string> {
  const runs = await packRuns(bench, { ...each, seeds }, () => true);
  return duration(median(runs.map(({ firstMs }) => firstMs)));
}
