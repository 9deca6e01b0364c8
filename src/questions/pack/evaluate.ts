import type { Evaluation } from "../../contract/events.ts";
import type { ValidEvaluateRequest } from "../../contract/request.ts";
import { groundRadii, outerRadius, placeDiscs } from "../../geometry/measure/scene.ts";
import { checkHorizon } from "../area/circles.ts";
import { layoutOn } from "../area/layout.ts";
import { figuresOfCover } from "../cover/evaluate.ts";
import type { Inputs } from "../question.ts";
import { checkPackFields } from "./fields.ts";
import type { Packing } from "./packing.ts";
import type { Rules } from "./problem.ts";
import { groundDepth, type Overlap, overlapsOf, toleranceOf } from "./proof.ts";
import { rulesOf } from "./rules.ts";

export function evaluatePack(
  request: ValidEvaluateRequest,
  inputs: Inputs,
): Omit<Evaluation, "warnings"> {
  checkPackFields(request);
  const { frame } = inputs;
  const { scene, centers } = layoutOn(request, inputs);
  const rules = rulesOf(request, inputs, scene);
  const n = centers.length / 2;
  const packing = { centers, radii: groundRadii(scene, n, scene.r).slice(0, n), r: scene.r };
  const circles = placeDiscs({ ...scene, surface: undefined }, centers, scene.r);
  checkHorizon(frame, circles, "layout", rules.gap / 2);

  let worst: Overlap | undefined;
  for (const overlap of overlapsOf(rules, packing, toleranceOf(rules))) {
    const depth = depthOf(rules, packing, overlap);
    if (depth > Math.max(worst?.depth ?? 0, doubtOf(rules, packing, overlap)))
      worst = { ...overlap, depth };
  }
  return {
    ...figuresOfCover(scene, centers, frame),
    valid: !worst,
    worstOverlap: worst ? { ...partiesTo(worst, n), depth: worst.depth * frame.unit } : null,
  };
}

function partiesTo({ circle, other }: Overlap, n: number) {
  if (other === undefined) return { circle, with: "outline" as const };
  if (other >= n) return { circle, with: "fixed" as const, other: other - n };
  return {
    circle: Math.min(circle, other),
    with: "circle" as const,
    other: Math.max(circle, other),
  };
}

/** On the ground, without the padding that found it. */
function depthOf(rules: Rules, packing: Packing, overlap: Overlap): number {
  const { surface, fixed, gap } = rules;
  const { centers, radii, r } = packing;
  const { circle, other } = overlap;
  if (other === undefined || !surface) {
    const padding =
      toleranceOf(rules) * (other === undefined ? 1 : 2) + (surface?.outlineError ?? 0);
    return groundDepth(rules, packing, overlap) - padding;
  }
  const at = 3 * (other - radii.length);
  const [x, y, radius] =
    at < 0
      ? [centers[2 * other], centers[2 * other + 1], radii[other]]
      : fixed.subarray(at, at + 3);
  return (
    radii[circle] +
    (radius || r) +
    gap -
    surface.distance(centers[2 * circle], centers[2 * circle + 1], x, y)
  );
}

/** On the Earth, what is within the map's own error is not held against a layout. */
function doubtOf(rules: Rules, { radii }: Packing, { circle, other }: Overlap): number {
  const { surface, precision, margin, isWhole } = rules;
  if (!surface || other !== undefined) return surface ? 2 * precision : 0;
  const reach = (isWhole ? radii[circle] : 0) + margin;
  return outerRadius(rules, reach) - reach + precision;
}
