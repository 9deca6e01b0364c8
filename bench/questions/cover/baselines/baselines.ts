import { Arena, type Contest } from "./arena.ts";
import { icgwo } from "./icgwo.ts";
import { icsMs } from "./ics-ms.ts";
import { mifsa } from "./mifsa.ts";
import { vgsok } from "./vgsok.ts";

const METHODS = { ICGWO: icgwo, "ICS-MS": icsMs, MIFSA: mifsa, VGSOK: vgsok };

export type Baseline = keyof typeof METHODS;
export const BASELINES = Object.keys(METHODS) as Baseline[];

export function runBaseline(baseline: Baseline, contest: Contest) {
  const arena = new Arena(contest);
  METHODS[baseline](arena);
  return { snapshots: arena.snapshots(), evaluations: arena.evaluations };
}
