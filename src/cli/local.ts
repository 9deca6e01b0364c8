import type { ResultEvent, SolveEvent } from "../contract/events.ts";
import { callWith } from "../library/call.ts";
import { loadWorkers, localPool, nextSolveLimits } from "../library/local.ts";
import { startSolve } from "../pool/solve.ts";
import type { Fields } from "./request.ts";

/** A solve, here or on a server. Once its `stop` signal aborts, it ends with its best so far. */
export interface Solving {
  events: AsyncIterable<SolveEvent>;
  /** The result in the request's `format`, if it names one. */
  fileOf(result: ResultEvent): Promise<string | undefined>;
  abandon(): void;
}

export async function runLocally(request: Fields, stop: AbortSignal): Promise<Solving> {
  // The budget begins after this, or starting the workers would take much of the default second.
  await loadWorkers(request.lanes);
  const solve = await callWith(request, (input) =>
    startSolve(localPool, input, { limits: nextSolveLimits(), stop }),
  );
  return {
    events: solve.events,
    async fileOf() {
      const ending = await solve.ending;
      return ending.type === "result" ? ending.file?.body : undefined;
    },
    abandon: () => solve.abandon(),
  };
}
