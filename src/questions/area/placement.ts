import { invalid } from "../../contract/refusals.ts";
import type { ValidSolveRequest } from "../../contract/request.ts";
import { outlineOf } from "../../geometry/outline.ts";
import type { Rings } from "../../geometry/rings.ts";
import type { AreaProblem } from "../../search/area-run.ts";
import { roundPointsOf } from "../../search/confinement.ts";
import type { Inputs } from "../question.ts";

/** In precisions: a centre on the outline may be rounded to either side of it. */
const SLACK = 16;

/** How many of the centres stand where none may. */
export function countMisplaced(
  { allowed, precision, surface }: AreaProblem,
  centers: Float64Array,
): number {
  if (!allowed) return 0;
  const outline = outlineOf(allowed);
  const slack = SLACK * precision + (surface?.outlineError ?? 0);
  let count = 0;
  for (let k = 0; k < centers.length; k += 2) {
    const [x, y] = [centers[k], centers[k + 1]];
    if (!outline.contains(x, y) && !(outline.nearest(x, y).distance <= slack)) count++;
  }
  return count;
}

/** Where the centres of circles of plane radius `r` may stand; undefined for anywhere. */
export function allowedOf(
  { keepOut, placement }: ValidSolveRequest,
  inputs: Inputs,
  r: number,
): Rings | undefined {
  if (keepOut === undefined && placement !== "inside") return undefined;
  const allowed =
    keepOut === undefined ? inputs.rings : inputs.allowedOutside(keepOut, placement, r);
  const points = roundPointsOf({ ...inputs.frame, allowed, precision: inputs.precision });
  if (!points || points.near(allowed[0][0], allowed[0][1])) return allowed;
  const detail = "decimals: no point with so few was found where centres may stand. Use more.";
  throw invalid("too-few-decimals", "decimals", detail);
}
