import { extentOf } from "../../geometry/box.ts";
import { enclosingDisc } from "../../geometry/enclosing-disc.ts";
import { HEXAGON_AREA } from "../../geometry/hexagon.ts";
import { convexHull, isConvex } from "../../geometry/hull.ts";
import { isWide } from "../../geometry/map-sides.ts";
import { coverageOf } from "../../geometry/measure/coverage.ts";
import { groundRadii, hasOwnRadii } from "../../geometry/measure/scene.ts";
import { perimeterOf } from "../../geometry/rings.ts";
import { strided } from "../../geometry/vertices.ts";
import { areaError, areaInHexagon, HULL_VERTICES, leastBare } from "./hexagon-bound.ts";
import type { CoverProblem } from "./problem.ts";
import { farthestFirst, MAX_WITNESSES } from "./witnesses.ts";

/** Keeps rounding from lifting a bound past a layout that meets it exactly. */
const SLACK = 1e-12;
/** The bound on the radius is sought up to this many times that of hexagons which share the area. */
const ROOM_ABOVE = 1.01;
const MOST_COUNTED = 1e7;
const NO_CENTERS = new Float64Array(0);

const bounds = new WeakMap<CoverProblem, number>();

/** A proven limit on the goal's value: above for coverage, below for count and radius. */
export function boundOf(problem: CoverProblem): number {
  const tighter = problem.goal === "coverage" ? Math.min : Math.max;
  return tighter(attainableBoundOf(problem), BY_HEXAGONS[problem.goal](problem));
}

/** The limits that a layout can meet exactly. They are quick, so a search may ask for them. */
export function attainableBoundOf(problem: CoverProblem): number {
  const bound = bounds.get(problem) ?? BOUNDS[problem.goal](problem);
  bounds.set(problem, bound);
  return bound;
}

const BY_HEXAGONS = {
  coverage(problem: CoverProblem): number {
    const { n, r, area } = problem;
    return 1 - leastBare(problem, r)(n, r) / area / (1 + areaError(problem));
  },

  count(problem: CoverProblem): number {
    const bare = leastBare(problem, problem.r, problem.target === 1);
    const allowed = allowedBare(problem);
    let n = Math.max(1, attainableBoundOf(problem));
    if (n > MOST_COUNTED || bare(n, problem.r) <= allowed) return 0;
    while (bare(n, problem.r) > allowed) n++;
    return n;
  },

  radius(problem: CoverProblem): number {
    const { n, area, fixed } = problem;
    // Fixed circles with no radius of their own count among the n.
    const own = fixed.filter((_, at) => fixed[at - (at % 3) + 2] > 0);
    const growing = n + (fixed.length - own.length) / 3;
    const enough = Math.min(
      ROOM_ABOVE * Math.sqrt(area / (growing * HEXAGON_AREA)),
      problem.surface?.maxRadius ?? Infinity,
    );
    const bare = leastBare({ ...problem, fixed: own }, enough, problem.target === 1);
    const allowed = allowedBare(problem);
    const least = attainableBoundOf(problem);
    let low = least;
    for (let step = (enough - least) / 2; step > enough * SLACK; step /= 2) {
      if (bare(growing, low + step) > allowed) low += step;
    }
    return low;
  },
};

function allowedBare(problem: CoverProblem): number {
  return (1 - problem.target) * (1 + areaError(problem)) * problem.area;
}

const BOUNDS = { coverage: mostCoverage, count: fewestCircles, radius: leastRadius };

function mostCoverage(problem: CoverProblem): number {
  const { n, r, radii, area } = problem;
  const added = radii ? radii.reduce((sum, each) => sum + discArea(each), 0) / area : undefined;
  return Math.min(1, fixedCoverage(problem, r) + (added ?? capacity(problem)(n, r)));
}

function fewestCircles(problem: CoverProblem): number {
  const { r, target } = problem;
  const needed = target - fixedCoverage(problem, r) - areaError(problem);
  const reach = capacity(problem);
  let byArea = Math.max(0, Math.ceil(needed / (discArea(r) / problem.area)));
  // The hexagon bound is at most 21% above the plain one.
  if (byArea < MOST_COUNTED) while (reach(byArea, r) < needed) byArea++;
  if (target < 1 || byArea >= MAX_WITNESSES) return byArea;

  const apart = farthestFirst(problem, r, (gap) => gap > 2 * r * (1 + SLACK)).length;
  const needsTwo = isPlain(problem) && oneCircleRadius(problem) > r * (1 + SLACK);
  return Math.max(byArea, apart, needsTwo ? 2 : 0);
}

function leastRadius(problem: CoverProblem): number {
  const { n, target, area, fixed } = problem;
  const growing = groundRadii(problem, n, 0).filter((r) => r === 0).length;
  const needed = target - fixedCoverage(problem, 0) - areaError(problem);
  if (needed <= 0) return 0;
  const reach = capacity(problem);
  let low = Math.sqrt((needed * area) / (Math.PI * growing));
  for (let step = low / 8; step > low * SLACK; step /= 2) {
    if (reach(growing, low + step) < needed) low += step;
  }
  if (target < 1 || growing < n + fixed.length / 3 || growing >= MAX_WITNESSES) return low;

  // Of any n + 1 points, two share a circle.
  const gaps = farthestFirst({ ...problem, fixed: NO_CENTERS }, 0, (_, k) => k <= growing);
  const byPoints = (gaps[growing] ?? 0) / 2;
  const byOne = growing === 1 && isPlain(problem) ? oneCircleRadius(problem) : 0;
  return Math.max(low, Math.max(byPoints, byOne) * (1 - SLACK));
}

/** About how many circles goal `count` needs. It errs on the low side. */
export function estimateCount(problem: CoverProblem): number {
  const { area, r, target, rings } = problem;
  const open = Math.max(0, target - fixedCoverage(problem, r)) * area;
  if (target < 1) return Math.ceil(open / discArea(r));
  const byArea = open / (HEXAGON_AREA * r * r);
  if (hasOwnRadii(problem) || isWide(rings)) return Math.ceil(byArea);
  // Each circle spans at most 2r of a connected part, however thin that is.
  const countFor = (length: number) => length / (2 * Math.PI * r) - problem.fixed.length / 3;
  let count = byArea;
  for (const ring of rings) {
    if (countFor(4 * extentOf([ring])) <= count) continue;
    count = Math.max(count, countFor(perimeterOf([convexHull([strided(ring, HULL_VERTICES)])])));
  }
  return Math.ceil(count);
}

/**
 * The most that n equal circles can cover, as a share of the region. In a convex polygon of at most
 * six sides, none does better than in a regular hexagon of 1/n of its area (L. Fejes Tóth).
 */
function capacity({ rings, area, surface }: CoverProblem): (n: number, r: number) => number {
  const hasHexagonBound = !surface && isConvex(rings) && convexHull(rings).length <= 12;
  return (n, r) => (n * (hasHexagonBound ? areaInHexagon(r, area / n) : discArea(r))) / area;
}

/** No disc on the convex Earth is larger than on the plane. */
function discArea(r: number): number {
  return Math.PI * r * r;
}

function fixedCoverage(problem: CoverProblem, r: number): number {
  return problem.fixed.length > 0 ? coverageOf(problem, NO_CENTERS, r) : 0;
}

function isPlain({ surface, fixed }: CoverProblem): boolean {
  return !surface && fixed.length === 0;
}

function oneCircleRadius({ rings }: CoverProblem): number {
  return enclosingDisc(convexHull(rings)).r;
}
