import type { Failure, Layout, SearchOptions, SearchStop, State } from "./layout.ts";
import { Random } from "./random.ts";
import { Mailbox } from "./team.ts";

/** A resumable part of a search. It yields whenever `Run.isPauseDue`, and never reads a clock. */
export type Task<Result = void> = Generator<void, Result>;

/** Whether `a` is strictly better than `b`. */
export type Ranking = (a: Layout, b: Layout | undefined) => boolean;

const WORK_BETWEEN_PAUSES = 500;

/** What all the tasks of one lane share: the work done, and the best layout. */
export class Run {
  readonly isBetter: Ranking;
  readonly options: SearchOptions;
  readonly random: Random;
  work = 0;
  /** The best layout known, from this lane or a rival. */
  best?: Layout;
  /** This lane's last improvement, until it is collected. */
  news?: Layout;
  /** A limit on the goal's value, if this lane proves them as it goes. Only one lane may. */
  bound?: number;
  readonly team = new Mailbox();
  trace: State[] = [];
  /** Set while IQPD runs, so that the trace shows one method at a time. */
  isTraceTaken = false;
  stop?: SearchStop;
  failure?: Failure;
  private pauseAt = WORK_BETWEEN_PAUSES;

  constructor(options: SearchOptions, isBetter: Ranking) {
    this.isBetter = isBetter;
    this.options = options;
    this.random = new Random(options.seed, options.lane);
  }

  /** How many circles the best layout has. */
  get bestCount(): number {
    return (this.best?.centers.length ?? 0) / 2;
  }

  /** Numbers that are the same on every lane, for a start that all must share. */
  sharedRandom(): Random {
    return new Random(this.options.seed, -1);
  }

  isPauseDue(): boolean {
    if (this.work < this.pauseAt) return false;
    this.pauseAt = this.work + WORK_BETWEEN_PAUSES;
    return true;
  }

  /** Keeps a copy of a valid answer, if it is the best yet. */
  offer(layout: Layout): void {
    if (!this.isBetter(layout, this.best)) return;
    this.best = this.news = { ...layout, centers: layout.centers.slice() };
    if (layout.radii) this.best.radii = layout.radii.slice();
  }

  /** Ends the search, unless it already has an answer. */
  fail(failure: Failure): void {
    if (!this.best) this.failure = failure;
  }

  /** Adds a working state to the trace, if there is one. */
  show(centers: Float64Array, r: number, radii?: Float64Array): void {
    if (!this.options.trace || this.isTraceTaken || this.trace.length > 0) return;
    this.trace.push({ centers: centers.slice(), r, radii: radii?.slice(), phase: "refine" });
  }
}

/** Runs tasks in turns, each with its share of the work, until all have ended. */
export function* inTurns(run: Run, shares: [share: number, task: Task][]): Task {
  let turns = shares
    .filter(([share]) => share > 0)
    .map(([share, task]) => ({ share, task, used: 0 }));
  while (turns.length > 0) {
    const turn = turns.reduce((a, b) => (b.used < a.used ? b : a));
    const before = run.work;
    if (turn.task.next().done) turns = turns.filter((other) => other !== turn);
    turn.used += (run.work - before) / turn.share;
    yield;
  }
}
