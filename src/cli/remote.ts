import { type Client, createClient } from "../client/index.ts";
import type { ProgressEvent, ResultEvent, SolveEvent } from "../contract/events.ts";
import type { HttpSolveRequest } from "../contract/request.ts";
import { LOCAL_LIMITS } from "../library/local.ts";
import { UsageError } from "./failure.ts";
import { runLocally, type Solving } from "./local.ts";
import type { Fields } from "./request.ts";

export interface ServerFlags {
  server?: string;
  apiKey?: string;
}

export function connect(url: string, apiKey: string | undefined): Client {
  try {
    return createClient({ url, apiKey });
  } catch {
    throw new UsageError(`--server: expected a URL such as http://localhost:8787, found "${url}".`);
  }
}

/** A server sends events or a file, never both. So the events are asked for, and the file made here. */
export async function runOn(client: Client, request: Fields, stop: AbortSignal): Promise<Solving> {
  const render = request.format === undefined ? undefined : await rendererOf(request);
  const hangUp = new AbortController();
  stop.addEventListener("abort", () => hangUp.abort());

  async function* events(): AsyncGenerator<SolveEvent> {
    let best: ProgressEvent | undefined;
    try {
      stop.throwIfAborted();
      for await (const event of client.solve(request as HttpSolveRequest, {
        signal: hangUp.signal,
      })) {
        if (event.type === "progress") best = event;
        yield event;
      }
    } catch (error) {
      if (!stop.aborted) throw error;
      if (!best) throw new Error("interrupted before the server sent a layout.");
      yield* conclude(request, best);
    }
  }
  return {
    events: events(),
    fileOf: async (result) => render?.(result).body,
    abandon: () => hangUp.abort(),
  };
}

async function rendererOf(request: Fields) {
  const { prepare } = await import("../job/prepare.ts");
  const { Reporter } = await import("../job/report.ts");
  const reporter = new Reporter(prepare({ request }, LOCAL_LIMITS));
  return (result: ResultEvent) => reporter.render(result);
}

/** Gives a layout its proof, bound and metrics, by resuming from it and stopping at once. */
async function* conclude(request: Fields, best: ProgressEvent): AsyncGenerator<SolveEvent> {
  const resumed = { initial: best.centers, algorithm: "auto", iqpd: undefined, lanes: 1 };
  const run = await runLocally({ ...request, ...resumed, format: undefined }, AbortSignal.abort());
  for await (const event of run.events) {
    if (event.type === "result") yield { ...event, elapsedMs: best.elapsedMs + event.elapsedMs };
    if (event.type === "error") yield event;
  }
}
