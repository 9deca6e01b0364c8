import { Random } from "../../../src/search/random.ts";
import { oracleArea } from "../../../test/support/oracle.ts";
import { rectangle } from "../../../test/support/oracle-cases.ts";
import { edgesOf, type Points, rangeOf } from "../../../test/support/oracle-edges.ts";
import { depthAmong } from "../../../test/support/oracle-packing.ts";
import type { Bench } from "../../harness/bench.ts";
import { duration, median, percent, type Row } from "../../harness/table.ts";
import { flatCountry, type PackCase, packRuns } from "./run.ts";

/** Each with about how many circles it is to take. */
const COUNTRIES = {
  Kenya: 110,
  Poland: 200,
  Iceland: 300,
  Italy: 400,
  Germany: 500,
  "United Kingdom": 650,
  Switzerland: 800,
  Vietnam: 950,
};
/** In squared radii: roughly the area that a circle takes up there. */
const AREA_A_CIRCLE = 4;
const GRIDS = 300;
const BUDGET_MS = 1000;

// biome-ignore format: one vertex a pair
const ORCHARD = [[[0, 0], [62, 0], [70, 28], [38, 46], [0, 34]]];
const PLOTS: PackCase[] = [
  { name: "66 × 42 sheet, r = 7", container: { rings: [rectangle(66, 42)] }, fields: { r: 7 } },
  { name: "orchard, r = 3", container: { rings: ORCHARD }, fields: { r: 3 } },
  {
    name: "orchard, r = 3, centres",
    container: { rings: ORCHARD },
    fields: { r: 3, pack: "centers" as const },
  },
].map((plot) => ({ ...plot, budgetMs: BUDGET_MS }));

export async function* outlines(bench: Bench) {
  const countries = bench.select(Object.entries(COUNTRIES), ([name]) => name).map(countryCase);
  const rows: Row[] = [];
  for (const each of [...countries, ...bench.select(PLOTS, ({ name }) => name)]) {
    const { rings = [] } = each.container;
    const { r = 0, pack } = each.fields;
    const found = median((await packRuns(bench, each)).map(({ n }) => n));
    const grid = bestGrid(rings, r, pack === "centers" ? 0 : r);
    rows.push({
      Case: each.name,
      "Best grid": grid,
      Found: found,
      More: percent(found / grid - 1),
    });
  }
  yield {
    title: "The most circles in an outline",
    note: `Two lanes for ${duration(bench.budget(BUDGET_MS))}, beside the best of ${GRIDS} shifted and turned hexagonal grids. Countries are drawn on a plane.`,
    rows,
  };
}

function countryCase([name, count]: [string, number]): PackCase {
  const rings = flatCountry(name);
  const r = Number(Math.sqrt(oracleArea(rings) / (AREA_A_CIRCLE * count)).toPrecision(2));
  return {
    name: `${name}, r = ${r / 1000} km`,
    container: { rings },
    fields: { r },
    budgetMs: BUDGET_MS,
  };
}

/** The most points that lie at least `depth` within the rings, of any of the grids. */
function bestGrid(rings: readonly Points[], r: number, depth: number): number {
  const random = new Random(1, 0);
  const counts = Array.from({ length: GRIDS }, () => {
    const angle = random.between(0, Math.PI / 3);
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const edges = edgesOf(
      rings.map((ring) => ring.map(([x, y]) => [x * cos - y * sin, x * sin + y * cos])),
    );
    const [[minX, maxX], [minY, maxY]] = [0, 1].map((k) => rangeOf(edges.map((edge) => edge[k])));
    const [left, bottom] = [minX - 2 * r * random.next(), minY - 2 * r * random.next()];
    let count = 0;
    for (let row = 0, y = bottom; y <= maxY; row++, y += Math.sqrt(3) * r) {
      const near = edges.filter(
        ([, ay, , by]) => Math.min(ay, by) <= y + r && Math.max(ay, by) >= y - r,
      );
      for (let x = left - (row % 2) * r; x <= maxX; x += 2 * r)
        if (depthAmong(near, x, y) >= depth) count++;
    }
    return count;
  });
  return Math.max(...counts);
}
