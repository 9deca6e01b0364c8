import { WORK } from "../../../geometry/work.ts";
import type { Layout, Search, SearchOptions, SearchStop } from "../../../search/layout.ts";
import { inTurns, type Task } from "../../../search/run.ts";
import { inSlices } from "../../../search/slices.ts";
import { fewestForAll, fewestForShare } from "../goals/count.ts";
import { mostCoverage } from "../goals/coverage.ts";
import { smallestForAll, smallestForShare } from "../goals/radius.ts";
import type { DemandProblem } from "../problem.ts";
import { fixedAt } from "../score.ts";
import { justUnder, tightenCount, tightenCoverage, tightenRadius } from "./bounds.ts";
import { DemandRun } from "./run.ts";

/** The share of the last lane's work that goes to the bound. */
const BOUND_SHARE = { alone: 0.15, inCompany: 0.25 };
const TURN = 10 * WORK.call;
const GEODESIC = 4 * WORK.call;
/** A value this near to its bound, relatively, meets it. */
const AT_BOUND = { coverage: 1e-9, radius: 1e-5 };

export function searchDemand(problem: DemandProblem, options: SearchOptions): Search {
  const run = new DemandRun(problem, options);
  return inSlices(run, searchAndBound(run), (best) => stopFor(problem, best, run.bound));
}

function* searchAndBound(run: DemandRun): Task {
  const { goal, target } = run.problem;
  const [forAll, forShare, tighten] = {
    coverage: [mostCoverage, mostCoverage, tightenCoverage],
    count: [fewestForAll, fewestForShare, tightenCount],
    radius: [smallestForAll, smallestForShare, tightenRadius],
  }[goal];
  const search = charged(run, (target < 1 ? forShare : forAll)(run));
  while (!run.best) {
    if (search.next().done) return;
    yield;
  }
  const { lane, lanes } = run.options;
  const share = lane < lanes - 1 ? 0 : BOUND_SHARE[lanes > 1 ? "inCompany" : "alone"];
  yield* inTurns(run, [
    [1 - share, search],
    [share, charged(run, tighten(run))],
  ]);
}

/** Books each turn's geodesics. One with nothing to do still counts, so that every slice ends. */
function* charged(run: DemandRun, task: Task): Task {
  const { ground } = run.problem;
  for (;;) {
    const before = ground.geodesics;
    if (task.next().done) return;
    run.work += TURN + (ground.geodesics - before) * GEODESIC;
    yield;
  }
}

/** What is known of the goal's value, given what the search has proved. */
export function boundFor(problem: DemandProblem, layout: Omit<Layout, "phase">, proved?: number) {
  const { goal, n, places, target, demand } = problem;
  const { r, coverage } = layout;
  if (goal === "radius") return n >= places.capacity ? r : (proved ?? 0);
  if (goal === "count") {
    const needsSome = problem.fixed.length === 0 || demand.coverage(fixedAt(problem, r)) < target;
    return Math.max(proved ?? 0, +needsSome);
  }
  const bound = n >= places.capacity ? coverage : (proved ?? 1);
  return bound < 1 && Math.abs(bound - coverage) <= AT_BOUND.coverage * bound ? coverage : bound;
}

function stopFor(problem: DemandProblem, best: Layout, proved?: number): SearchStop | undefined {
  const { goal, target } = problem;
  const { centers, r, coverage } = best;
  if (goal === "count" && centers.length / 2 > Math.max(1, proved ?? 0)) return undefined;
  const bound = boundFor(problem, best, proved);
  if (goal === "count") return centers.length / 2 <= bound ? "optimal" : undefined;
  if (goal === "coverage")
    return coverage >= bound ? "optimal" : coverage >= target ? "target" : undefined;
  if (r <= bound + 16 * problem.precision) return "optimal";
  return r <= bound * (1 + AT_BOUND.radius) && justUnder(problem, r) <= bound * (1 + 1e-9)
    ? "optimal"
    : undefined;
}
