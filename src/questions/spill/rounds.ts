import type { Task } from "../../search/run.ts";
import { BirthAndDeath } from "./birth-death.ts";
import { type Judged, meetsTarget } from "./judge.ts";
import type { SpillMoves } from "./moves.ts";
import { circlesIn, type SpillProblem, type SpillRun, stateOf } from "./problem.ts";

/** A round's exchange takes this many times the work of its finish, or this share of all work so far. */
const EXCHANGE = { least: 5000, ratio: 3, share: 0.04 };
/** A smaller layout starts afresh when it stalls. A larger one goes on from the best of all lanes. */
const FEW = 40;
/** The work for each circle, with no gain, after which a layout has stalled. */
const STALL = 6000;
/** Shares of the loss: a gain that counts, and the lead of a rival that is worth following. */
const LEAST_GAIN = 1e-3;
const LEAD = 0.005;

/** Exchanges circles, and makes an answer of them, round after round. */
export class Rounds {
  private readonly run: SpillRun;
  private readonly moves: SpillMoves;
  private readonly process: BirthAndDeath;
  private n: number;
  private finishing = 0;
  /** The best of this start and count, and the work at which it last gained. */
  private record = { loss: Infinity, at: 0 };

  constructor(run: SpillRun, moves: SpillMoves, n: number) {
    this.run = run;
    this.moves = moves;
    this.process = new BirthAndDeath(run, moves);
    this.n = n;
  }

  *improve(): Task {
    const { run, moves } = this;
    const { problem } = run;
    for (let adopted = run.best; ; ) {
      const judged = yield* this.round();
      const loss = lossOf(problem, judged);
      if (loss < this.record.loss * (1 - LEAST_GAIN)) this.record = { loss, at: run.work };
      if (problem.goal === "count") this.recount(judged);
      const { best } = run;
      if (this.n >= FEW && best && best !== adopted && this.lagsBehind(judged)) {
        adopted = best;
        yield* moves.load(circlesIn(best));
      } else if (this.n < FEW && run.work > this.record.at + STALL * (this.n + 1)) {
        this.record.loss = Infinity;
        yield* moves.start(this.n);
      }
    }
  }

  *untilAnswer(work: number): Task {
    const { run } = this;
    for (const end = run.work + work; !run.best && run.work < end; ) yield* this.round();
  }

  private *round(): Task<Judged> {
    const { run, moves } = this;
    const { least, ratio, share } = EXCHANGE;
    const work = Math.max(least, ratio * this.finishing, this.n < FEW ? 0 : share * run.work);
    // The first round only finishes the start.
    if (this.finishing > 0 || moves.now.circles.length > this.n)
      yield* this.process.exchange(this.n, work);
    const { centers, r, radii } = stateOf(moves.now.circles, "refine");
    run.show(centers, r, radii);
    const before = run.work;
    const judged = yield* moves.finish("refine");
    this.finishing = run.work - before;
    yield;
    return judged;
  }

  /** Aims below the best count by as much as there is to spare, and nearer to it after a miss. */
  private recount(judged: Judged): void {
    const { problem, bestCount } = this.run;
    const overrun = overrunOf(problem, judged);
    const wanted =
      overrun <= 1
        ? Math.floor((judged.radii.length * (1 + overrun)) / 2)
        : Math.ceil((this.n + bestCount) / 2);
    const n = Math.max(1, Math.min(bestCount - 1, wanted));
    if (n !== this.n) this.record.loss = Infinity;
    this.n = n;
  }

  private lagsBehind(judged: Judged): boolean {
    const { problem, best, bestCount } = this.run;
    if (!best) return false;
    if (problem.goal === "count") return bestCount < judged.radii.length;
    return (
      lossOf(problem, { ...best, spill: best.spill ?? 0 }) <
      Math.min(this.record.loss, lossOf(problem, judged)) * (1 - LEAD)
    );
  }
}

/** For goal `count`: how many times its allowance a layout takes. Up to 1 it is an answer. */
export function overrunOf(problem: SpillProblem, judged: Judged): number {
  const { target, spill, staysInside } = problem;
  const isMet = meetsTarget(problem, judged);
  const missed =
    target < 1
      ? (1 - judged.coverage) / (1 - target)
      : isMet
        ? 1
        : 1.2 + 10 * (1 - judged.coverage);
  if (staysInside) return missed;
  return isMet ? judged.spill / spill : Math.max(missed, judged.spill / spill);
}

/** What a layout of a given count is to have little of. */
function lossOf(
  { goal, staysInside }: SpillProblem,
  { coverage, spill }: Pick<Judged, "coverage" | "spill">,
): number {
  return goal === "coverage" || staysInside ? 1 - coverage : spill;
}
