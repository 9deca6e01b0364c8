import { groundArea } from "../geometry/ground-area.ts";
import { isWide, sidesOf } from "../geometry/map-sides.ts";
import { flippedWithin } from "../geometry/measure/parts.ts";
import type { Transform } from "../geometry/rings.ts";
import type { Snap } from "../geometry/surface.ts";
import type { AreaProblem } from "./area-run.ts";

/** A problem on a single map. */
export interface Sheet<Problem extends AreaProblem = AreaProblem> {
  /** Its `rings` or `allowed` may be empty. Its other points, such as `initial`, are not flipped. */
  problem: Problem;
  /** From the plane to this sheet, and back. */
  flip: Transform;
}

/** In radii of the equator: 80° past it. */
const FARTHEST_FIXED = 11.4;

const known = new WeakMap<AreaProblem, Sheet[]>();

/**
 * The problem itself, or for a wide region its northern and southern sheets. These overlap: each
 * runs on for at least 60° past the equator. `sideAt` tells which is the better for a point.
 */
export function sheetsOf<Problem extends AreaProblem>(problem: Problem): Sheet<Problem>[] {
  const sheets = known.get(problem) ?? drawSheets(problem);
  known.set(problem, sheets);
  return sheets as Sheet<Problem>[];
}

function drawSheets(problem: AreaProblem): Sheet[] {
  const { rings, allowed, surface, snap } = problem;
  if (!surface || !isWide(rings)) return [{ problem, flip: sidesOf(rings)[0].flip }];
  return sidesOf(rings).map(({ sheet, flip, equator }, k) => ({
    flip,
    problem: {
      ...problem,
      rings: sheet,
      area: groundArea(sheet, surface),
      allowed: allowed && sidesOf(allowed)[k].sheet,
      fixed: flippedWithin(problem.fixed, 3, flip, FARTHEST_FIXED * equator).values,
      snap: snap && flippedSnap(snap, flip),
    },
  }));
}

export function flippedSnap(snap: Snap, flip: Transform): Snap {
  return (x, y, across, up) => flip(...snap(...flip(x, y), across, up));
}
