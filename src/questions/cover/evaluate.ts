import type { Evaluation } from "../../contract/events.ts";
import { expected } from "../../contract/refusals.ts";
import type { ValidEvaluateRequest } from "../../contract/request.ts";
import { proveCover } from "../../geometry/measure/proof.ts";
import { widestGaps } from "../../geometry/measure/widest-gaps.ts";
import { centersOnPlane, checkRadii, radiiOf, sceneOf, warnOfScale } from "../area/circles.ts";
import type { Circle, Inputs } from "../question.ts";
import { measure, metricsFor } from "./score.ts";

const MAX_GAPS = 20;

export function evaluateCover(
  request: ValidEvaluateRequest,
  inputs: Inputs,
): Omit<Evaluation, "warnings"> {
  const given = radiiOf(request, inputs);
  const { frame, warnings } = inputs;

  const circles = inputs.circles(request.layout, "layout");
  if (request.radii && given.length !== circles.length) {
    const expectation = `${circles.length}, one for each centre`;
    throw expected("conflicting-fields", "radii", expectation, given.length);
  }
  const field = request.radii ? "radii" : given.length > 0 ? "r" : "layout";
  const radii = given.length > 0 ? given : ownRadii(circles);
  if (circles.some(({ r }, k) => r !== undefined && r !== (radii[k] ?? radii[0]))) {
    const detail = `layout: its own radii were set aside for ${field}.`;
    warnings.push({ code: "radius-overridden", detail });
  }
  // A result has a radius of 0 where its fixed circles cover everything.
  checkRadii(
    inputs,
    radii.filter((r) => r > 0),
    field,
  );
  const scene = sceneOf(inputs, radii, request.fixed);
  if (circles.length + scene.fixed.length === 0) {
    throw expected("invalid-field", "layout", "at least one centre", "none");
  }
  warnOfScale(inputs, scene, circles.length);

  const centers = centersOnPlane(
    frame,
    circles.map(({ center }) => center),
  );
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

function ownRadii(circles: Circle[]): number[] {
  const radii = circles.flatMap(({ r }) => r ?? []);
  if (radii.length > 0 && radii.length === circles.length) return radii;
  const found = radii.length > 0 ? "a centre without one" : "none";
  throw expected("missing-field", "r", "r, radii, or a radius with each centre of layout", found);
}
