import { CircleCoverError } from "../../contract/errors.ts";
import type { ProgressEvent, StartEvent } from "../../contract/events.ts";
import type { HttpSolveRequest } from "../../contract/request.ts";
import { server } from "../server.ts";

export type WorkingState = Pick<ProgressEvent, "n" | "r" | "coverage" | "centers">;

const PHASES = ["initialize", "expand", "encircle"];

export interface Trace {
  start: StartEvent;
  /** The working states of each of the three stages, in order. None is empty. */
  stages: WorkingState[][];
}

/** Runs IQPD alone, and sorts its working states by stage. */
export async function fetchTrace(request: HttpSolveRequest): Promise<Trace> {
  const traced = { ...request, algorithm: "iqpd", trace: true, outline: true, lanes: 1 } as const;
  const stages: WorkingState[][] = PHASES.map(() => []);
  let start: StartEvent | undefined;
  let result: WorkingState | undefined;
  for await (const event of server().solve(traced)) {
    if (event.type === "start") start = event;
    if (event.type === "iteration") stages[PHASES.indexOf(event.phase)]?.push(event);
    if (event.type === "result") result = event;
    if (event.type === "error") throw new CircleCoverError({ status: 500, ...event });
  }
  if (!start || !result) throw new Error("The server sent no trace.");

  // A stage with nothing to do holds the state that it was handed.
  let held = stages.flat()[0] ?? result;
  for (const states of stages) {
    if (states.length === 0) states.push(held);
    held = states[states.length - 1];
  }
  return { start, stages };
}

/** The two states that a position lies between, and how far it has come. IQPD keeps their order. */
export function stepAt(
  stages: WorkingState[][],
  position: number,
): { from: WorkingState; to: WorkingState; share: number } {
  const stage = Math.floor(position);
  const states = stages[stage];
  const along = (position - stage) * states.length;
  const index = Math.floor(along);
  const from = states[index - 1] ?? stages[stage - 1]?.at(-1) ?? states[0];
  return { from, to: states[index], share: along - index };
}
