import { CircleCoverError } from "../contract/errors.ts";
import type { Evaluation, SolveEvent } from "../contract/events.ts";

/** Yields the events of a stream, up to and including its `result` or `error`. */
export async function* readEvents(
  response: Response,
  signal?: AbortSignal,
): AsyncGenerator<SolveEvent> {
  for await (const line of readLines(response)) {
    signal?.throwIfAborted();
    if (line.trim() === "") continue;
    const event = parseObject(line) as SolveEvent | undefined;
    if (typeof event?.type !== "string") throw unexpected("an event", line);
    yield event;
    if (event.type === "result" || event.type === "error") return;
  }
  throwCut(signal);
}

export async function readEvaluation(
  response: Response,
  signal?: AbortSignal,
): Promise<Evaluation> {
  const text = await readText(response, signal);
  const evaluation = parseObject(text) as Evaluation | undefined;
  if (typeof evaluation?.coverage !== "number") throw unexpected("an evaluation", text);
  return evaluation;
}

export function readText(response: Response, signal?: AbortSignal): Promise<string> {
  return response.text().catch(() => throwCut(signal));
}

/** Reads a refusal: the server's problem+json, or whatever a proxy sent in its place. */
export async function readProblem(response: Response): Promise<CircleCoverError> {
  const { status, statusText } = response;
  const { code, detail, field } = parseObject(await response.text().catch(() => "")) ?? {};
  if (typeof code === "string" && typeof detail === "string") {
    const named = typeof field === "string" ? field : undefined;
    return new CircleCoverError({ status, code, detail, field: named });
  }
  const answer = `${status} ${statusText}`.trim();
  return new CircleCoverError({
    status,
    code: "bad-response",
    detail: `The server answered ${answer}.`,
  });
}

/** Yields whole lines only. A broken connection ends them, as a clean close does. */
async function* readLines({ body }: Response): AsyncGenerator<string> {
  if (!body) return;
  const reader = body.getReader();
  const decoder = new TextDecoder();
  let pending = "";
  try {
    while (true) {
      const chunk = await reader.read().catch(() => undefined);
      if (!chunk || chunk.done) break;
      const lines = decoder.decode(chunk.value, { stream: true }).split("\n");
      lines[0] = pending + lines[0];
      pending = lines.pop() ?? "";
      yield* lines;
    }
    if (parseObject(pending)) yield pending;
  } finally {
    await reader.cancel().catch(() => {}); // Rejects only if the connection has already failed.
  }
}

function parseObject(text: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(text) ?? undefined;
  } catch {
    return undefined;
  }
}

function unexpected(expected: string, found: string): CircleCoverError {
  const detail = `Expected ${expected} from the server, found ${JSON.stringify(found.slice(0, 60))}.`;
  return new CircleCoverError({ status: 502, code: "bad-response", detail });
}

function throwCut(signal?: AbortSignal): never {
  signal?.throwIfAborted();
  const detail = "The connection was cut before the result arrived.";
  throw new CircleCoverError({ status: 502, code: "stream-cut", detail });
}
