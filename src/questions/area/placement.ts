import { invalid } from "../../contract/refusals.ts";
import type { ValidSolveRequest } from "../../contract/request.ts";
import { sideAt, sidesOf } from "../../geometry/map-sides.ts";
import { type Outline, outlineOf } from "../../geometry/outline.ts";
import type { Rings } from "../../geometry/rings.ts";
import type { AreaProblem } from "../../search/area-run.ts";
import { roundPointsOf } from "../../search/confinement.ts";
import { flippedSnap } from "../../search/sheets.ts";
import type { Inputs } from "../question.ts";

/** In precisions: a centre on the outline may be rounded to either side of it. */
const SLACK = 16;
/** In radii. */
const AT_EDGE = 0.002;

type Placement = Pick<AreaProblem, "allowed" | "precision" | "surface">;

/** How many of the centres stand where none may. */
export function countMisplaced(problem: Placement, centers: Float64Array): number {
  const slack = SLACK * problem.precision + (problem.surface?.outlineError ?? 0);
  return countWhere(
    problem,
    centers,
    (outline, x, y) =>
      !(outline && (outline.contains(x, y) || outline.nearest(x, y).distance <= slack)),
  );
}

/** How many of the centres are held at the edge of where they may stand. */
export function countAtEdge(problem: Placement, centers: Float64Array, r: number): number {
  const slack = AT_EDGE * r;
  return countWhere(
    problem,
    centers,
    (outline, x, y) => (outline?.nearest(x, y, slack).distance ?? 0) < slack,
  );
}

function countWhere(
  { allowed }: Placement,
  centers: Float64Array,
  holds: (outline: Outline | undefined, x: number, y: number) => boolean,
): number {
  if (!allowed) return 0;
  const sides = sidesOf(allowed);
  let count = 0;
  for (let k = 0; k < centers.length; k += 2) {
    const { sheet, flip } = sides[sideAt(sides, centers[k], centers[k + 1])];
    const [x, y] = flip(centers[k], centers[k + 1]);
    if (holds(sheet.length > 0 ? outlineOf(sheet) : undefined, x, y)) count++;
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
  const { frame, precision } = inputs;
  const hasRoundPoint = sidesOf(allowed).some(({ sheet, flip }) => {
    const snap = frame.snap && flippedSnap(frame.snap, flip);
    const points = roundPointsOf({ ...frame, snap, allowed: sheet, precision });
    return sheet.length > 0 && (!points || points.near(sheet[0][0], sheet[0][1]));
  });
  if (hasRoundPoint) return allowed;
  const detail = "decimals: no point with so few was found where centres may stand. Use more.";
  throw invalid("too-few-decimals", "decimals", detail);
}
