import type { Disc } from "../../geometry/surface.ts";
import { AreaRun } from "../../search/area-run.ts";
import type { Layout, Search, SearchOptions, SearchStop } from "../../search/layout.ts";
import { inTurns, type Task } from "../../search/run.ts";
import { inSlices } from "../../search/slices.ts";
import { isBetter } from "../goals.ts";
import { quickBoundOf, reachOf } from "./bounds.ts";
import { CrossingMoves } from "./crossing/moves.ts";
import { coverFreely, isCramped } from "./crossing/starts.ts";
import { findCount, findFirst, PATIENCE } from "./first-answer.ts";
import { InsideMoves } from "./inside/moves.ts";
import { circlesAsSent, offerCircles } from "./offer.ts";
import { circlesIn, type SpillProblem, type SpillRun } from "./problem.ts";
import { Rounds } from "./rounds.ts";

/** A value this near to its bound, relatively, meets it. */
const AT_BOUND = 1e-9;
/** About what `reachOf` takes. */
const BOUND_WORK = 25_000;

export function createSpillSearch(problem: SpillProblem, options: SearchOptions): Search {
  const run = runOf(problem, options);
  const quick = quickBoundOf(problem);
  return inSlices(run, search(run), (best) => stopFor(problem, best, run.bound ?? quick));
}

function runOf(problem: SpillProblem, options: SearchOptions): SpillRun {
  return new AreaRun(problem, options, (a, b) => isBetter(problem.goal, a, b));
}

function stopFor(
  { goal, target }: SpillProblem,
  { centers, coverage, spill = 0 }: Layout,
  bound: number,
): SearchStop | undefined {
  if (goal === "count") return centers.length / 2 <= bound ? "optimal" : undefined;
  if (goal === "spill") return spill <= bound * (1 + AT_BOUND) ? "optimal" : undefined;
  if (coverage >= (bound < 1 ? bound * (1 - AT_BOUND) : 1)) return "optimal";
  return coverage >= target * (1 + AT_BOUND) ? "target" : undefined;
}

function* search(run: SpillRun): Task {
  const { goal, staysInside, initial, fixed, sizes, rings } = run.problem;
  if (initial) offerCircles(run, circlesAsSent(run, initial), "initial");
  if (fixed.length > 0 && goal !== "coverage") offerCircles(run, [], "lattice");
  yield;

  const inside = new InsideMoves(run, sizes);
  const moves = staysInside ? inside : new CrossingMoves(run);
  const n = goal === "count" ? yield* findCount(run, moves) : yield* findFirst(run, moves, inside);
  if (!run.best) {
    // This shows how much can be covered, and that may be enough after all.
    const circles = yield* mostCovering(run, n);
    const { coverage } = offerCircles(run, circlesAsSent(run, circles));
    const at = { x: rings[0][0], y: rings[0][1] };
    if (!run.best) return run.fail({ code: "unreachable", at, coverage });
    yield* moves.load(circles);
  }
  yield;
  if (goal === "coverage" && staysInside && run.options.lane === 0) {
    run.bound = reachOf(run.problem);
    run.work += sizes.min > 1e-3 ? BOUND_WORK : 0;
    yield;
  }
  if (initial && run.options.lane === 0) yield* moves.load(initial);

  // Circles of the largest size must move together to gain much, and only a descent moves them so.
  const descends = staysInside && isCramped(run, n);
  yield* inTurns(run, [
    [1, new Rounds(run, moves, n).improve()],
    [descends ? 2 : 0, improveByDescent(run, n)],
  ]);
}

function* improveByDescent(run: SpillRun, n: number): Task {
  const moves = new CrossingMoves(run);
  yield* moves.start(n);
  yield* new Rounds(run, moves, n).improve();
}

/** The layout of `n` circles that is found to cover most, under the request's other rules. */
function* mostCovering(run: SpillRun, n: number): Task<Disc[]> {
  const { problem, options } = run;
  if (problem.goal === "coverage") return [];
  if (problem.goal === "spill") return yield* coverFreely(run, n, PATIENCE.after);
  const other = runOf({ ...problem, goal: "coverage", n, target: 1 }, { ...options, lane: 1 });
  const start = run.work;
  for (const _ of search(other)) {
    run.work = start + other.work;
    // Until it refines, its best may be one of the smaller layouts that come first.
    const patience = other.best?.phase === "refine" ? PATIENCE.after : PATIENCE.before;
    if (other.work > patience + 100 * n) break;
    yield;
  }
  return other.best ? circlesIn(other.best) : [];
}
