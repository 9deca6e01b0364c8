import type { Evaluation } from "../../contract/events.ts";
import type { ValidEvaluateRequest } from "../../contract/request.ts";
import { proveCover } from "../../geometry/measure/proof.ts";
import type { Scene } from "../../geometry/measure/scene.ts";
import { widestGaps } from "../../geometry/measure/widest-gaps.ts";
import type { Frame } from "../../geometry/surface.ts";
import { warnOfScale } from "../area/circles.ts";
import { layoutOn } from "../area/layout.ts";
import type { Inputs } from "../question.ts";
import { measure, metricsFor } from "./score.ts";

const MAX_GAPS = 20;

export function evaluateCover(
  request: ValidEvaluateRequest,
  inputs: Inputs,
): Omit<Evaluation, "warnings"> {
  const { scene, centers } = layoutOn(request, inputs);
  warnOfScale(inputs, scene, centers.length / 2);
  return figuresOfCover(scene, centers, inputs.frame);
}

/** How well circles cover a region, whatever they were placed for. */
export function figuresOfCover(scene: Scene & { r: number }, centers: Float64Array, frame: Frame) {
  const score = measure(scene, centers, scene.r);
  const { coverRadius } = proveCover(scene, centers, scene.r);
  const gaps = score.fullCover ? [] : widestGaps(scene, centers, scene.r, MAX_GAPS);
  return {
    coverage: score.coverage,
    fullCover: score.fullCover,
    coverRadius: coverRadius < Infinity ? coverRadius * frame.unit : null,
    gaps: gaps.map(({ x, y, distance }) => ({
      at: frame.toUser(x, y),
      distance: distance * frame.unit,
    })),
    metrics: metricsFor(scene, score, frame),
  };
}
