import { discArea } from "../../../geometry/rings.ts";
import type { Layout, Search, SearchOptions, SearchStop } from "../../../search/layout.ts";
import type { Task } from "../../../search/run.ts";
import { inSlices } from "../../../search/slices.ts";
import { packingOf } from "../packing.ts";
import type { PackProblem } from "../problem.ts";
import { fullestChoice } from "./fullest.ts";
import { largestCircles } from "./largest.ts";
import { MostCircles } from "./most.ts";
import { PackRun } from "./run.ts";

/** A value this near to its bound, relatively, meets it. */
const AT_BOUND = 1e-10;

export function searchPacking(problem: PackProblem, options: SearchOptions): Search {
  const run = new PackRun(problem, options);
  let judged: { layout: Layout; stop?: SearchStop } | undefined;
  const slices = inSlices(run, taskFor(run), (layout) => {
    if (judged?.layout !== layout) judged = { layout, stop: stopFor(problem, layout) };
    return judged.stop;
  });
  return {
    step(work, rivals) {
      if (rivals.length > 0) run.rivals = [...rivals];
      return slices.step(work, rivals);
    },
  };
}

function taskFor(run: PackRun): Task {
  const { goal, radii } = run.problem;
  if (goal === "pack-radius") return largestCircles(run);
  return radii ? fullestChoice(run, radii) : new MostCircles(run).search();
}

function stopFor({ goal, n, bound }: PackProblem, layout: Layout): SearchStop | undefined {
  const { radii, r } = packingOf(layout);
  if (goal === "pack-radius") return r >= bound * (1 - AT_BOUND) ? "optimal" : undefined;
  if (goal === "pack-count")
    return radii.length >= bound ? "optimal" : radii.length === n ? "converged" : undefined;
  // A speck may weigh less than the rounding of a sum, so a bound that all would meet needs all.
  const isMost = radii.length === n || discArea(radii) >= bound * (1 - 1e-14);
  return isMost ? "optimal" : undefined;
}
