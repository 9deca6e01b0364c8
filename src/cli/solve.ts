import { existsSync } from "node:fs";
import { stdout } from "node:process";
import { type Audience, follow } from "./follow.ts";
import { interruption } from "./interrupt.ts";
import { runLocally, type Solving } from "./local.ts";
import { checkWritable, formatOf, save } from "./output.ts";
import { connect, runOn, type ServerFlags } from "./remote.ts";
import { type Fields, gatherRequest } from "./request.ts";
import { print, tell } from "./terminal.ts";
import { summary } from "./wording.ts";

type Flags = ServerFlags & Fields & { output?: string; stream: boolean; each?: string | true };

const INPUT_FIELDS = ["demand", "sites", "exclude", "keepOut", "fixed"];
const STANDARD_OUTPUT = new Set([undefined, "-", "/dev/stdout"]);

export async function solveCommand(region: string | undefined, flags: Flags): Promise<void> {
  const { output, server, apiKey, stream, each, ...fields } = flags;
  // In `--each plots.kml`, the flag has taken the region for its optional value.
  if (region === undefined && typeof each === "string" && existsSync(each)) {
    return solveCommand(each, { ...flags, each: true });
  }
  const client = server === undefined ? undefined : connect(server, apiKey);
  const path = STANDARD_OUTPUT.has(output) ? undefined : output;
  if (path !== undefined) {
    await checkWritable(path, [region, ...INPUT_FIELDS.map((field) => fields[field])]);
    fields.format ??= formatOf(path);
  }

  const request = await gatherRequest({ ...fields, region });
  const wantsEvents = stream && request.stream !== false;
  if (path !== undefined) request.format = fields.format;
  else if (stdout.isTTY && wantsEvents) request.format ??= "csv";
  const printsEvents = wantsEvents && !stdout.isTTY && (path !== undefined || !request.format);

  const stop = interruption();
  const solve = (one: Fields) => (client ? runOn(client, one, stop) : runLocally(one, stop));
  const audience = { printsEvents, outlivesReader: path !== undefined };
  const property = each === true ? undefined : each;
  const answer = await (each === undefined
    ? solveWhole(await solve(request), audience)
    : (await import("./each.ts")).solveEach(request, { ...audience, property, solve, stop }));
  if (!answer) return;

  if (path !== undefined) await save(path, answer.text);
  else if (!printsEvents) await print(answer.text);
  tell(answer.summary);
  if (path !== undefined) tell(`Saved to ${path}.`);
}

async function solveWhole(run: Solving, audience: Audience) {
  const answer = await follow(run, audience);
  if (!answer) return undefined;
  const text = (await run.fileOf(answer.result)) ?? `${JSON.stringify(answer.result)}\n`;
  return { text, summary: summary(answer.start, answer.result) };
}
