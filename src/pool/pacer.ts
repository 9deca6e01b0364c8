import type { Job } from "../job/job.ts";
import type { Size } from "../questions/question.ts";

/** Upper bounds on a line of JSON: two coordinates and a radius a circle, and the other fields. */
const CIRCLE_BYTES = 78;
const LINE_BYTES = 1000;

const LEAST_GAP_MS = 20;
const LONGEST_BACK_OFF_MS = 500;
const PROGRESS_BYTES_PER_MS = 2000;
const TRACE_BYTES_PER_MS = 1000;
const TRACE_BURST_BYTES = 2_000_000;
/** Measuring a line takes one lane from the search for at most this share of the time. */
const MEASURING_SHARE = 0.04;
/** The share falls to this as the run ages, and its layouts improve by less. */
const LATE_MEASURING_SHARE = 0.01;

/** Rations the lines of one stream, by time and by bytes. */
export class Pacer {
  private readonly budgetMs: number;
  private readonly size: Size;
  private bytesLeft: number;
  private traceBytes = 0;
  private nextMs = 0;

  constructor({ size, start, run }: Job, maxBytes: number) {
    this.size = { ...size };
    // With `steps`, the budget is the host's, and must not influence which layouts are measured.
    this.budgetMs = run.steps === undefined ? run.budgetMs : 0;
    const outlineVertices = start.outline?.reduce((sum, ring) => sum + ring.length, 0) ?? 0;
    const heartbeatBytes = Math.min(maxBytes / 10, this.budgetMs / 10);
    this.bytesLeft = maxBytes - lineBytes(outlineVertices) - heartbeatBytes;
  }

  /** Whether a `progress` line is due, and would leave room for the result. */
  allowsProgress(nowMs: number): boolean {
    return nowMs >= this.nextMs && this.bytesLeft >= 2 * this.lineBytes;
  }

  /** Books a `progress` line, and sets the time of the next. */
  spendProgress(nowMs: number, circles: number): void {
    this.size.circles = circles;
    this.bytesLeft -= this.lineBytes;
    const measuringMs = (5 * circles + this.size.vertices / 2) / 1000;
    const linesLeft = Math.max(1, this.bytesLeft / this.lineBytes - 1);
    const gapMs = Math.max(
      LEAST_GAP_MS,
      Math.min(nowMs / 10, LONGEST_BACK_OFF_MS),
      this.lineBytes / PROGRESS_BYTES_PER_MS,
      measuringMs / MEASURING_SHARE,
      Math.min(nowMs / 2, measuringMs / LATE_MEASURING_SHARE),
      (this.budgetMs - nowMs) / linesLeft || 0,
    );
    this.nextMs = nowMs + gapMs;
  }

  /** How many `iteration` lines may go now. They never take more than they leave for the rest. */
  iterationsAllowed(nowMs: number): number {
    const earned = TRACE_BURST_BYTES + nowMs * TRACE_BYTES_PER_MS - this.traceBytes;
    const spare = (this.bytesLeft - 2 * this.lineBytes - this.traceBytes) / 2;
    const bytes = Math.min(earned, spare, TRACE_BURST_BYTES);
    return Math.max(0, Math.floor(bytes / this.lineBytes));
  }

  spendIterations(count: number): void {
    this.traceBytes += count * this.lineBytes;
    this.bytesLeft -= count * this.lineBytes;
  }

  private get lineBytes(): number {
    return lineBytes(this.size.circles);
  }
}

export function lineBytes(circles: number): number {
  return LINE_BYTES + CIRCLE_BYTES * circles;
}
