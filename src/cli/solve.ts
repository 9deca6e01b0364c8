import { stdout } from "node:process";
import type { ProgressEvent, ResultEvent, StartEvent } from "../contract/events.ts";
import { inFlagTerms } from "./flags.ts";
import { interruption } from "./interrupt.ts";
import { runLocally, type Solving } from "./local.ts";
import { checkWritable, formatOf, save } from "./output.ts";
import { connect, runOn, type ServerFlags } from "./remote.ts";
import { type Fields, gatherRequest } from "./request.ts";
import { print, showStatus, tell, warn } from "./terminal.ts";
import { statusLine, summary } from "./wording.ts";

type Flags = ServerFlags & Fields & { output?: string; stream: boolean };

const STANDARD_OUTPUT = new Set([undefined, "-", "/dev/stdout"]);

export async function solveCommand(region: string | undefined, flags: Flags): Promise<void> {
  const { output, server, apiKey, stream, ...fields } = flags;
  const client = server === undefined ? undefined : connect(server, apiKey);
  const path = STANDARD_OUTPUT.has(output) ? undefined : output;
  if (path !== undefined) {
    await checkWritable(path, [region, fields.exclude, fields.keepOut, fields.fixed]);
    fields.format ??= formatOf(path);
  }

  const request = await gatherRequest({ ...fields, region });
  const wantsEvents = stream && request.stream !== false;
  if (path !== undefined) request.format = fields.format;
  else if (stdout.isTTY && wantsEvents) request.format ??= "csv";
  const printsEvents = wantsEvents && !stdout.isTTY && (path !== undefined || !request.format);

  const stop = interruption();
  const run = await (client ? runOn(client, request, stop) : runLocally(request, stop));
  const answer = await follow(run, { printsEvents, outlivesReader: path !== undefined });
  if (!answer) return;

  const text = (await run.fileOf(answer.result)) ?? `${JSON.stringify(answer.result)}\n`;
  if (path !== undefined) await save(path, text);
  else if (!printsEvents) await print(text);
  tell(summary(answer.start, answer.result));
  if (path !== undefined) tell(`Saved to ${path}.`);
}

/** Shows a run as it goes. Gives no answer if the run was only for a reader who has left. */
async function follow(
  run: Solving,
  { printsEvents, outlivesReader }: { printsEvents: boolean; outlivesReader: boolean },
): Promise<{ start: StartEvent; result: ResultEvent } | undefined> {
  let start: StartEvent | undefined;
  let best: ProgressEvent | undefined;
  for await (const event of run.events) {
    if (printsEvents && !(await print(`${JSON.stringify(event)}\n`))) {
      if (!outlivesReader) return void run.abandon();
      printsEvents = false;
    }
    if (event.type === "error") throw new Error(inFlagTerms(event.detail));
    if (event.type === "start" || event.type === "result") warn(event.warnings);
    if (event.type === "start") start = event;
    if (event.type === "progress") best = event;
    if (!start) break;
    if (event.type === "result") return { start, result: event };
    showStatus(statusLine(start, event.type === "start" ? 0 : event.elapsedMs, best));
  }
  throw new Error("expected a start event and a result, found a stream without them.");
}
