import { CircleCoverError } from "../contract/errors.ts";
import type { Evaluation, SolveEvent } from "../contract/events.ts";
import { invalid } from "../contract/refusals.ts";
import type {
  EvaluateRequest,
  HttpSolveRequest,
  WithDemand,
  WithoutDemand,
} from "../contract/request.ts";
import { startSolve } from "../pool/solve.ts";
import { evaluateOn } from "../pool/task.ts";
import { callWith } from "./call.ts";
import { LOCAL_LIMITS, loadWorkers, localPool, nextSolveLimits } from "./local.ts";

export type { EvaluateRequest, Evaluation, SolveEvent };
export { CircleCoverError };

type CallOptions = { signal?: AbortSignal };

const NO_FILES = "format: solve() yields events only. For a file, use the command line or the app.";

/**
 * What to solve. Of `n` and `r`, the one left out is found; with both, the most coverage is.
 *
 * @example
 * const fewest: SolveRequest = { region: await readFile("uk.geojson"), r: "25km" };
 */
export type SolveRequest = Omit<HttpSolveRequest, "stream" | "format" | "polygons">;

/**
 * Solves on all cores, and yields better and better layouts: one `start`, any other events, then
 * one `result` or `error`. Throws a `CircleCoverError` if the request is refused, and the signal's
 * reason if it is aborted. Leaving the loop ends the search.
 *
 * @example
 * const region = [[0, 0], [100, 0], [100, 100], [0, 100]];
 * for await (const event of solve({ region, n: 30, r: 10 })) {
 *   if (event.type === "result") console.log(event.coverage, event.centers);
 * }
 */
export function solve(
  request: WithoutDemand<SolveRequest>,
  options?: CallOptions,
): AsyncGenerator<SolveEvent, void>;
export function solve(
  request: WithDemand<SolveRequest>,
  options?: CallOptions,
): AsyncGenerator<SolveEvent<null>, void>;
export function solve(
  request: SolveRequest,
  options?: CallOptions,
): AsyncGenerator<SolveEvent, void>;
export async function* solve(
  request: SolveRequest,
  { signal }: CallOptions = {},
): AsyncGenerator<SolveEvent, void> {
  signal?.throwIfAborted();
  void loadWorkers(request?.lanes);
  const run = await callWith(request, (input) =>
    startSolve(localPool, input, { limits: nextSolveLimits(), signal }),
  );
  try {
    if (run.job.run.format) throw invalid("invalid-field", "format", NO_FILES);
    for await (const event of run.events) {
      signal?.throwIfAborted();
      yield event;
      if (event.type === "result" || event.type === "error") return;
    }
    signal?.throwIfAborted();
  } finally {
    run.abandon();
  }
}

/**
 * Scores any layout, exactly. Throws as `solve` does.
 *
 * @example
 * const region = "POLYGON((0 0, 2 0, 2 2, 0 2, 0 0))";
 * const { fullCover, coverRadius } = await evaluate({ region, layout: [[1, 1]], r: 1.5 });
 */
export function evaluate(
  request: WithoutDemand<EvaluateRequest>,
  options?: CallOptions,
): Promise<Evaluation>;
export function evaluate(
  request: WithDemand<EvaluateRequest>,
  options?: CallOptions,
): Promise<Evaluation<null>>;
export function evaluate(request: EvaluateRequest, options?: CallOptions): Promise<Evaluation>;
export async function evaluate(
  request: EvaluateRequest,
  { signal }: CallOptions = {},
): Promise<Evaluation> {
  signal?.throwIfAborted();
  return await callWith(request, (input) =>
    evaluateOn(localPool, input, { limits: LOCAL_LIMITS, signal }),
  );
}
