import type { Disc } from "../../geometry/surface.ts";
import { AreaRun } from "../../search/area-run.ts";
import type { Layout, Search, SearchOptions, SearchStop } from "../../search/layout.ts";
import { inTurns, type Task } from "../../search/run.ts";
import { inSlices } from "../../search/slices.ts";
import { isBetter } from "../goals.ts";
import type { Moves } from "./birth-death.ts";
import { FINE_SQUARES, quickBoundOf, reachOf } from "./bounds.ts";
import { CrossingMoves } from "./crossing/moves.ts";
import { coverByLargest, coverFreely, isCramped } from "./crossing/starts.ts";
import { InsideMoves } from "./inside/moves.ts";
import { circlesAsSent, offerCircles } from "./offer.ts";
import { circlesIn, type SpillProblem, type SpillRun } from "./problem.ts";
import { Rounds, strainOn } from "./rounds.ts";
import { sizeAtMost } from "./sizes.ts";

/** A value this near to its bound, relatively, meets it. */
const AT_BOUND = 1e-9;
/** The work that is spent before a request is called out of reach, and then on saying by how much. */
const PATIENCE = { before: 600_000, after: 150_000 };
/** The most circles that are placed to show how near an impossible target can be had. */
const SHOWING = 200;
/** A large layout takes long to start, so smaller ones are sent first: a few circles, then ever more. */
const LADDER = { first: 8, factor: 6, least: 3 };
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

/** Finds a first answer for a given count, and leaves the moves with a layout. */
function* findFirst(run: SpillRun, moves: Moves, inside: InsideMoves): Task<number> {
  const { goal, n, sizes, deepest } = run.problem;
  if (goal === "coverage") {
    // Circles within the region keep any limit.
    yield* inside.start(Math.min(n, LADDER.first));
    yield* inside.finish("lattice");
    const r = sizeAtMost(sizes, deepest.r * (1 + 4 * Number.EPSILON));
    if (r > 0) offerCircles(run, circlesAsSent(run, [{ ...deepest, r }]), "lattice");
    yield;
  } else if (isCramped(run, LADDER.first) && n > LADDER.first && reachOf(run.problem) === 1) {
    // A few circles cannot cover, but a lattice of the largest can.
    offerCircles(run, circlesAsSent(run, yield* coverByLargest(run, 0)), "lattice");
    yield;
  }
  for (let rung = LADDER.first; LADDER.least * rung < n; rung *= LADDER.factor) {
    if (goal === "spill" ? isCramped(run, rung) : rung === LADDER.first) continue;
    yield* moves.start(rung);
    yield* moves.finish("lattice");
    yield;
  }
  yield* moves.start(n);
  yield* moves.finish("lattice");
  if (run.best || (goal === "spill" && reachOf(run.problem) < run.problem.target)) return n;

  const circles =
    goal === "spill"
      ? yield* coverByLargest(run, 2 * PATIENCE.before)
      : [{ ...deepest, r: sizes.min }];
  offerCircles(run, circlesAsSent(run, circles), "lattice");
  yield* moves.load(circles);
  if (goal === "coverage") yield* new Rounds(run, moves, 1).untilAnswer(PATIENCE.after);
  return n;
}

/** Takes more and more circles, until they meet the target or more no longer help. Gives their count. */
function* findCount(run: SpillRun, moves: Moves): Task<number> {
  const { problem } = run;
  const isHopeless = problem.staysInside && problem.target === 1 && problem.fixed.length === 0;
  let n = Math.max(1, quickBoundOf(problem));
  let closest = { n, strain: Infinity };
  for (let last = { n, strain: Infinity }, isChecked = false; !isHopeless; ) {
    yield* moves.start(n);
    const strain = strainOn(problem, yield* moves.finish(n < SHOWING ? "refine" : "lattice"));
    if (strain < closest.strain) closest = { n, strain };
    if (run.best) return Math.min(n, run.bestCount);
    const isStuck = n >= problem.n || (n > 2 * last.n && n > 30 && strain > 0.95 * last.strain);
    if (!isChecked && (isStuck || n > SHOWING)) {
      if (reachOf(problem, FINE_SQUARES) < problem.target) break;
      isChecked = true;
    }
    if (isStuck) {
      if (closest.n < n) yield* moves.start(closest.n);
      yield* new Rounds(run, moves, n).untilAnswer(PATIENCE.before);
      return run.best ? run.bestCount : n;
    }
    if (n > 2 * last.n || last.strain === Infinity) last = { n, strain };
    n = Math.min(problem.n, Math.ceil(n * Math.min(2.5, Math.max(1.2, strain ** 0.8))));
  }
  return Math.min(problem.n, Math.max(2 * n, SHOWING));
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
