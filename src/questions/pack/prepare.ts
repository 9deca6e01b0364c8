import { expected, invalid, rounded } from "../../contract/refusals.ts";
import type { ValidSolveRequest } from "../../contract/request.ts";
import type { Scene } from "../../geometry/measure/scene.ts";
import { countVertices } from "../../geometry/rings.ts";
import { toPortable } from "../../search/portable.ts";
import { checkRadii, radiiOf, sceneOf, unitsHint, warnOfScale } from "../area/circles.ts";
import type { Inputs, Size } from "../question.ts";
import { Capacity } from "./bounds.ts";
import { packGoalOf } from "./fields.ts";
import { initialOf } from "./initial.ts";
import { isEven } from "./packing.ts";
import type { PackData, PackProblem } from "./problem.ts";
import { checkBodies, rulesOf } from "./rules.ts";

/** Of the smallest ratio to the largest. */
const LEAST_RATIO = 1e-6;

export function preparePack(
  request: ValidSolveRequest,
  inputs: Inputs,
): { data: PackData; size: Size } {
  const { limits, resolution } = inputs;
  const goal = packGoalOf(request, limits);
  const radii = radiiOf(request, inputs);
  checkRadii(inputs, radii, request.radii ? "radii" : "r");
  const shares = request.ratios && sharesOf(request.ratios);
  const scene = sceneOf(inputs, radii, request.fixed);
  const n = request.n ?? (request.ratios ?? request.radii)?.length;
  if (shares) checkFixedHaveRadii(scene);
  if (goal === "pack-radius" && n === 1) checkLoneIsLimited(request, scene);
  warnOfScale(inputs, scene, n ?? 0);

  const rules = rulesOf(request, inputs, scene);
  if (scene.surface?.toHorizon) checkBodies(rules, scene.r, inputs.frame);
  const unbounded = {
    ...scene,
    ...rules,
    goal,
    n: n ?? limits.maxCircles,
    radii: shares ?? scene.radii,
    resolution,
  };
  const capacity = new Capacity(unbounded);
  const problem: PackProblem = { ...unbounded, bound: capacity.bound };
  const circles = n ?? checkedCount(capacity.estimate(scene.r), inputs);
  if (request.initial !== undefined) problem.initial = initialOf(request.initial, problem, inputs);

  const { container, ...rest } = problem;
  return {
    data: {
      problem: toPortable({ ...rest, allowed: container.rings, rim: container.rim }),
      listsRadii: (request.ratios ?? request.radii) !== undefined,
    },
    size: { circles: circles + scene.fixed.length / 3, vertices: countVertices(scene.rings) },
  };
}

function checkFixedHaveRadii({ fixed }: Scene): void {
  if (!fixed.some((r, at) => at % 3 === 2 && r === 0)) return;
  const expectation = "[x, y, r] for each circle, since the ratios differ";
  throw expected("missing-field", "fixed", expectation, "one with no radius");
}

function checkLoneIsLimited({ pack, ratios }: ValidSolveRequest, { fixed }: Scene): void {
  if (pack !== "centers" || fixed.length > 0) return;
  const field = ratios ? "ratios" : "n";
  const detail = `${field}: with pack "centers", nothing limits the radius of a lone circle. Ask for two or more, or set pack to true.`;
  throw invalid("conflicting-fields", field, detail);
}

/** Undefined if all are the same. */
function sharesOf(ratios: number[]): Float64Array | undefined {
  const largest = ratios.reduce((a, b) => Math.max(a, b));
  const shares = Float64Array.from(ratios, (ratio) => ratio / largest);
  const least = shares.reduce((a, b) => Math.min(a, b));
  if (least >= LEAST_RATIO) return isEven(shares) ? undefined : shares;
  throw expected(
    "invalid-field",
    "ratios",
    `none under ${LEAST_RATIO} of the largest`,
    rounded(least),
  );
}

function checkedCount(count: number, { limits, frame }: Inputs): number {
  if (count <= limits.maxCircles) return count;
  const detail = `r: about ${rounded(count)} circles would fit, and at most ${limits.maxCircles} are allowed (MAX_CIRCLES). ${unitsHint(frame)}`;
  throw invalid("too-many-circles", "r", detail);
}
