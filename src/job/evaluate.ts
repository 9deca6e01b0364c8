import type { Evaluation } from "../contract/events.ts";
import type { Input } from "../contract/input.ts";
import type { Limits } from "../contract/limits.ts";
import { invalid } from "../contract/refusals.ts";
import { evaluateRequestSchema } from "../contract/request.ts";
import { QUESTIONS, questionFor } from "../questions/table.ts";
import { readRequest } from "./read-request.ts";
import { checkRadiusFields } from "./validate.ts";
import { Workspace } from "./workspace.ts";

/** Scores anyone's layout. Throws `CircleCoverError` if the request is refused. */
export function evaluateInput(input: Input, limits: Limits): Evaluation {
  const request = readRequest(evaluateRequestSchema, input, limits);
  checkRadiusFields(request, limits);
  if (request.keepOut !== undefined && !request.pack) {
    const detail =
      "keepOut: it changes no figure of a cover. Leave it out, or set pack to check a packing.";
    throw invalid("conflicting-fields", "keepOut", detail);
  }
  const workspace = new Workspace(request, limits);
  const score = QUESTIONS[questionFor(request)].evaluate(request, workspace);
  return { ...score, warnings: workspace.warnings };
}
