import { isWide } from "../../geometry/map-sides.ts";
import { AreaRun } from "../../search/area-run.ts";
import type { Layout, Search, SearchOptions, SearchStop } from "../../search/layout.ts";
import type { Task } from "../../search/run.ts";
import { inSlices } from "../../search/slices.ts";
import { isBetter } from "../goals.ts";
import { attainableBoundOf } from "./bounds.ts";
import type { CoverProblem, CoverRun } from "./problem.ts";
import { FewestCircles } from "./strategies/count.ts";
import { FewestForShare } from "./strategies/count-for-share.ts";
import { MostCoverage } from "./strategies/coverage.ts";
import { SmallestRadius } from "./strategies/radius.ts";
import { SmallestForShare } from "./strategies/radius-for-share.ts";

/** A value this near to its bound, relatively, meets it. */
const AT_BOUND = 1e-11;

export function createSearch(problem: CoverProblem, options: SearchOptions): Search {
  const run = new AreaRun(problem, options, (a, b) => isBetter(problem.goal, a, b));
  return inSlices(run, taskFor(run), (best) => stopFor(problem, best));
}

function taskFor(run: CoverRun): Task {
  const { goal, target } = run.problem;
  if (goal === "coverage") return new MostCoverage(run).search();
  if (goal === "count") return new (target < 1 ? FewestForShare : FewestCircles)(run).search();
  return leastRadius(run);
}

function* leastRadius(run: CoverRun): Task {
  const { n, target, rings } = run.problem;
  yield* new (target < 1 ? SmallestForShare : SmallestRadius)(run).search();
  if (!run.best && isWide(rings)) run.failure ??= { code: "too-few-circles", count: n };
}

function stopFor(problem: CoverProblem, { centers, r, coverage }: Layout): SearchStop | undefined {
  const bound = attainableBoundOf(problem);
  if (problem.goal === "count") return centers.length / 2 <= bound ? "optimal" : undefined;
  if (problem.goal === "radius") return r <= bound * (1 + AT_BOUND) ? "optimal" : undefined;
  if (coverage >= (bound < 1 ? bound * (1 - AT_BOUND) : 1)) return "optimal";
  return coverage >= problem.target * (1 + AT_BOUND) ? "target" : undefined;
}
