// Runs baselines one after another, on one thread.

import type { Contest } from "../questions/cover/baselines/arena.ts";
import { type Baseline, runBaseline } from "../questions/cover/baselines/baselines.ts";

export type Entry = Contest & { baseline: Baseline };

/** The solver's workers are warm, so these are too. */
const WARM_UP_MS = 100;

const entries: Entry[] = JSON.parse(process.argv[2]);
for (const entry of new Map(entries.map((each) => [each.baseline, each])).values()) {
  runBaseline(entry.baseline, { ...entry, budgetMs: WARM_UP_MS });
}
console.log(
  JSON.stringify(entries.map((entry) => ({ ...entry, ...runBaseline(entry.baseline, entry) }))),
);
