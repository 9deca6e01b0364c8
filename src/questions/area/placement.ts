import type { ValidSolveRequest } from "../../contract/request.ts";
import { outlineOf } from "../../geometry/outline.ts";
import type { Rings } from "../../geometry/rings.ts";
import type { AreaProblem } from "../../search/area-run.ts";
import type { Inputs } from "../question.ts";

/** In resolutions: a centre on the outline may be rounded to either side of it. */
const SLACK = 16;

/** How many of the centres stand where none may. */
export function countMisplaced(
  { allowed, resolution, surface }: AreaProblem,
  centers: Float64Array,
): number {
  if (!allowed) return 0;
  const outline = outlineOf(allowed);
  const slack = SLACK * resolution + (surface?.outlineError ?? 0);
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
  if (keepOut !== undefined) return inputs.allowedOutside(keepOut, placement, r);
  return placement === "inside" ? inputs.rings : undefined;
}
