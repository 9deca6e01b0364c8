// Ordinary requests: one at a time, in a crowd, abandoned, and in their thousands.
import { setTimeout as sleep } from "node:timers/promises";
import { HEPTAGON } from "../../test/support/oracle-cases.ts";
import type { Server } from "../../test/support/servers.ts";
import { watchHealth } from "./health.ts";
import { atMost, median, residentMb, type Scenario, timeSolve } from "./measures.ts";

const REQUEST = { region: HEPTAGON, n: 290, r: 0.2 };

export const latency: Scenario = {
  async *measure(server) {
    const budgetMs = 200;
    const questions = [{ n: 45, r: 0.5 }, { n: 1000, r: 0.107 }, { r: 0.115 }, { n: 1000 }];
    await (await fetch(`${server.url}/health`)).text();
    for (const question of questions) {
      const timings = [];
      for (let seed = 1; seed <= 9; seed++) {
        timings.push(await solved(server, { region: HEPTAGON, ...question, budgetMs, seed }));
      }
      const name = JSON.stringify(question);
      const firstMs = timings.map(({ firstMs }) => firstMs);
      const totalMs = timings.map(({ totalMs }) => totalMs);
      yield atMost(`${name}: first progress, median of 9`, median(firstMs), 50, "ms");
      yield {
        what: `${name}: first progress, worst`,
        found: `${Math.round(Math.max(...firstMs))} ms`,
      };
      yield atMost(
        `${name}: result of ${budgetMs} ms, worst`,
        Math.max(...totalMs),
        budgetMs + 50,
        "ms",
      );
    }
  },
};

export const burst: Scenario = {
  async *measure(server) {
    const budgetMs = 2000;
    await solved(server, { ...REQUEST, budgetMs: 200 });
    const stopWatching = await watchHealth(server);
    const timings = await Promise.all(times(50, () => timeSolve(server, { ...REQUEST, budgetMs })));
    const health = await stopWatching();
    const results = timings.filter(({ ending }) => ending === "result");
    const refusals = timings.filter(
      ({ status, retryAfter }) => retryAfter && [429, 503].includes(status),
    );
    yield {
      what: "50 solves at once",
      found: `${results.length} results, ${refusals.length} refusals`,
      target: "≥ 8 results, and nothing else",
      met: results.length >= 8 && results.length + refusals.length === 50,
    };
    const slowestMs = Math.max(...results.map(({ totalMs }) => totalMs));
    yield atMost(`Slowest result, of ${budgetMs} ms`, slowestMs, 1.1 * budgetMs, "ms");
    yield health;
  },
};

export const hangUps: Scenario = {
  settings: { MAX_SOLVES: "40" },
  async *measure(server) {
    const hangUp = new AbortController();
    const start = () =>
      server.post("/v1/solve", { ...REQUEST, budgetMs: 20_000 }, { signal: hangUp.signal });
    const responses = await Promise.all(times(40, start));
    await sleep(1000);
    const hungUpAt = performance.now();
    hangUp.abort();
    // A solve's line is logged once its lanes are free.
    const freed = () => server.logged.filter(({ code }) => code === "client-gone").length;
    while (freed() < responses.length && performance.now() - hungUpAt < 10_000) await sleep(5);
    yield atMost("40 hang-ups free their lanes in", performance.now() - hungUpAt, 1000, "ms");
    const { totalMs } = await solved(server, { ...REQUEST, budgetMs: 200 });
    yield { what: "The next solve, of 200 ms", found: `${Math.round(totalMs)} ms` };
  },
};

export const memory: Scenario = {
  async *measure(server) {
    const samples: number[] = [];
    for (let sent = 0; sent < 3000; sent += 4) {
      await Promise.all([
        solved(server, { region: HEPTAGON, n: 20, r: 0.8, steps: 1, seed: sent }),
        solved(server, { region: HEPTAGON, r: 1.5, steps: 1, seed: sent, trace: true }),
        solved(server, { region: HEPTAGON, n: 8, steps: 1, seed: sent }),
        timeSolve(server, { region: HEPTAGON, n: -1 }),
      ]);
      if (sent % 100 === 96) samples.push(residentMb(server));
    }
    // Medians, since memory rises and falls between collections.
    const levels = times(6, (k) => median(samples.slice(5 * k, 5 * k + 5)));
    const found = `${levels.map(Math.round).join(" ")} MB`;
    yield { what: "Resident memory, for each 500 requests", found };
    // Over the first 1,000, V8 grows its heaps to their working size.
    yield atMost("Growth over the last 2,000", 100 * (levels[5] / levels[2] - 1), 10, "%");
  },
};

async function solved(server: Server, request: object) {
  const timing = await timeSolve(server, request);
  if (timing.ending !== "result") throw new Error(`Expected a result, found ${timing.ending}`);
  return timing;
}

function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}
