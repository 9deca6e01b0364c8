import { runIqpd } from "../../../src/questions/cover/iqpd/iqpd.ts";
import { scatter } from "../../../test/questions/cover/iqpd/scatter.ts";
import { circlesOf, flat, pointsOf } from "../../../test/support/oracle-flat.ts";
import { oracleOverflow } from "../../../test/support/oracle-metrics.ts";
import type { Bench } from "../../harness/bench.ts";
import type { Row } from "../../harness/table.ts";
import { coverageOf, nameOf } from "../../harness/task.ts";
import type { Case } from "./baselines/contest.ts";
import { COVERAGE_CASES, SPEED_CASES } from "./coverage.ts";

const CASES: Case[] = [
  ...COVERAGE_CASES.filter(({ isConcave }) => !isConcave),
  ...SPEED_CASES.filter(({ n }) => n > 290 && n < 10_000),
].map(({ region, n, r }) => ({ region, n, r }));

/** The stages that are on, by number. */
const CHOICES = ["1, 2, 3", "1, 2", "1, 3", "2, 3", "1", "2", "3", "none"];

export async function* ablation(bench: Bench) {
  const cases = bench.select(CASES, nameOf);
  if (cases.length === 0) return;
  const results = cases.map((each) => CHOICES.map((choice) => solve(each, choice)));
  bench.raw.push(...results.flat());

  const row = (name: string, figureOf: (choice: number) => number): Row =>
    Object.fromEntries([
      ["Case", name],
      ...CHOICES.map((choice, k) => [`On: ${choice}`, figureOf(k).toFixed(4)]),
    ]);
  const meanOf = (figure: "coverage" | "overflow") => (k: number) =>
    results.reduce((sum, result) => sum + result[k][figure], 0) / results.length;
  yield {
    title: "IQPD's stages",
    note: "Coverage with each choice of `initialize` (1), `expand` (2) and `encircle` (3). Without the first, the start is a low-discrepancy scatter.",
    rows: [
      ...cases.map((each, at) => row(nameOf(each), (k) => results[at][k].coverage)),
      row("Mean coverage", meanOf("coverage")),
      row("Mean overflow", meanOf("overflow")),
    ],
  };
}

function solve(each: Case, choice: string) {
  const { region, n, r } = each;
  const [initialize, expand, encircle] = ["1", "2", "3"].map((stage) => choice.includes(stage));
  const stages = { initialize: initialize ? undefined : scatter, expand, encircle };
  const states = [...runIqpd({ ring: flat(region.rings[0]), n, r, parameters: {}, stages })];
  const centers = pointsOf(states[states.length - 1].centers);
  const overflow = oracleOverflow(region.rings, circlesOf(centers, r));
  return { name: nameOf(each), choice, coverage: coverageOf(region, centers, r), overflow };
}
