import { stdout } from "node:process";
import { type EvaluateRequest, evaluate as evaluateLocally } from "../library/index.ts";
import { UsageError } from "./failure.ts";
import { connect, type ServerFlags } from "./remote.ts";
import { type Fields, gatherRequest } from "./request.ts";
import { print, warn } from "./terminal.ts";
import { evaluationTable } from "./wording.ts";

export async function evaluateCommand(
  region: string | undefined,
  layout: string | undefined,
  { server, apiKey, ...flags }: ServerFlags & Fields,
): Promise<void> {
  // With the region or the demand given by a flag, a lone argument is the layout.
  if ((flags.bbox || flags.circle || flags.demand) && layout === undefined)
    [region, layout] = [undefined, region];
  if (layout && flags.layout) throw new UsageError("expected one layout, found two.");
  const score = server === undefined ? evaluateLocally : connect(server, apiKey).evaluate;
  const request = await gatherRequest({ layout, ...flags, region });
  const evaluation = await score(request as EvaluateRequest);
  warn(evaluation.warnings);
  await print(stdout.isTTY ? evaluationTable(evaluation) : `${JSON.stringify(evaluation)}\n`);
}
