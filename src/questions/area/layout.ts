import type { Warning } from "../../contract/events.ts";
import { expected } from "../../contract/refusals.ts";
import type { ValidEvaluateRequest } from "../../contract/request.ts";
import type { Circle, Inputs } from "../question.ts";
import { centersOnPlane, checkRadii, radiiOf, sceneOf } from "./circles.ts";

/** The layout that is to be scored, and the scene with its radii. */
export function layoutOn(request: ValidEvaluateRequest, inputs: Inputs) {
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

  const centers = centersOnPlane(
    frame,
    circles.map(({ center }) => center),
  );
  return { scene, centers };
}

function ownRadii(circles: Circle[]): number[] {
  const radii = circles.flatMap(({ r }) => r ?? []);
  if (radii.length > 0 && radii.length === circles.length) return radii;
  const found = radii.length > 0 ? "a centre without one" : "none";
  throw expected("missing-field", "r", "r, radii, or a radius with each centre of layout", found);
}

/** Warns unless `initial` is a layout that the request allows, and says whether it is. `n` is 0 if open. */
export function checkInitial(
  warnings: Warning[],
  count: number,
  n: number,
  misplaced: number,
): boolean {
  const faults = [
    n > 0 && count !== n && `it has ${count} centres and n is ${n}`,
    misplaced > 0 && `${misplaced} of its centres stand where none may`,
  ].filter(Boolean);
  if (faults.length === 0) return true;
  const detail = `initial: ${faults.join(", and ")}, so it is only a starting point.`;
  warnings.push({ code: "initial-adjusted", detail });
  return false;
}
