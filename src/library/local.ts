import { availableParallelism } from "node:os";
import { createNodePool } from "../../workers/node/pool.ts";
import type { Limits } from "../contract/limits.ts";

const CORES = availableParallelism();

/**
 * A local solve is the caller's own affair. What is bounded here would only crash: a mistyped radius
 * that asks for billions of circles, or nesting that overflows the stack.
 */
export const LOCAL_LIMITS: Limits = {
  maxBodyBytes: Infinity,
  maxNesting: 1000,
  maxVertices: Infinity,
  maxPoints: Infinity,
  maxSites: Infinity,
  maxCircles: 5_000_000,
  // Finite, since it is the budget of a solve by `steps`, and JSON has no Infinity.
  maxBudgetMs: Number.MAX_SAFE_INTEGER,
  maxLanes: 1024,
  defaultLanes: CORES,
  maxStreamBytes: Infinity,
};

/**
 * Starts its workers when first needed, and keeps them for later calls. They are Node's threads on
 * Deno too, because an idle Web Worker would keep the program from ending.
 */
export const localPool = createNodePool({ size: CORES });

let isCold = true;

/** In a program's first solve, each worker's compiler needs about a core of its own. */
export function nextSolveLimits(): Limits {
  const coldLanes = isCold ? Math.ceil(CORES / 2) : undefined;
  isCold = false;
  return { ...LOCAL_LIMITS, coldLanes };
}

/** Starts the workers for a request's `lanes`, which has not been checked yet, all at once. */
export function loadWorkers(lanes: unknown): Promise<void> {
  return localPool.load(Math.min(CORES, Number(lanes) || CORES));
}
