import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { type Bench, valuesOf } from "../../harness/bench.ts";
import { country, onEarth, type Region } from "../../harness/regions.ts";
import { Release } from "../../harness/release.ts";
import { median, type Row } from "../../harness/table.ts";
import { nameOf, type Task } from "../../harness/task.ts";

type Case = Omit<Task, "budgetMs"> & { slow?: boolean };

const britain = country("United Kingdom");
// biome-ignore format: one vertex a pair
const globe: Region = { name: "The whole Earth", crs: "wgs84", rings: [[[-180, -90], [180, -90], [180, 90], [-180, 90]]] };

const SLOW_CASES: Case[] = [
  { region: britain, r: 5000 },
  { region: country("Germany"), r: 10_000 },
  { region: country("Australia"), r: 25_000 },
  { region: country("United States of America"), r: 25_000 },
  { region: country("France"), r: 10_000 },
  { region: britain, n: 2000 },
  { region: britain, n: 800, r: 10_000 },
  { region: britain, r: 10_000, target: 0.95 },
  { region: britain, n: 800, target: 0.95 },
  { region: globe, r: 350_000, placement: "anywhere" },
];

/** Real maps at the default budget and at ten times that, beside an earlier release if one is given. */
export async function* earth(bench: Bench) {
  const { release: folder, region: file } = bench.options;
  const first: Case = { region: britain, r: 25_000 };
  const slow = [...SLOW_CASES, ...(file ? [{ region: cityIn(file), r: 300 }] : [])];
  const cases = [first, ...slow.map((each) => ({ ...each, slow: true }))];
  const release = folder && (await Release.warmed(folder, { ...first, budgetMs: 0 }));
  const rows: Row[] = [];
  for (const each of bench.select(cases, nameOf)) {
    const short = await bench.run({ ...each, budgetMs: 1000 }, 3);
    const long = await bench.run({ ...each, budgetMs: 10_000 }, 1);
    const times = [1000, 10_000, 40_000].map((ms) => bench.budget(ms));
    const earlier = release ? await release.valuesAt({ ...each, budgetMs: 0 }, times) : [];
    rows.push({
      Case: nameOf(each),
      "1 s": figure(median(valuesOf(short))),
      "10 s": figure(median(valuesOf(long))),
      Bound: figure(long[0].solution?.result.bound ?? Number.NaN),
      ...Object.fromEntries(
        earlier.map((value, k) => [`Release, ${times[k] / 1000} s`, figure(value)]),
      ),
    });
  }
  yield {
    title: "The Earth",
    note: "Circles, metres of radius or coverage, on two lanes. At 1 s, the median of three seeds; otherwise one seed. Each layout is checked in geodesic distance.",
    rows,
  };
}

function cityIn(file: string): Region {
  const { features } = JSON.parse(readFileSync(file, "utf8"));
  const parts: Region[] = features.map(({ geometry }: GeoJSON.Feature<GeoJSON.Polygon>) =>
    onEarth("", geometry),
  );
  return { name: basename(file), crs: "wgs84", rings: parts.flatMap(({ rings }) => rings) };
}

const figure = (value: number) => Number(value.toPrecision(5));
