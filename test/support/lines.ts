import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import type { ReadableStream } from "node:stream/web";
import type { ResultEvent, SolveEvent } from "../../src/contract/events.ts";

/** A response's events as they arrive. Leaving the loop early hangs up. */
export async function* linesOf(response: Response) {
  const input = Readable.fromWeb(response.body as ReadableStream);
  try {
    for await (const line of createInterface({ input })) yield JSON.parse(line);
  } finally {
    input.destroy();
  }
}

export async function eventsOf(response: Response) {
  const events = [];
  for await (const event of linesOf(response)) events.push(event);
  return events;
}

/** Reads up to the first event of a type, and leaves the stream open. */
export async function nextOfType(lines: ReturnType<typeof linesOf>, type: string) {
  while (true) {
    const { value, done } = await lines.next();
    if (done) throw new Error(`The stream ended before any ${type}`);
    if (value.type === type) return value;
  }
}

export const ofType = (events: SolveEvent[], wanted: string) =>
  events.filter(({ type }) => type === wanted);
export const typesOf = (events: SolveEvent[]) => events.map(({ type }) => type).join();
export const codesOf = ({ warnings }: ResultEvent) => warnings.map(({ code }) => code);

/** What `typesOf` gives for every stream that was not cut. */
export const WHOLE_STREAM = /^start(,progress|,iteration|,heartbeat)*,(result|error)$/;
