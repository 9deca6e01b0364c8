import type { Bench } from "../../harness/bench.ts";
import { median, percent, type Row } from "../../harness/table.ts";
import { nameOf, ROUNDING } from "../../harness/task.ts";
import { outlines, requestOf, solved, spiltBy, uncoveredBy } from "./cases.ts";
import { greedyInside } from "./greedy.ts";
import { answerBy } from "./plane.ts";
import { bestOfRandomStarts } from "./random-starts.ts";

const COUNTS = [5, 15, 50, 200];
const TARGETS = [0.98, 0.99, 1];

/** Circles of any size within real outlines, against a greedy choice. */
export async function* inside(bench: Bench) {
  const cases = outlines().flatMap((region, k) => COUNTS.map((n) => ({ region, n, slow: k > 0 })));
  const rows: Row[] = [];
  const savings: number[] = [];
  for (const { region, n } of bench.select(cases, nameOf)) {
    const fields = { n, r: "0..", spill: 0 };
    const { circles, firstMs } = await solved(bench, region, fields);
    const ours = uncoveredBy(region, circles, n);
    const greedy = uncoveredBy(region, answerBy(greedyInside, requestOf(region, fields)), n);
    savings.push(1 - ours / greedy);
    rows.push({
      Case: nameOf({ region, n }),
      Uncovered: percent(ours, 3),
      Greedy: percent(greedy, 3),
      Less: percent(1 - ours / greedy),
      "First layout": `${firstMs.toFixed(0)} ms`,
    });
  }
  yield { title: "Wholly inside", note: `Against greedy: ${summaryOf(savings)}.`, rows };
}

/** The least spill for a share of real outlines, against random starts and equal radii. */
export async function* spill(bench: Bench) {
  // Each count meets each target on two outlines.
  const cases = outlines().flatMap((region, k) =>
    TARGETS.map((target, t) => {
      return { region, target, n: COUNTS[(k + t) % COUNTS.length], slow: k > 0 };
    }),
  );
  const rows: Row[] = [];
  const savings = { random: [] as number[], equal: [] as number[] };
  for (const { region, n, target } of bench.select(cases, nameOf)) {
    const fields = { n, target, r: "0.." };
    const free = await solved(bench, region, fields);
    const [ours, random, equal] = [
      free.circles,
      answerBy(bestOfRandomStarts, requestOf(region, fields)),
      (await solved(bench, region, { n, target })).circles,
    ].map((circles) => spiltBy(region, circles, n, target));
    // Where circles within the outline meet the target, any rival is 100% behind, which says little.
    if (ours > ROUNDING) {
      savings.random.push(1 - ours / random);
      savings.equal.push(1 - ours / equal);
    }
    rows.push({
      Case: nameOf({ region, n, target }),
      Spill: percent(Math.max(0, ours), 3),
      "Random starts": percent(random, 3),
      "Equal radii": percent(equal, 3),
      "First layout": `${free.firstMs.toFixed(0)} ms`,
    });
  }
  const note = `Of the ${savings.random.length} cases with any spill, against random starts: ${summaryOf(savings.random)}. Against equal radii: ${summaryOf(savings.equal)}.`;
  yield { title: "Least spill", note, rows };
}

function summaryOf(savings: number[]): string {
  return `${percent(median(savings))} less at the median, and ${percent(Math.min(...savings))} at the least`;
}
