import { type Bench, valuesOf } from "../../harness/bench.ts";
import { allCountries, type Region } from "../../harness/regions.ts";
import { Release } from "../../harness/release.ts";
import { median, percent, type Row } from "../../harness/table.ts";
import { bestHexagonalGrid } from "./baselines/grids.ts";

const CIRCLES = 200;
const WORST_SHOWN = 5;

interface Match {
  name: string;
  ours: number;
  theirs: number;
}

/** Every country, at a radius that takes about 200 circles: against grids, or an earlier release. */
export async function* countries(bench: Bench) {
  const { all, release: folder } = bench.options;
  const regions = bench.select(allCountries(), ({ name }) => name);
  const matches: Match[] = [];
  let release: Release | undefined;
  for (const region of all ? regions : []) {
    const r = await radiusFor(bench, region);
    const task = { region, r, budgetMs: folder ? 1000 : 200 };
    const runs = await bench.run({ ...task, placement: folder ? "inside" : "anywhere" }, 1);
    if (folder) release ??= await Release.warmed(folder, task);
    const [theirs] = (await release?.valuesAt(task, [bench.budget(10_000)])) ?? [
      bestHexagonalGrid(region, r, 100).length,
    ];
    console.error(`  ${region.name}, the rival: ${theirs}`);
    matches.push({ name: region.name, ours: median(valuesOf(runs)), theirs });
  }
  const ranked = matches
    .filter(({ theirs }) => theirs > 0)
    .sort((a, b) => b.ours / b.theirs - a.ours / a.theirs);
  const behind = ranked.filter(({ ours, theirs }) => !(ours <= theirs)).length;
  const saving = median(ranked.map(({ ours, theirs }) => 1 - ours / theirs));
  const rival = folder ? "The release at 10 s" : "Best of 100 grids";
  bench.raw.push(...matches);
  yield {
    title: "Every country",
    note: `Circles after ${folder ? "1 s" : "200 ms, with centres anywhere"}. Behind on ${behind} of ${ranked.length}; the median saving is ${percent(saving)}. The worst:`,
    rows: ranked
      .slice(0, WORST_SHOWN)
      .map(({ name, ours, theirs }): Row => ({ Country: name, Ours: ours, [rival]: theirs })),
  };
}

async function radiusFor(bench: Bench, { rings, crs }: Region): Promise<number> {
  const request = { region: rings, crs, n: CIRCLES, placement: "anywhere", steps: 1, lanes: 1 };
  const { result } = await bench.solve({ request });
  return Number(Number(result.r).toPrecision(2));
}
