import type { ProgressEvent } from "../../../src/contract/events.ts";
import { oracleReach, oracleWeight } from "../../../test/support/oracle-demand.ts";
import type { Bench } from "../../harness/bench.ts";
import { LANES } from "../../harness/solve.ts";
import { duration, percent, type Row, type Table } from "../../harness/table.ts";
import { type Case, centerCases, cityCases, saoJoseCases, towns } from "./cases.ts";
import { solveByHighs } from "./highs.ts";
import { atScale, pastLimits } from "./scale.ts";

const [EARLY_MS, BUDGET_MS, HIGHS_MS] = [1000, 10_000, 60_000];
/** The best known radii are given to six decimals. */
const MATCH = 1e-7;

type Layout = Pick<ProgressEvent, "r"> & { centers: number[][] };

export async function* demand(bench: Bench): AsyncGenerator<Table> {
  await warmUp(bench);
  yield await besideHighs(bench);
  yield await atScale(bench);
  yield await pastLimits(bench);
  const { demand: folder } = bench.options;
  if (!folder) return;
  // The cities run to the end, for their bounds.
  yield await againstBest(bench, "Cities", cityCases(folder), false);
  yield await againstBest(bench, "São José", saoJoseCases(folder), true);
  yield await againstBest(bench, "TSPLIB", centerCases(folder), true);
}

/** So that no case is timed while the search is being compiled. */
async function warmUp(bench: Bench): Promise<void> {
  const request = { demand: towns(1000), crs: "planar", lanes: LANES, budgetMs: bench.budget(500) };
  for (const goal of [{ n: 30, r: 60, sites: "demand" }, { n: 30, r: 60 }, { n: 30 }]) {
    await bench.solve({ request: { ...request, ...goal } });
  }
}

/** The oracle's weight, count or radius. Throws if a layout is no answer. */
function scoreOf(
  { points, n, r, isOnPoints, metric }: Case,
  { centers, r: found }: Layout,
): number {
  const places = new Set(points.map(([x, y]) => `${x},${y}`));
  if (isOnPoints && !centers.every((at) => places.has(`${at}`))) throw new Error("Off the points");
  if (n !== undefined && centers.length > n) throw new Error("Too many centres");
  if (n !== undefined && r !== undefined) {
    return oracleWeight(
      points,
      centers.map((at) => [...at, r]),
      metric,
    );
  }
  const reach = oracleReach(points, centers, metric);
  if (reach > (r ?? found ?? 0) * (1 + 1e-12)) throw new Error("A point is missed");
  return r === undefined ? reach : centers.length;
}

/** How much worse than the best known, as a share of it. */
function gapOf({ n, r, best = Number.NaN }: Case, value: number): number {
  return n !== undefined && r !== undefined ? 1 - value / best : value / best - 1;
}

async function solveCase(bench: Bench, each: Case, stopsAtBest: boolean) {
  const { points, n, r, isOnPoints } = each;
  const total = points.reduce((sum, point) => sum + point[2], 0);
  const claimed = (layout: Pick<ProgressEvent, "n" | "r" | "coverage">) =>
    n === undefined ? layout.n : r === undefined ? (layout.r as number) : layout.coverage * total;
  const isMatch = (layout: ProgressEvent) => gapOf(each, claimed(layout)) <= MATCH;
  const sites = isOnPoints ? "demand" : undefined;
  const request = {
    demand: points,
    sites,
    n,
    r,
    crs: "planar",
    lanes: LANES,
    budgetMs: bench.budget(BUDGET_MS),
  };
  const { progress, result } = await bench.solve({ request }, stopsAtBest ? isMatch : undefined);
  const layouts = [...progress, result];
  const early = layouts.findLast(({ elapsedMs }) => elapsedMs <= bench.budget(EARLY_MS));
  const run = {
    early: early ? scoreOf(each, early) : Number.NaN,
    value: scoreOf(each, result),
    foundMs: (layouts.find((layout) => claimed(layout) === claimed(result)) ?? result).elapsedMs,
    boundGap: Math.abs(
      claimed({ n: result.bound, r: result.bound, coverage: result.bound }) / claimed(result) - 1,
    ),
    stop: result.stop,
  };
  const trace = layouts.map((layout) => [layout.elapsedMs, claimed(layout)]);
  bench.raw.push({ name: each.name, best: each.best, ...run, trace, centers: result.centers });
  console.error(`  ${each.name}: ${run.early}, then ${run.value}`);
  return run;
}

async function againstBest(
  bench: Bench,
  title: string,
  cases: Case[],
  stopsAtBest: boolean,
): Promise<Table> {
  const rows: Row[] = [];
  const gaps: number[][] = [];
  for (const each of bench.select(cases, ({ name }) => `${title}: ${name}`)) {
    const { early, value, foundMs, boundGap, stop } = await solveCase(bench, each, stopsAtBest);
    gaps.push([gapOf(each, early), gapOf(each, value)]);
    rows.push({
      Case: each.name,
      "Best known": each.best ?? "",
      "Behind at 1 s": percent(gapOf(each, early), 3),
      "At 10 s": percent(gapOf(each, value), 4),
      "Found at": duration(foundMs),
      ...(!stopsAtBest && { Bound: percent(boundGap, 2), Stop: stop }),
    });
  }
  const summary = ["1 s", "10 s"].map((time, k) => {
    const all = gaps.map((pair) => pair[k]);
    const [matched, beaten] = [MATCH, -MATCH].map(
      (most) => all.filter((gap) => gap <= most).length,
    );
    return `At ${time}: at worst ${percent(Math.max(...all), 3)} behind; ${matched} of ${all.length} matched, and ${beaten} of those beaten.`;
  });
  return { title: `Demand: ${title}`, note: summary.join(" "), rows };
}

async function besideHighs(bench: Bench): Promise<Table> {
  const generated = (name: string, count: number, question: object, slow = true) => {
    return { name, points: towns(count), isOnPoints: true, slow, ...question };
  };
  const cases: Case[] = [
    generated("most weight, 500 towns, n = 20", 500, { n: 20, r: 70 }, false),
    generated("most weight, 1,500 towns, n = 60", 1500, { n: 60, r: 60 }),
    generated("fewest sites, 1,500 towns", 1500, { r: 60 }),
  ];
  const rows: Row[] = [];
  for (const each of bench.select(cases, ({ name }) => `HiGHS: ${name}`)) {
    const theirs = await solveByHighs(each, bench.budget(HIGHS_MS));
    const best = scoreOf(each, theirs);
    const ours = await solveCase(bench, { ...each, best }, theirs.isProved);
    rows.push({
      Case: each.name,
      HiGHS: `${best}${theirs.isProved ? ", proved" : ""}`,
      After: duration(theirs.ms),
      Ours: ours.value,
      "Found at": duration(ours.foundMs),
    });
  }
  return { title: "Demand: beside HiGHS", note: "Centres stand on the towns.", rows };
}
