import { type Bench, valuesOf } from "../../harness/bench.ts";
import { box, country, heptagon, holedL } from "../../harness/regions.ts";
import { duration, median, percent, type Row } from "../../harness/table.ts";
import { nameOf, score } from "../../harness/task.ts";
import { bestHexagonalGrid, coarsestH3 } from "./baselines/grids.ts";

const BUDGET_MS = 1000;
const CASES = [
  { region: box(100, 100), r: 8 },
  { region: heptagon, r: 0.5 },
  { region: holedL, r: 5 },
  { region: country("United Kingdom"), r: 25_000 },
  { region: country("United Kingdom"), r: 5000, slow: true },
  { region: country("South Africa"), r: 50_000, slow: true },
];

export async function* grids(bench: Bench) {
  const rows: Row[] = [];
  for (const { region, r } of bench.select(CASES, nameOf)) {
    const task = { region, r, budgetMs: BUDGET_MS, placement: "anywhere" } as const;
    const counts = valuesOf(await bench.run(task, 5));
    const grid = score(task, { centers: bestHexagonalGrid(region, r, 100), coverage: 1 });
    const h3 = region.crs === "wgs84" ? coarsestH3(region, r) : undefined;
    bench.raw.push({ name: nameOf(task), grid, h3 });
    rows.push({
      Case: nameOf(task),
      "`auto`": median(counts),
      Worst: Math.max(...counts),
      "Best of 100 hexagonal grids": grid,
      Saved: percent(1 - median(counts) / grid),
      ...(h3 && { H3: `${h3.count} (resolution ${h3.resolution})` }),
    });
  }
  yield {
    title: "Against grids",
    note: `Circles for a full cover, with centres anywhere; \`auto\` has two lanes for ${duration(bench.budget(BUDGET_MS))}. A grid keeps each cell that meets the region. H3 is at the coarsest resolution that covers.`,
    rows,
  };
}
