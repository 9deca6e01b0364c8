import type { ProgressEvent } from "../../src/contract/events.ts";
import type { Input } from "../../src/contract/input.ts";
import type { Limits } from "../../src/contract/limits.ts";
import { readSettings } from "../../src/http/settings.ts";
import type { Pool } from "../../src/pool/pool.ts";
import { startSolve } from "../../src/pool/solve.ts";
import { heptagon } from "./regions.ts";
import type { Task } from "./task.ts";

export const LANES = 2;
/** A server's defaults, with room for `--budget-scale`, eight lanes and the largest maps. */
const LIMITS: Limits = {
  ...readSettings({}, LANES).limits,
  maxBudgetMs: 3_600_000,
  maxLanes: 8,
  maxCircles: 200_000,
};

/** Ends a solve early. */
export type IsEnough = (layout: ProgressEvent) => boolean;
export type Solution = Awaited<ReturnType<typeof solveOn>>;

export function inputOf(
  { region, n, r, target, budgetMs, steps, placement, algorithm, lanes = LANES }: Task,
  seed: number,
) {
  const { rings, crs } = region;
  const run = { budgetMs, steps, algorithm, lanes, seed };
  return { request: { region: rings, crs, n, r, target, placement, ...run } };
}

/** Solves as the server does. Times are the reader's, in milliseconds from the call. */
export async function solveOn(pool: Pool, input: Input, isEnough?: IsEnough) {
  const stopper = new AbortController();
  const effort = { work: 0, searchMs: 0 };
  const startedAt = performance.now();
  const { events } = await startSolve(pool, input, {
    limits: LIMITS,
    stop: stopper.signal,
    onSlice({ work, searchMs }) {
      effort.work += work;
      effort.searchMs += searchMs;
    },
    onFault: (error) => console.error(error),
  });
  const preparedMs = performance.now() - startedAt;
  const progress: ProgressEvent[] = [];
  for await (const event of events) {
    const elapsedMs = performance.now() - startedAt;
    if (event.type === "error") throw new Error(event.detail);
    if (event.type === "progress") progress.push({ ...event, elapsedMs });
    if (event.type === "progress" && isEnough?.(event)) stopper.abort();
    if (event.type === "result")
      return { ...effort, preparedMs, progress, result: { ...event, elapsedMs } };
  }
  throw new Error("The events ended without a result");
}

/** Starts the workers as the server does, and gives them one short solve of each goal. */
export async function warm(pool: Pool): Promise<Pool> {
  await pool.warmUp();
  for (const goal of [{ n: 100, r: 0.35 }, { n: 20 }, { r: 0.5 }]) {
    await solveOn(pool, inputOf({ region: heptagon, ...goal, budgetMs: 300 }, 0));
  }
  return pool;
}
