import { enclosingDisc } from "../../geometry/enclosing-disc.ts";
import { coveredGroundArea } from "../../geometry/ground-area.ts";
import { convexHull } from "../../geometry/hull.ts";
import { Kernel } from "../../geometry/kernel.ts";
import { coverageOf } from "../../geometry/measure/coverage.ts";
import { placeDiscs } from "../../geometry/measure/scene.ts";
import { spillOf } from "../../geometry/measure/spill.ts";
import { outlineOf } from "../../geometry/outline.ts";
import { domainOf } from "../../search/domain.ts";
import { areaError } from "../cover/hexagon-bound.ts";
import type { SpillProblem } from "./problem.ts";

const NO_CENTERS = new Float64Array(0);
/** The most squares that stand for the places of a centre near the outline: in a search, and for a refusal. */
const MAX_SQUARES = 2000;
export const FINE_SQUARES = 8000;
/** Allows for the ellipsoid, in a length on the ground that is worked out from the map's scale. */
const GROUND_SLACK = 1.005;

/** A proven limit on the goal's value, from areas alone: above for coverage, below for count and spill. */
export function quickBoundOf(problem: SpillProblem): number {
  const { goal, n, area, target, sizes } = problem;
  const fixed = problem.fixed.length > 0 ? coverageOf(problem, NO_CENTERS, 0) : 0;
  const lacking = target - fixed - areaError(problem);
  if (goal === "spill") return leastSpill(problem, lacking > 0);
  const largest = largestRadius(problem);
  const shareOf = (r: number) => (Math.PI * Math.min(r, largest) ** 2) / area;
  if (goal === "count") return Math.max(0, Math.ceil(lacking / shareOf(sizes.max)));
  const stock = sizes.isStock ? sizes.list?.filter((r) => r <= largest) : undefined;
  return Math.min(
    1,
    fixed + (stock?.reduce((sum, r) => sum + shareOf(r), 0) ?? n * shareOf(sizes.max)),
  );
}

/** The most that the request's circles can cover, whatever its goal. */
export function reachOf(problem: SpillProblem, squares = MAX_SQUARES): number {
  const byArea = quickBoundOf({ ...problem, goal: "coverage" });
  return problem.staysInside ? Math.min(byArea, reachFromInside(problem, squares)) : byArea;
}

function largestRadius(problem: SpillProblem): number {
  const { staysInside, depthBound, surface } = problem;
  if (!staysInside) return Infinity;
  if (!surface) return depthBound * (1 + 4 * Number.EPSILON);
  const scale = surface.toHorizon ? 1 : domainOf(problem).minScale;
  return (GROUND_SLACK * depthBound) / scale + surface.outlineError;
}

function leastSpill(problem: SpillProblem, needsCircle: boolean): number {
  const { n, target, area, rings, surface, fixed, sizes } = problem;
  const ofFixed = spillOf(problem, NO_CENTERS, 0);
  if (surface || !needsCircle) return ofFixed;
  const isAlone = n === 1 && target === 1 && fixed.length === 0;
  const r = Math.max(sizes.min, isAlone ? enclosingDisc(convexHull(rings)).r : 0);
  return Math.max(ofFixed, (Math.PI * r * r) / area - 1);
}

/**
 * What the smallest circle can reach from inside; a larger one is a union of such. Its centre lies
 * in one of the squares that are deep enough, so a disc about each square holds all that it reaches.
 */
function reachFromInside(problem: SpillProblem, most: number): number {
  const { rings, surface, area } = problem;
  const outline = outlineOf(rings);
  const error = surface ? 2 * surface.outlineError : 1e-15;
  const r =
    (surface
      ? (problem.sizes.min * domainOf(problem).minScale) / GROUND_SLACK
      : problem.sizes.min) - error;
  const { minX, minY, maxX, maxY } = outline.box;
  const discs = Array.from(placeDiscs(problem, NO_CENTERS, 0));
  let half = Math.max(maxX - minX, maxY - minY) / 2;
  let squares = [[(minX + maxX) / 2, (minY + maxY) / 2]];
  while (2 * squares.length <= most && half > 1e-7) {
    half /= 2;
    const quarters = squares.flatMap(([x, y]) =>
      [-half, half].flatMap((dx) => [
        [x + dx, y - half],
        [x + dx, y + half],
      ]),
    );
    squares = quarters.filter(([x, y]) => {
      const depth = outline.depth(x, y);
      const isDeep = depth >= r + half * Math.SQRT2;
      if (isDeep) discs.push(x, y, depth + error);
      return !isDeep && depth >= r - half * Math.SQRT2;
    });
  }
  // Discs that are hardly larger than their squares reach everything.
  if (r < half * Math.SQRT2) return 1;
  const all = Float64Array.from([
    ...discs,
    ...squares.flatMap(([x, y]) => [x, y, r + error + half * Math.SQRT2]),
  ]);
  const kernel = new Kernel(rings);
  const planar = kernel.evaluate(all);
  return Math.min(
    1,
    (surface ? coveredGroundArea(kernel, all, surface) : planar) / area + areaError(problem),
  );
}
