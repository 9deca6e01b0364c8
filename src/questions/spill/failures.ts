import type { CircleCoverError } from "../../contract/errors.ts";
import { invalid, rounded } from "../../contract/refusals.ts";
import type { Frame } from "../../geometry/surface.ts";
import type { Failure } from "../../search/layout.ts";
import { describeHorizon } from "../area/circles.ts";
import { FINE_SQUARES, reachOf } from "./bounds.ts";
import type { SpillProblem } from "./problem.ts";

/** Words why a search has no answer, and how much can be had. */
export function describeFailure(
  failure: Failure,
  problem: SpillProblem,
  frame: Frame,
): CircleCoverError {
  const { goal, target, staysInside, n, spill } = problem;
  if (goal === "coverage") {
    const detail = `spill: no place was found where even the smallest circle spills as little as ${rounded(100 * spill)}%. Allow more spill, or a smaller radius.`;
    return invalid("unreachable", "spill", detail);
  }
  const found = failure.code === "unreachable" ? Math.min(failure.coverage ?? 0, 0.9999) : 0;
  const reach = reachOf(problem, FINE_SQUARES);
  const wanted = target < 1 ? `${rounded(100 * target, 8)}%` : "a full cover";
  const means =
    goal === "spill"
      ? `${n === 1 ? "one circle" : `${n} circles`} of these sizes`
      : `these sizes and ${staysInside ? "no" : "this"} spill`;
  const verdict =
    reach < target
      ? `is out of reach with ${means}: at most ${Math.ceil(reach * 10_000) / 100}% can be covered`
      : `was not reached with ${means}`;
  const remedy = goal === "spill" ? "more or larger circles" : "more spill";
  const limit =
    frame.surface?.toHorizon && goal === "spill" ? ` Note that ${describeHorizon(frame)}` : "";
  const detail = `target: ${wanted} ${verdict}. The best layout found covers ${Math.floor(found * 10_000) / 100}%. Lower the target, or allow ${remedy}.${limit}`;
  return invalid("unreachable", "target", detail);
}
