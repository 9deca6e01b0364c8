import type { Limits } from "../../contract/limits.ts";
import { checkLimit, expected, invalid } from "../../contract/refusals.ts";
import type { ValidSolveRequest } from "../../contract/request.ts";
import { convexHull, isConvex } from "../../geometry/hull.ts";
import { isWide } from "../../geometry/map-sides.ts";
import { areaOf, countVertices, signedArea } from "../../geometry/rings.ts";
import { toPortable } from "../../search/portable.ts";
import { centersOnPlane, checkRadii, radiiOf, sceneOf, warnOfScale } from "../area/circles.ts";
import { checkInitial } from "../area/layout.ts";
import { allowedOf, countMisplaced } from "../area/placement.ts";
import type { Circle, Inputs, Size } from "../question.ts";
import { estimateCount } from "./bounds.ts";
import { describeUnreachable, refusalOf } from "./failures.ts";
import type { CoverData, CoverProblem } from "./problem.ts";
import { zonesFor } from "./search.ts";
import { findUnreachable } from "./unreachable.ts";

const NEARLY_CONVEX = 0.99;

/** What is left out is what gets solved for. */
export function goalOf(request: ValidSolveRequest, limits: Limits): CoverProblem["goal"] {
  const { r, radii } = request;
  const n = countOf(request);
  checkLimit("too-many-circles", "n", n, limits.maxCircles, "MAX_CIRCLES");
  if (radii && n !== radii.length) {
    throw expected("conflicting-fields", "n", `${radii.length}, the number of radii`, n);
  }
  if (r !== undefined || radii) return n > 0 ? "coverage" : "count";
  if (n > 0) return "radius";
  const detail =
    "Expected n, r or both, found neither. Give r for the fewest circles, n for the smallest radius, or both for the most coverage.";
  throw invalid("missing-field", "r", detail);
}

export function prepareCover(
  request: ValidSolveRequest,
  inputs: Inputs,
): { data: CoverData; size: Size } {
  const radii = radiiOf(request, inputs);
  const scene = sceneOf(inputs, radii, request.fixed);
  const problem: CoverProblem = {
    ...scene,
    goal: goalOf(request, inputs.limits),
    n: countOf(request),
    target: request.target,
    resolution: inputs.resolution,
    precision: inputs.precision,
    algorithm: request.algorithm,
    iqpd: request.iqpd ?? {},
    maxCircles: inputs.limits.maxCircles,
  };
  if (request.algorithm === "iqpd") checkIqpd(problem, request);
  const count = problem.n || checkedEstimate(problem, inputs);
  checkRadii(inputs, radii, request.radii ? "radii" : "r");
  warnOfScale(inputs, scene, problem.n);

  problem.allowed = allowedOf(request, inputs, scene.r);
  checkReachable(problem, inputs);
  const initial = request.initial === undefined ? [] : inputs.circles(request.initial, "initial");
  const centers = inOrderOf(radii, initial).map(({ center }) => center);
  if (centers.length > 0) problem.initial = centersOnPlane(inputs.frame, centers);
  return {
    data: {
      problem: toPortable(problem),
      resumeFrom: isResumable(problem, inputs) ? centers : undefined,
      listsRadii: request.radii !== undefined,
    },
    size: {
      circles: count + scene.fixed.length / 3,
      vertices: countVertices(scene.rings),
      zones: zonesFor(problem, count),
    },
  };
}

/** An earlier result's circles may have been sorted. Each goes back to where its radius is asked for. */
function inOrderOf(radii: number[], circles: Circle[]): Circle[] {
  if (radii.length !== circles.length) return circles;
  const places = radii.map((_, k) => k).sort((a, b) => radii[a] - radii[b]);
  const sorted = [...circles].sort((a, b) => (a.r ?? 0) - (b.r ?? 0));
  if (sorted.some(({ r }, k) => r !== radii[places[k]])) return circles;
  const arranged = [...circles];
  for (const [k, place] of places.entries()) arranged[place] = sorted[k];
  return arranged;
}

function countOf({ n, radii }: ValidSolveRequest): number {
  return n ?? radii?.length ?? 0;
}

function checkedEstimate(problem: CoverProblem, { frame }: Inputs): number {
  const count = estimateCount(problem);
  if (count > problem.maxCircles)
    throw refusalOf({ code: "too-many-circles", count }, problem, frame);
  return count;
}

function checkReachable(problem: CoverProblem, { frame, warnings }: Inputs): void {
  const at = findUnreachable(problem);
  if (!at) return;
  if (problem.goal === "count" && problem.target === 1) {
    throw refusalOf({ code: "unreachable", at }, problem, frame);
  }
  warnings.push({ code: "unreachable", detail: describeUnreachable(at, frame) });
}

/** Whether `initial` is a layout that the request allows. If not, it is only a hint, and says so. */
function isResumable(problem: CoverProblem, { warnings }: Inputs): boolean {
  const { initial, n } = problem;
  if (!initial) return false;
  return checkInitial(warnings, initial.length / 2, n, countMisplaced(problem, initial));
}

/** Refuses what the paper's method does not do. */
function checkIqpd(problem: CoverProblem, { keepOut }: ValidSolveRequest): void {
  const needs: [holds: boolean, expectation: string, found: string][] = [
    [problem.goal === "coverage", "both n and r", "only one"],
    [!problem.radii, "equal radii", "unequal ones"],
    [problem.fixed.length === 0, "no fixed circles", "some"],
    [keepOut === undefined, "no keepOut", "one"],
    [looksConvex(problem), "a convex region", "one that is concave, holed or in parts"],
  ];
  const [, expectation, found] = needs.find(([holds]) => !holds) ?? [];
  if (!expectation) return;
  const detail = `algorithm: "iqpd" expects ${expectation}, found ${found}. Use "auto", which has no such limit.`;
  throw invalid("iqpd-unsupported", "algorithm", detail);
}

/** Edges that are straight in longitude and latitude bend a little on the map. */
function looksConvex({ rings, surface }: CoverProblem): boolean {
  if (!surface) return isConvex(rings);
  return (
    !isWide(rings) &&
    rings.length === 1 &&
    areaOf(rings) >= NEARLY_CONVEX * signedArea(convexHull(rings))
  );
}
