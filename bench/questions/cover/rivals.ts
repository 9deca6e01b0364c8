import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Bench } from "../../harness/bench.ts";
import { drawChart, type Panel } from "../../harness/chart.ts";
import { box, heptagon, pentagon } from "../../harness/regions.ts";
import { duration, median, type Row, share, times } from "../../harness/table.ts";
import { coverageOf, nameOf, ROUNDING } from "../../harness/task.ts";
import { BASELINES } from "./baselines/baselines.ts";
import { type Standing, testClaims } from "./baselines/claims.ts";
import {
  type Attempt,
  type Case,
  EQUAL_MS,
  holdContest,
  LONG_MS,
  type Metrics,
  SEEDS,
} from "./baselines/contest.ts";

const LARGE = 100;

const CASES = [
  { region: box(100, 100), n: 30, r: 10 },
  { region: pentagon, n: 25, r: 9, slow: true },
  { region: heptagon, n: 45, r: 0.5, slow: true },
  { region: box(100, 100), n: 300, r: 3.4, slow: true },
  { region: pentagon, n: 250, r: 2.9, slow: true },
  { region: heptagon, n: 290, r: 0.2, slow: true },
];

export async function* rivals(bench: Bench) {
  const leads: Row[] = [];
  const standings: Standing[] = [];
  const panels: Panel[] = [];
  const [equalMs, longMs] = [EQUAL_MS, LONG_MS].map((ms) => bench.budget(ms));
  for (const each of bench.select(CASES, nameOf)) {
    const name = nameOf(each);
    const { equal, heat, champion } = await holdContest(bench, each);
    const by = (method: string) => equal.filter((attempt) => attempt.method === method);
    const methods = new Set([...BASELINES, ...equal.map(({ method }) => method)]);
    yield {
      title: `Rivals: ${name}`,
      note: `Medians of ${bench.seeds(SEEDS).length} seeds at ${duration(equalMs)}. The first four are our reimplementations, on one thread, with formulas and parameters of our choosing.`,
      rows: [...methods].map((method) => metricsRow(method, by(method))),
    };
    leads.push(leadRow(each, champion, by("auto"), longMs));
    standings.push({
      name,
      isLarge: each.n >= LARGE,
      iqpd: medians(by("iqpd")),
      baselines: BASELINES.map((baseline) => medians(by(baseline))),
    });
    const drawn = [
      ...heat.toSorted((a, b) => a.method.localeCompare(b.method)),
      by("iqpd")[0],
      by("auto")[0],
    ];
    panels.push({
      title: name,
      curves: drawn.map((attempt) => ({ name: attempt.method, points: curveOf(each, attempt) })),
    });
  }
  if (panels.length === 0) return;

  writeFileSync(join(bench.options.out, "coverage-against-time.svg"), drawChart(panels, longMs));
  yield {
    title: "Time to the best baseline's coverage",
    note: `Each baseline runs for ${duration(longMs)} on the first seed, and the best on the other seeds too. Its median is the mark, which \`auto\` has ${duration(equalMs)} on two lanes to reach.`,
    rows: leads,
  };
  yield {
    title: "The paper's claims",
    note: "Against our reimplementations, by our definitions of the metrics.",
    rows: testClaims(standings),
  };
}

function medians(attempts: Attempt[]): Metrics {
  const names = Object.keys(attempts[0].metrics) as (keyof Metrics)[];
  return Object.fromEntries(
    names.map((name) => [name, median(attempts.map(({ metrics }) => metrics[name]))]),
  ) as Metrics;
}

function metricsRow(method: string, attempts: Attempt[]): Row {
  const metrics = medians(attempts);
  return {
    Method: method,
    Coverage: share(metrics.coverage),
    Worst: share(Math.min(...attempts.map(({ metrics }) => metrics.coverage))),
    Usage: metrics.usage.toFixed(4),
    Boundary: metrics.boundaryCoverage.toFixed(3),
    "Least gap ÷ r": metrics.minGap.toFixed(3),
    Uniformity: metrics.uniformity.toFixed(3),
    Distribution: metrics.distribution.toFixed(3),
    "Found at": duration(metrics.ms),
  };
}

function leadRow(each: Case, champion: Attempt[], auto: Attempt[], longMs: number): Row {
  const mark = medians(champion).coverage;
  const arrivals = auto.map(
    ({ snapshots }) =>
      snapshots.find(({ centers }) => coverageOf(each.region, centers, each.r) >= mark - ROUNDING)
        ?.elapsedMs ?? Infinity,
  );
  const arrival = (ms: number) => (ms < Infinity ? duration(ms) : "not reached");
  const lead = longMs / median(arrivals);
  return {
    Case: nameOf(each),
    "Best baseline": champion[0].method,
    Mark: share(mark),
    "`auto` reaches it": arrival(median(arrivals)),
    Worst: arrival(Math.max(...arrivals)),
    Sooner: lead > 0 ? times(lead) : "",
  };
}

function curveOf({ region, r }: Case, { snapshots }: Attempt) {
  return snapshots.map(({ elapsedMs, centers }) => ({
    ms: elapsedMs,
    coverage: coverageOf(region, centers, r),
  }));
}
