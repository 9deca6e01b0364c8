import type { Position } from "../../geometry/rings.ts";
import type { Frame } from "../../geometry/surface.ts";
import { fromPortable } from "../../search/portable.ts";
import { areaError } from "../cover/hexagon-bound.ts";
import { metricsFor } from "../cover/score.ts";
import { isBetter } from "../goals.ts";
import type { LayoutFields, Measured, Solver } from "../question.ts";
import { quickBoundOf } from "./bounds.ts";
import { describeFailure } from "./failures.ts";
import { faultOf, type Judged, judge } from "./judge.ts";
import { circlesIn, type SpillData, type SpillProblem } from "./problem.ts";
import { createSpillSearch } from "./search.ts";

export function openSpill(data: SpillData, frame: Frame): Solver {
  const problem = fromPortable(data.problem, frame);
  const { goal, initial, sizes } = problem;
  const { resumeFrom } = data;
  let resumed: Judged | undefined;

  function fieldsOf({ phase, radii, coverage, spill }: Judged, centers: Position[]): LayoutFields {
    const size = data.listsRadii
      ? { radii: Array.from(radii, (r) => r * frame.unit) }
      : { r: sizes.max * frame.unit };
    return { phase, n: centers.length, ...size, coverage, spill, centers };
  }

  function measured(judged: Judged, positions: Position[]): Measured {
    return {
      fields: fieldsOf(judged, positions),
      conclude: (stop, bound = quickBoundOf(problem)) => ({
        stop: stop === "target" && judged.coverage < problem.target ? "converged" : stop,
        bound: reconciled(problem, bound, judged),
        fullCover: judged.fullCover,
        metrics: metricsFor({ ...problem, radii: judged.radii }, judged, frame),
      }),
    };
  }

  return {
    backdrop: problem,
    search: (options) => createSpillSearch({ ...problem, frame }, options),
    describe: (state, positions) =>
      fieldsOf(judge(problem, circlesIn(state), state.phase), positions),
    measure(layout, positions) {
      const circles = circlesIn(layout);
      const judged = judge(problem, circles, layout.phase);
      const own = faultOf(problem, circles, judged) ? undefined : judged;
      if (initial && resumeFrom) {
        resumed ??= judge(problem, initial, "initial");
        if (isBetter(goal, resumed, own)) return measured(resumed, resumeFrom);
      }
      return own && measured(own, positions);
    },
    refusalOf: (failure) => describeFailure(failure, problem, frame),
  };
}

/** A bound and a value that are both exact can still differ in their last digits. */
function reconciled(problem: SpillProblem, bound: number, { coverage, spill }: Judged): number {
  const [value, side] = problem.goal === "coverage" ? [coverage, 1] : [spill, -1];
  const excess = side * (value - bound);
  return problem.goal !== "count" && excess > 0 && excess < areaError(problem) ? value : bound;
}
