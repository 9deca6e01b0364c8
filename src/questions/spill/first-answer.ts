import type { Task } from "../../search/run.ts";
import { FINE_SQUARES, quickBoundOf, reachOf } from "./bounds.ts";
import { coverByLargest, isCramped } from "./crossing/starts.ts";
import type { InsideMoves } from "./inside/moves.ts";
import type { SpillMoves } from "./moves.ts";
import { circlesAsSent, offerCircles } from "./offer.ts";
import type { SpillRun } from "./problem.ts";
import { overrunOf, Rounds } from "./rounds.ts";
import { sizeAtMost } from "./sizes.ts";

/** The work that is spent before a request is called out of reach, and then on saying by how much. */
export const PATIENCE = { before: 600_000, after: 150_000 };
/** The most circles that are placed to show how near an impossible target can be had. */
const SHOWING = 200;
/** A large layout takes long to start, so smaller ones are sent first: a few circles, then ever more. */
const LADDER = { first: 8, factor: 5, least: 3 };

/** Finds a first answer for a given count, and leaves the moves with a layout. */
export function* findFirst(run: SpillRun, moves: SpillMoves, inside: InsideMoves): Task<number> {
  const { goal, n, sizes, deepest, target } = run.problem;
  const isInReach = goal === "coverage" || reachOf(run.problem) >= target;
  if (goal === "coverage") {
    // Circles within the region keep any limit.
    yield* inside.start(Math.min(n, LADDER.first));
    yield* inside.finish("lattice");
    const r = sizeAtMost(sizes, deepest.r * (1 + 4 * Number.EPSILON));
    if (r > 0) offerCircles(run, circlesAsSent(run, [{ ...deepest, r }]), "lattice");
    yield;
  } else if (isCramped(run, LADDER.first) && n > LADDER.first && isInReach) {
    // A few circles cannot cover, but a lattice of the largest can.
    offerCircles(run, circlesAsSent(run, yield* coverByLargest(run, 0)), "lattice");
    yield;
  }
  for (const rung of rungsBelow(n)) {
    if (goal === "spill" ? isCramped(run, rung) : rung === LADDER.first) continue;
    yield* moves.start(rung);
    yield* moves.finish("lattice");
    yield;
  }
  yield* moves.start(n);
  yield* moves.finish("lattice");
  if (run.best || !isInReach) return n;

  const circles =
    goal === "spill"
      ? yield* coverByLargest(run, 2 * PATIENCE.before)
      : [{ ...deepest, r: sizes.min }];
  offerCircles(run, circlesAsSent(run, circles), "lattice");
  yield* moves.load(circles);
  if (goal === "coverage") yield* new Rounds(run, moves, 1).untilAnswer(PATIENCE.after);
  return n;
}

/** They are counted down from `n`, so that the last is never far short of it. */
function rungsBelow(n: number): number[] {
  const { first, factor, least } = LADDER;
  if (n <= least * first) return [];
  const rung = Math.ceil(n / factor);
  return rung > least * first ? [...rungsBelow(rung), rung] : [first];
}

/** Takes more and more circles, until they meet the target or more no longer help. Gives their count. */
export function* findCount(run: SpillRun, moves: SpillMoves): Task<number> {
  const { problem } = run;
  const isHopeless = problem.staysInside && problem.target === 1 && problem.fixed.length === 0;
  let n = Math.max(1, quickBoundOf(problem));
  let closest = { n, overrun: Infinity };
  for (let last = { n, overrun: Infinity }, isChecked = false; !isHopeless; ) {
    yield* moves.start(n);
    const overrun = overrunOf(problem, yield* moves.finish(n < SHOWING ? "refine" : "lattice"));
    if (overrun < closest.overrun) closest = { n, overrun };
    if (run.best) return Math.min(n, run.bestCount);
    const isStuck = n >= problem.n || (n > 2 * last.n && n > 30 && overrun > 0.95 * last.overrun);
    if (!isChecked && (isStuck || n > SHOWING)) {
      if (reachOf(problem, FINE_SQUARES) < problem.target) break;
      isChecked = true;
    }
    if (isStuck) {
      if (closest.n < n) yield* moves.start(closest.n);
      yield* new Rounds(run, moves, n).untilAnswer(PATIENCE.before);
      return run.best ? run.bestCount : n;
    }
    if (n > 2 * last.n || last.overrun === Infinity) last = { n, overrun };
    n = Math.min(problem.n, Math.ceil(n * Math.min(2.5, Math.max(1.2, overrun ** 0.8))));
  }
  return Math.min(problem.n, Math.max(2 * n, SHOWING));
}
