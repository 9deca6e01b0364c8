import { enclosingDisc } from "../../geometry/enclosing-disc.ts";
import { HEXAGON_AREA } from "../../geometry/hexagon.ts";
import { convexHull, isConvex } from "../../geometry/hull.ts";
import { isWide } from "../../geometry/map-sides.ts";
import { coverageOf } from "../../geometry/measure/coverage.ts";
import { groundRadii, hasOwnRadii } from "../../geometry/measure/scene.ts";
import { perimeterOf } from "../../geometry/rings.ts";
import type { CoverProblem } from "./problem.ts";
import { farthestFirst } from "./witnesses.ts";

/** Keeps rounding from lifting a bound past a layout that meets it exactly. */
const SLACK = 1e-12;
/** The share by which a ground area may be off. */
const GROUND_AREA_ERROR = 1e-4;
const NO_CENTERS = new Float64Array(0);

const bounds = new WeakMap<CoverProblem, number>();

/** A proven limit on the goal's value: above for coverage, below for count and radius. */
export function boundOf(problem: CoverProblem): number {
  const bound = bounds.get(problem) ?? BOUNDS[problem.goal](problem);
  bounds.set(problem, bound);
  return bound;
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
  if (byArea < 1e7) while (reach(byArea, r) < needed) byArea++;
  if (target < 1) return byArea;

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
  if (target < 1 || growing < n + fixed.length / 3) return low;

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
  // Each circle spans at most 2r of a connected part, however thin that is.
  const length = rings.reduce((most, ring) => Math.max(most, perimeterOf([convexHull([ring])])), 0);
  const byLength =
    hasOwnRadii(problem) || isWide(rings)
      ? 0
      : length / (2 * Math.PI * r) - problem.fixed.length / 3;
  return Math.ceil(Math.max(open / (HEXAGON_AREA * r * r), byLength));
}

/** The most that n equal circles can cover, as a share of the region. */
function capacity({ rings, area, surface }: CoverProblem): (n: number, r: number) => number {
  const hasHexagonBound = !surface && isConvex(rings) && convexHull(rings).length <= 12;
  return (n, r) => (n * (hasHexagonBound ? areaInHexagon(r, area / n) : discArea(r))) / area;
}

/**
 * The part of a disc within a concentric regular hexagon. In a convex polygon of at most six sides,
 * no n equal discs cover more than n times this, with hexagons of 1/n of its area (L. Fejes Tóth).
 */
function areaInHexagon(r: number, hexagonArea: number): number {
  const apothem = Math.sqrt(hexagonArea / (2 * Math.sqrt(3)));
  if (r <= apothem) return discArea(r);
  if (r >= (2 * apothem) / Math.sqrt(3)) return hexagonArea;
  const angle = Math.acos(apothem / r);
  return discArea(r) - 6 * r * (r * angle - apothem * Math.sin(angle));
}

/** No disc on the convex Earth is larger than on the plane. */
function discArea(r: number): number {
  return Math.PI * r * r;
}

function fixedCoverage(problem: CoverProblem, r: number): number {
  return problem.fixed.length > 0 ? coverageOf(problem, NO_CENTERS, r) : 0;
}

function areaError({ surface }: CoverProblem): number {
  return surface ? GROUND_AREA_ERROR : SLACK;
}

function isPlain({ surface, fixed }: CoverProblem): boolean {
  return !surface && fixed.length === 0;
}

function oneCircleRadius({ rings }: CoverProblem): number {
  return enclosingDisc(convexHull(rings)).r;
}
