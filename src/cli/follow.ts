import type { ProgressEvent, ResultEvent, SolveEvent, StartEvent } from "../contract/events.ts";
import { inFlagTerms } from "./flags.ts";
import type { Solving } from "./local.ts";
import { print, showStatus, warn } from "./terminal.ts";
import { statusLine } from "./wording.ts";

/** Where a run's events go. */
export interface Audience {
  printsEvents: boolean;
  /** Whether the run is still wanted once the reader of its events has left. */
  outlivesReader: boolean;
  /** The name of the feature being solved, if there are several. */
  feature?: string;
}

/** Shows a run as it goes. Gives no answer if the run was only for a reader who has left. */
export async function follow(
  run: Solving,
  { printsEvents, outlivesReader, feature }: Audience,
): Promise<{ start: StartEvent; result: ResultEvent } | undefined> {
  let start: StartEvent | undefined;
  let best: ProgressEvent | undefined;
  for await (const event of run.events) {
    if (printsEvents && !(await print(eventLine(event, feature)))) {
      if (!outlivesReader) return void run.abandon();
      printsEvents = false;
    }
    if (event.type === "error") throw new StreamError(event.code, inFlagTerms(event.detail));
    if (event.type === "start" || event.type === "result") warn(event.warnings, feature);
    if (event.type === "start") start = event;
    if (event.type === "progress") best = event;
    if (!start) break;
    if (event.type === "result") return { start, result: event };
    const status = statusLine(start, event.type === "start" ? 0 : event.elapsedMs, best);
    showStatus(feature === undefined ? status : `${status} · ${feature}`);
  }
  throw new Error("expected a start event and a result, found a stream without them.");
}

export function eventLine(event: SolveEvent, feature?: string): string {
  return `${JSON.stringify({ ...event, feature })}\n`;
}

/** The run ended with an `error` event, which its audience has had. */
export class StreamError extends Error {
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }
}
