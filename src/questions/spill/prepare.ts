import { invalid, rounded } from "../../contract/refusals.ts";
import type { ValidSolveRequest } from "../../contract/request.ts";
import { isChoice } from "../../contract/sizes.ts";
import { deepestPoint } from "../../geometry/deepest.ts";
import { spillOf } from "../../geometry/measure/spill.ts";
import { areaOf, countVertices, type Position } from "../../geometry/rings.ts";
import { sphereArea } from "../../geometry/sphere-area.ts";
import type { Disc } from "../../geometry/surface.ts";
import { toPortable } from "../../search/portable.ts";
import { checkHorizon, radiiOf, sceneOf, unitsHint, warnOfScale } from "../area/circles.ts";
import { allowedOf } from "../area/placement.ts";
import type { Inputs, Size } from "../question.ts";
import { quickBoundOf } from "./bounds.ts";
import { roomAt } from "./inside/inscriber.ts";
import { faultOf, judge, withoutIdle } from "./judge.ts";
import { type SpillData, type SpillProblem, searchGroundOf } from "./problem.ts";
import { MOST_FREE_CIRCLES, sizesOf, spillGoalOf, warnOfReadings } from "./request.ts";
import type { Sizes } from "./sizes.ts";

/** The effort of finding the deepest point: as a rule, and before a region is called too thin. */
const SQUARES = { usual: 200, thorough: 30_000 };

export function prepareSpill(
  request: ValidSolveRequest,
  inputs: Inputs,
): { data: SpillData; size: Size } {
  const { frame, limits, resolution, precision } = inputs;
  const { r, radii, target, spill = Infinity, n = radii?.length } = request;
  const sizes = sizesOf(request, inputs);
  warnOfReadings(request, inputs);
  const scene = sceneWithFixed(request, inputs, sizes);
  checkHorizon(frame, scene.fixed, "fixed");
  const allowed = allowedOf(request, inputs, sizes.max);
  const staysInside = isUsedUp(scene, spill, inputs);
  const ground = searchGroundOf(scene);
  const problem: SpillProblem = {
    ...{ ...scene, allowed, resolution, precision, target, spill, staysInside, sizes },
    ...deepestOf({ ...scene, allowed }, inputs, staysInside ? sizes.min : 0),
    goal: spillGoalOf(request, limits),
    n: n ?? Math.min(limits.maxCircles, MOST_FREE_CIRCLES),
    unit: frame.unit,
    searchArea: ground ? sphereArea(scene.rings, ground) : areaOf(scene.rings),
  };
  // Of a range, only the smallest size can dwarf the region, and only the largest cover too little.
  warnOfScale(inputs, { ...scene, r: Math.max(sizes.min, Math.min(sizes.max, 1)) }, n ?? 0);
  const count = n ?? checkedCount(problem, inputs);
  const resumeFrom =
    request.initial === undefined ? undefined : takeInitial(request, problem, inputs);
  return {
    data: {
      problem: toPortable(problem),
      resumeFrom,
      listsRadii: isChoice(r) || radii !== undefined,
    },
    size: { circles: count + scene.fixed.length / 3, vertices: countVertices(scene.rings) },
  };
}

/** Fixed circles with no radius share the layout's, if it has only one. */
function sceneWithFixed(request: ValidSolveRequest, inputs: Inputs, { min, max }: Sizes) {
  const { radii: _, ...scene } = sceneOf(
    inputs,
    [min, max].map((r) => r * inputs.frame.unit),
    request.fixed,
  );
  return { ...scene, fixed: scene.fixed.map((value, at) => (at % 3 === 2 ? value || max : value)) };
}

/** Whether the fixed circles leave nothing of the limit. */
function isUsedUp(
  scene: ReturnType<typeof sceneWithFixed>,
  limit: number,
  { warnings }: Inputs,
): boolean {
  const spill = spillOf(scene, new Float64Array(0), 0);
  if (spill > limit) {
    const detail = `fixed: these circles alone spill ${rounded(100 * spill)}% of the region's area, which is over the limit. The new ones lie wholly within the region.`;
    warnings.push({ code: "fixed-spills", detail });
  }
  return spill >= limit;
}

/** Refuses a region in which no circle of radius `needed` fits. */
function deepestOf(
  scene: Parameters<typeof roomAt>[0] & Pick<SpillProblem, "allowed">,
  { frame }: Inputs,
  needed: number,
) {
  const { rings, allowed, surface } = scene;
  const search = (squares: number, enough?: number) => {
    const found = deepestPoint(rings, { squares, enough, allowed, surface });
    const [x, y] = frame.snap?.(found.x, found.y) ?? [found.x, found.y];
    return { deepest: { x, y, r: Math.max(0, roomAt(scene, x, y)) }, depthBound: found.bound };
  };
  const fits = ({ r }: Disc) => r >= needed * (1 - 4 * Number.EPSILON);
  let found = search(SQUARES.usual);
  if (!fits(found.deepest)) found = search(SQUARES.thorough, frame.surface ? undefined : needed);
  if (fits(found.deepest)) return found;

  const metres = frame.surface ? " m" : "";
  const largest = found.deepest.r * frame.unit;
  // Rounded down, so that it does fit.
  const digit = 10 ** (Math.floor(Math.log10(largest)) - 4);
  const shown = rounded(Math.floor(largest / digit + 1e-9) * digit || 0, 6);
  const where = allowed && allowed !== rings ? ", with its centre outside keepOut," : "";
  const detail = `r: the region is too thin for a circle of radius ${needed * frame.unit}${metres}. The largest radius that fits${where} is ${shown}${metres}. Use a smaller one, or allow some spill.`;
  throw invalid("region-too-thin", "r", detail);
}

/** A guess at the count for goal `count`. */
function checkedCount(problem: SpillProblem, { frame }: Inputs): number {
  const least = quickBoundOf(problem);
  if (least <= problem.n) return Math.min(problem.n, 100 + 2 * least);
  const detail = `r: expected sizes that need at most ${problem.n} circles, found ones that need at least ${rounded(least)}. ${unitsHint(frame)}`;
  throw invalid("too-many-circles", "r", detail);
}

/** Sets `initial`. Gives its centres as written if it is a valid answer; else it is only a hint, and says so. */
function takeInitial(
  request: ValidSolveRequest,
  problem: SpillProblem,
  inputs: Inputs,
): Position[] | undefined {
  const { toPlane, unit } = inputs.frame;
  const given = radiiOf(request, inputs);
  const read = inputs.circles(request.initial, "initial").slice(0, MOST_FREE_CIRCLES);
  const circles = read.map(({ center, r }, k) => {
    const [x, y] = toPlane(...center);
    const radius = r ?? given[k] ?? given[0];
    const guess = Math.max(roomAt(problem, x, y), Math.sqrt(problem.area / (4 * read.length)));
    return {
      x,
      y,
      r: radius ? radius / unit : Math.max(problem.sizes.min, Math.min(problem.r, guess)),
      center,
    };
  });
  const useful = withoutIdle(problem, circles).kept;
  if (useful.length === 0) return undefined;
  const faults = [useful, circles].map((some) =>
    faultOf(problem, some, judge(problem, some, "initial")),
  );
  const taken = faults[0] && !faults[1] ? circles : useful;
  problem.initial = taken.map(({ x, y, r }) => ({ x, y, r }));
  if (!(faults[0] && faults[1])) return taken.map(({ center }) => center);
  const detail = `initial: ${faults[0]}, so it is only a starting point.`;
  inputs.warnings.push({ code: "initial-adjusted", detail });
  return undefined;
}
