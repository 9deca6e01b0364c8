import { launch, RUNTIMES } from "../../../test/support/servers.ts";
import type { Bench } from "../../harness/bench.ts";
import { probe } from "../../harness/probe.ts";
import { LANES } from "../../harness/solve.ts";
import { duration, megabytes, type Row, type Table } from "../../harness/table.ts";
import type { DemandCost } from "../../probes/demand.ts";
import { towns } from "./cases.ts";

export async function atScale(bench: Bench): Promise<Table> {
  const questions = {
    "n = 100, r = 30": () => ({ n: 100, r: 30 }),
    "n = 100": () => ({ n: 100 }),
    "n = 100, r = 30, on the points": () => ({ n: 100, r: 30, sites: "demand" }),
    "r = 30, on the points": () => ({ r: 30, sites: "demand" }),
    "r = 30, target 0.9, on the points": () => ({ r: 30, target: 0.9, sites: "demand" }),
    "n = 5000, r = 3": () => ({ n: 5000, r: 3 }),
    "n = 100, r = 30 km, on the Earth": () => ({ n: 100, r: "30km", crs: "wgs84" }),
    "r for about 10 points a circle": (count: number) => ({ r: 1000 / Math.sqrt(count) }),
  };
  const cases = Object.entries(questions).flatMap(([name, question]) =>
    [100_000, 1_000_000].map((count) => ({
      name,
      count,
      slow: count > 100_000,
      ...question(count),
    })),
  );
  const rows: Row[] = [];
  for (const { name, count, slow: _, ...request } of bench.select(
    cases,
    (each) => `scale: ${each.name}`,
  )) {
    const budgetMs = bench.budget(count / 100);
    const cost = await probe<DemandCost>("Node", "demand", {
      count,
      request: { ...request, budgetMs, lanes: LANES },
    });
    rows.push({
      Question: name,
      Points: count,
      "First layout": duration(cost.firstMs),
      Result: duration(cost.resultMs),
      "Peak memory": megabytes(cost.bytes),
    });
  }
  const note =
    "Through the library with its workers loaded, with a budget of 1 s for each 100,000 points. Only timed.";
  return { title: "Demand: scale", note, rows };
}

/** How long a server at its default limits takes to refuse a list that is too long. */
export async function pastLimits(bench: Bench): Promise<Table> {
  const many = towns(400_000).map(([x, y]) => [x, y].map((value) => +value.toFixed(2)));
  const few = many.slice(0, 10);
  const requests: [name: string, code: string, query: string, body: string][] = [
    ["Points as CSV", "too-many-points", "?as=demand&n=9", ["x,y", ...many].join("\n")],
    ["Points as JSON", "too-many-points", "?n=9", JSON.stringify({ demand: many })],
    ["Sites as JSON", "too-many-sites", "?n=9", JSON.stringify({ demand: few, sites: many })],
  ];
  const rows: Row[] = [];
  const runtimes = RUNTIMES.map((runtime) => ({ runtime, slow: true }));
  for (const { runtime } of bench.select(runtimes, (each) => `limits: ${each.runtime}`)) {
    const server = await launch(runtime);
    const row: Row = { Runtime: runtime };
    try {
      for (const [name, code, query, body] of requests) {
        const startedAt = performance.now();
        const reply = await (await server.post(`/v1/solve${query}`, body)).text();
        if (!reply.includes(code)) throw new Error(`Expected ${code}: ${reply.slice(0, 200)}`);
        row[name] = duration(performance.now() - startedAt);
      }
    } finally {
      await server.stop();
    }
    rows.push(row);
  }
  return { title: "Demand: past the limits", note: "The time to refuse 400,000.", rows };
}
