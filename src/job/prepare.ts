import type { StartEvent } from "../contract/events.ts";
import type { Input } from "../contract/input.ts";
import type { Limits } from "../contract/limits.ts";
import { checkLimit, invalid } from "../contract/refusals.ts";
import { solveRequestSchema, type ValidSolveRequest } from "../contract/request.ts";
import { PLANAR } from "../earth/crs.ts";
import { QUESTIONS, questionFor } from "../questions/table.ts";
import { boundsOfDemand } from "./demand/lay.ts";
import type { Job } from "./job.ts";
import { readRequest } from "./read-request.ts";
import { checkRadiusFields } from "./validate.ts";
import { bboxOf, outlineAsSent } from "./whereabouts.ts";
import { Workspace } from "./workspace.ts";

const DEFAULT_BUDGET_MS = 1000;
/** For about so long, a cold worker's compiler is as busy as its search. */
const COMPILING_MS = 2000;

/** Turns a request into a job for the lanes. Throws `CircleCoverError` if it is refused. */
export function prepare(input: Input, limits: Limits): Job {
  // What needs no geometry is checked before any is read.
  const request = readRequest(solveRequestSchema, input, limits);
  checkRadiusFields(request, limits);
  const question = questionFor(request);
  const goal = QUESTIONS[question].goalOf(request, limits);
  const run = runOf(request, limits);

  const workspace = new Workspace(request, limits);
  const { crs, spec, warnings } = workspace;
  if (run.format === "kml" && crs === PLANAR) {
    const detail = `format: KML needs a region on the Earth, found a planar one. Set crs, or use "svg".`;
    throw invalid("invalid-field", "format", detail);
  }
  const { data, size, start: more } = QUESTIONS[question].prepare(request, workspace);
  const { lanes, seed, budgetMs } = run;
  const { demand, demandFile } = workspace;
  const area = demand ? 0 : workspace.area * spec.unit ** 2;
  const start: StartEvent = {
    type: "start",
    goal,
    crs: crs.name,
    ...(workspace.ruler.unit && { unit: workspace.ruler.unit }),
    area,
    bbox: demandFile ? boundsOfDemand(demandFile) : (workspace.bounds ?? bboxOf(workspace)),
    ...more,
    lanes,
    seed,
    budgetMs,
    warnings,
  };
  if (request.outline)
    start.outline = outlineAsSent(demand ? { rings: demand.region, spec } : workspace);
  if (request.outline && crs.projection !== undefined) start.projection = crs.projection;
  const { polygons, decimals, order } = request;
  return { start, question, data, size, run, frame: spec, polygons, decimals, order };
}

function runOf(request: ValidSolveRequest, limits: Limits): Job["run"] {
  const { steps, seed, trace, stream, format } = request;
  // A default budget would cut `steps` short on a slow machine, and so change the result.
  const usualMs = steps === undefined ? DEFAULT_BUDGET_MS : Infinity;
  const budgetMs = request.budgetMs ?? Math.min(usualMs, limits.maxBudgetMs);
  const isBrief = steps === undefined && budgetMs < COMPILING_MS;
  const lanes = request.lanes ?? ((isBrief && limits.coldLanes) || limits.defaultLanes);
  checkLimit("budget-too-long", "budgetMs", budgetMs, limits.maxBudgetMs, "MAX_BUDGET_MS");
  checkLimit("too-many-lanes", "lanes", lanes, limits.maxLanes, "MAX_LANES");
  return { budgetMs, steps, seed, lanes, trace, stream, format };
}
