import { mkdirSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { Argument, Command, InvalidArgumentError } from "commander";
import { scaling } from "./geometry/scaling.ts";
import { ties } from "./geometry/ties.ts";
import { Bench, type Options, type Suite } from "./harness/bench.ts";
import { duration, type Table, toMarkdown } from "./harness/table.ts";
import { preparation } from "./job/preparation.ts";
import { route } from "./job/route.ts";
import { lanes } from "./pool/lanes.ts";
import { ablation } from "./questions/cover/ablation.ts";
import { countries } from "./questions/cover/countries.ts";
import { coverage, speed } from "./questions/cover/coverage.ts";
import { earth } from "./questions/cover/earth.ts";
import { grids } from "./questions/cover/grids.ts";
import { disc, records } from "./questions/cover/records.ts";
import { rivals } from "./questions/cover/rivals.ts";
import { zones } from "./questions/cover/zones.ts";
import { demand } from "./questions/demand/demand.ts";
import { crowds } from "./questions/pack/crowds.ts";
import { outlines } from "./questions/pack/outlines.ts";
import { packing } from "./questions/pack/records.ts";
import { districts } from "./questions/spill/districts.ts";
import { geofences } from "./questions/spill/geofences.ts";
import { inside, spill } from "./questions/spill/spill.ts";

const SUITES: Record<string, Suite> = {
  coverage,
  speed,
  records,
  disc,
  earth,
  countries,
  zones,
  preparation,
  route,
  grids,
  scaling,
  ties,
  lanes,
  rivals,
  ablation,
  demand,
  packing,
  outlines,
  crowds,
  inside,
  spill,
  geofences,
  districts,
};

const program = new Command("npm run bench --")
  .description(
    "Measures the solver and its rivals, and prints Markdown tables. An independent oracle scores the layouts.",
  )
  .addArgument(
    new Argument(
      "[suites...]",
      "suites to run in full; by default, the quick cases of each",
    ).choices(Object.keys(SUITES)),
  )
  .option("--all", "every case of every suite", false)
  .option("--only <pattern>", "cases whose name matches a regular expression", pattern)
  .option("--slice <k/m>", "every m-th case, from the k-th on", slice)
  .option("--seeds <count>", "seeds for each case, in place of the suite's own number", count)
  .option("--budget-scale <factor>", "multiplies every budget", factor, 1)
  .option(
    "--records <file>",
    "records to compare with; may be repeated",
    (file, files: string[]) => [...files, file],
    [],
  )
  .option("--demand <folder>", "published points and their best known values")
  .option("--geofences <folder>", "district.geojson and campus.geojson, to fit with free radii")
  .option("--region <file>", "a city's limits, as GeoJSON")
  .option(
    "--release <folder>",
    "an installed checkout of an earlier release, to run beside this one",
  )
  .option("--packing <folder>", "tables of packing records")
  .option(
    "--out <folder>",
    "where raw results and charts go",
    join("bench", "results", new Date().toISOString().replace(/:|\..*/g, "")),
  )
  .parse();

const options = program.opts<Options>();
const named = program.args;
const bench = new Bench({ ...options, all: options.all || named.length > 0 });
const machine = `Node ${process.versions.node} on ${availableParallelism()} cores of ${cpus()[0]?.model}`;

mkdirSync(options.out, { recursive: true });
console.log(`${machine}.\n`);
if (options.budgetScale !== 1)
  console.log(`Budgets are ${options.budgetScale} times the usual ones.\n`);
for (const name of named.length > 0 ? named : Object.keys(SUITES)) await runSuite(name);
bench.close();
process.exitCode = bench.faults > 0 ? 1 : 0;

async function runSuite(name: string): Promise<void> {
  const startedAt = performance.now();
  const tables: Table[] = [];
  try {
    for await (const table of SUITES[name](bench)) {
      if (table.rows.length === 0) continue;
      tables.push(table);
      console.log(toMarkdown(table));
    }
  } catch (error) {
    bench.fault(name, error);
  }
  if (tables.length === 0 && bench.raw.length === 0)
    return console.error(`${name}: no case was selected`);
  const file = join(options.out, `${name}.json`);
  const settings = { ...bench.options, only: options.only?.source };
  writeFileSync(file, JSON.stringify({ machine, settings, tables, runs: bench.raw.splice(0) }));
  console.error(
    `${name} took ${duration(performance.now() - startedAt)}; raw results are in ${file}`,
  );
}

function refuse(expected: string): never {
  throw new InvalidArgumentError(`Expected ${expected}.`);
}

function pattern(text: string): RegExp {
  try {
    return new RegExp(text, "i");
  } catch {
    return refuse("a regular expression");
  }
}

function slice(text: string): Options["slice"] {
  const [, part, parts] = /^(\d+)\/(\d+)$/.exec(text)?.map(Number) ?? [];
  return part >= 1 && part <= parts ? { part, parts } : refuse("a part and a whole, such as 2/5");
}

function count(text: string): number {
  return /^[1-9]\d*$/.test(text) ? Number(text) : refuse("a whole number of at least 1");
}

function factor(text: string): number {
  return Number(text) > 0 && Number(text) <= 100
    ? Number(text)
    : refuse("a number above 0, up to 100");
}
