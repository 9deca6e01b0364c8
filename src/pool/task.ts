import { CircleCoverError } from "../contract/errors.ts";
import type { Evaluation } from "../contract/events.ts";
import type { Input } from "../contract/input.ts";
import type { Limits } from "../contract/limits.ts";
import { type Host, type Lease, type Turn, type Weight, WorkerLost } from "./host.ts";
import type { Outcome } from "./protocol.ts";

/** Reading more than this takes longer than a slice. */
const HEAVY_BODY_BYTES = 100_000;

interface TaskOptions {
  limits: Limits;
  signal?: AbortSignal;
}

/** Scores a layout on a worker. */
export async function evaluateOn(
  host: Host,
  input: Input,
  { limits, signal }: TaskOptions,
): Promise<Evaluation> {
  const { value, lease } = await read(host, input, signal, (worker) =>
    worker.evaluate(input, limits),
  );
  lease.release();
  return value;
}

/** Has a worker read a request. The lease is handed on, for the caller to use again or release. */
export async function read<T>(
  host: Host,
  input: Input,
  signal: AbortSignal | undefined,
  turn: Turn<Outcome<T>>,
): Promise<{ value: T; lease: Lease; weight: Weight }> {
  const bytes = bytesOf(input);
  const weight = bytes > HEAVY_BODY_BYTES ? "heavy" : "light";
  for (let attempt = 1; ; attempt++) {
    const lease = host.lease(weight);
    try {
      const outcome = await lease.take("urgent", (worker) => {
        signal?.throwIfAborted();
        return turn(worker);
      });
      signal?.throwIfAborted();
      return { value: unwrap(outcome), lease, weight };
    } catch (error) {
      lease.release();
      if (!(error instanceof WorkerLost)) throw error;
      if (error.hung) throw tooComplex(host.timeoutMs);
      // The worker may have died of another request, so one more is tried, unless the body went with it.
      if (attempt > 1 || bytesOf(input) < bytes) throw workersLost();
    }
  }
}

function bytesOf(input: Input): number {
  return "query" in input ? (input.body?.length ?? 0) : 0;
}

export function unwrap<T>(outcome: Outcome<T>): T {
  if ("problem" in outcome) throw new CircleCoverError(outcome.problem);
  return outcome.value;
}

export function workersLost(): CircleCoverError {
  return new CircleCoverError({
    status: 503,
    code: "worker-lost",
    detail: "The workers that ran this request failed. Try again.",
  });
}

export function tooComplex(timeoutMs: number): CircleCoverError {
  return new CircleCoverError({
    status: 422,
    code: "too-complex",
    detail: `Expected a first answer within ${timeoutMs} ms (WORKER_TIMEOUT_MS), found none. Simplify the region, or ask for fewer circles.`,
  });
}
