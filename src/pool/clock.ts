import type { Job } from "../job/job.ts";
import type { Lane } from "./lane.ts";
import type { Step } from "./protocol.ts";

const FIRST_SLICE_MS = 2;
const FULL_SLICE_MS = 20;
/** Every slice costs two messages, so a lane that keeps nobody waiting takes longer ones. */
const LONE_SLICE_MS = 40;
/** But not at first, when better layouts come often, nor at the end, when one could run late. */
const EARLY_SLICES = 10;
/** A unit of work is about a microsecond. */
const NOMINAL_WORK_PER_MS = 1000;
const LEAST_WORK = 500;
const MOST_WORK = 100_000;
/** How much of its weight in the estimate of speed a slice keeps when another comes. */
const FADING = 0.75;
/** First slices look slower than they are, since setting a search up books little work. */
const MOST_SLOWNESS = 2;

/** Keeps one run within its budget: learns how fast the workers are, and sizes their slices. */
export class Clock {
  private readonly startedAt: number;
  private readonly budgetMs: number;
  private readonly lanes: number;
  private recent = { work: NOMINAL_WORK_PER_MS, ms: 1 };
  private unseenMs = 0;
  private readonly estimatedFinishMs: number;
  private measureMs = 0;

  constructor(startedAt: number, run: { budgetMs: number; lanes: number }, finishMs: number) {
    this.startedAt = startedAt;
    this.budgetMs = run.budgetMs;
    this.lanes = run.lanes;
    this.estimatedFinishMs = finishMs;
  }

  get elapsedMs(): number {
    return performance.now() - this.startedAt + this.unseenMs;
  }

  /** What writing the result will take: measuring the layout once more, then its metrics. */
  get finishMs(): number {
    const slowness = Math.min(MOST_SLOWNESS, Math.max(1, NOMINAL_WORK_PER_MS / this.workPerMs));
    return this.measureMs + this.estimatedFinishMs * slowness;
  }

  /** The time left for searching. */
  get remainingMs(): number {
    return this.budgetMs - this.finishMs - this.elapsedMs;
  }

  /** The work of a lane's next slice, cut short at the deadline unless an answer is still owed. */
  sliceWork({ steps, lease }: Lane, answered: boolean): number {
    const isLong = lease.alone && steps >= EARLY_SLICES && this.remainingMs > 2 * LONE_SLICE_MS;
    const wantedMs = isLong ? LONE_SLICE_MS : sliceMs(steps);
    const ms = Math.min(wantedMs, answered ? this.remainingMs : Infinity);
    return Math.round(Math.min(MOST_WORK, Math.max(LEAST_WORK, ms * this.workPerMs)));
  }

  /** None for a large job or near the deadline, where it could hold up the worker or the result. */
  get headStartWork(): number {
    const spare = this.estimatedFinishMs < FULL_SLICE_MS && this.remainingMs > 2 * FULL_SLICE_MS;
    return spare ? Math.min(MOST_WORK, FULL_SLICE_MS * this.workPerMs) : 0;
  }

  noteSlice({ work, searchMs }: Step, turnMs: number): void {
    const { recent } = this;
    // With a head start, the search can take longer than its turn.
    const ms = FADING * recent.ms + Math.max(turnMs, searchMs);
    if (turnMs > 0) this.recent = { work: FADING * recent.work + work, ms };
    // Where the clock stands still, counted work takes its place, so that every run ends.
    else this.unseenMs += Math.max(work, LEAST_WORK) / NOMINAL_WORK_PER_MS / this.lanes;
  }

  noteMeasure(ms: number): void {
    this.measureMs = this.measureMs > 0 ? (this.measureMs + ms) / 2 : ms;
  }

  private get workPerMs(): number {
    return this.recent.work / this.recent.ms;
  }
}

/** Slices start short, for a quick first answer, and double up to their full length. */
export function sliceMs(step: number): number {
  return Math.min(FULL_SLICE_MS, FIRST_SLICE_MS * 2 ** step);
}

/** The work of a slice that no clock may influence. */
export function fixedWork(step: number): number {
  return sliceMs(step) * NOMINAL_WORK_PER_MS;
}

/** The cost of a layout's metrics, route and file, from microseconds a circle and a vertex. */
export function estimateFinishMs({ size, run: { format }, order }: Job): number {
  const { circles, vertices } = size;
  const writing = format === "kml" ? 100 : format ? 3 : 1;
  const routing = order ? Math.min(200 * circles, 30_000 + 10 * circles) : 0;
  return ((8 + writing) * circles + vertices + routing) / 1000;
}
