import { WORK } from "../geometry/work.ts";
import type { Run, Task } from "./run.ts";

export interface Objective {
  /**
   * Returns the value at `x`, and writes its gradient. It may first move `x` to an allowed point.
   */
  evaluate(x: Float64Array, gradient: Float64Array): number;
}

/** When a descent ends. */
export interface Until {
  /** A step gains no more than this. */
  gain: number;
  /** The value is down to this. */
  floor?: number;
  /** At the present pace, the value will not get below this. */
  bar?: number;
  steps?: number;
}

const MEMORY = 5;
const MAX_BACKTRACKS = 8;
const SUFFICIENT_DECREASE = 1e-4;
/** The weight of the last step in the running mean of gains. */
const RECENCY = 0.3;
/** A descent is given up when this many more steps at its present pace would miss the bar. */
const HOPE = 14;

/**
 * Limited-memory BFGS with capped steps, over buffers that are reused from one start to the next.
 */
export class Minimizer {
  x: Float64Array = new Float64Array(0);
  value = 0;
  /** Whether the last descent ended only because it ran out of steps. */
  isCutShort = false;
  private readonly run: Run;
  private readonly objective: Objective;
  private buffer = new Float64Array(0);
  private gradient = this.x;
  private direction = this.x;
  private trial = this.x;
  private trialGradient = this.x;
  /** Past steps and the changes of gradient along them, oldest first. */
  private history: { step: Float64Array; change: Float64Array; curvature: number }[] = [];
  private readonly weights = new Float64Array(MEMORY);
  private remembered = 0;
  private scale = 1;
  private maxStep = 0;
  private pace = 0;

  constructor(run: Run, objective: Objective) {
    this.run = run;
    this.objective = objective;
  }

  /** Starts at a copy of `x`, and returns the value there. */
  start(x: Float64Array, maxStep: number): number {
    if (x.length !== this.x.length) this.resize(x.length);
    this.maxStep = maxStep;
    this.remembered = 0;
    this.scale = 1;
    return this.resume(x);
  }

  /** Goes on with what it has learnt of the curvature, after a small change to the objective. */
  resume(x = this.x): number {
    this.x.set(x);
    this.pace = 0;
    this.value = this.objective.evaluate(this.x, this.gradient);
    return this.value;
  }

  *descend({ gain, floor = -Infinity, bar = Infinity, steps = 2000 }: Until): Task<number> {
    this.isCutShort = false;
    for (let step = 0; this.value > floor; step++) {
      this.isCutShort = step === steps;
      if (this.isCutShort) break;
      const before = this.value;
      const hasMoved = this.advance();
      if (this.run.isPauseDue()) yield;
      if (!hasMoved) break;
      this.pace += (this.pace > 0 ? RECENCY : 1) * (before - this.value - this.pace);
      if (step > 1 && (this.pace <= gain || this.value - HOPE * this.pace > bar)) break;
    }
    return this.value;
  }

  private advance(): boolean {
    this.aim();
    if (this.searchLine()) return true;
    if (this.remembered === 0) return false;
    this.remembered = 0;
    return this.advance();
  }

  /** The two-loop recursion. */
  private aim(): void {
    const { direction, gradient, history, weights, maxStep } = this;
    for (let k = 0; k < direction.length; k++) direction[k] = -gradient[k];
    for (let m = this.remembered - 1; m >= 0; m--) {
      weights[m] = dot(history[m].step, direction) / history[m].curvature;
      addScaled(direction, history[m].change, -weights[m]);
    }
    for (let k = 0; k < direction.length; k++) direction[k] *= this.scale;
    for (let m = 0; m < this.remembered; m++) {
      const back = dot(history[m].change, direction) / history[m].curvature;
      addScaled(direction, history[m].step, weights[m] - back);
    }
    for (let k = 0; k < direction.length; k++) {
      if (Math.abs(direction[k]) > maxStep) direction[k] = Math.sign(direction[k]) * maxStep;
    }
    this.run.work += WORK.call + direction.length * (4 * this.remembered + 8) * WORK.multiply;
  }

  private searchLine(): boolean {
    const { x, trial, direction } = this;
    const slope = dot(this.gradient, direction);
    for (let tries = 0, length = 1; tries < MAX_BACKTRACKS && slope < 0; tries++) {
      for (let k = 0; k < x.length; k++) trial[k] = x[k] + length * direction[k];
      const value = this.objective.evaluate(trial, this.trialGradient);
      const rise = value - this.value;
      if (rise < SUFFICIENT_DECREASE * length * slope) {
        this.accept(value);
        return true;
      }
      // The lowest point of the parabola through what is known.
      length *= Math.max(0.1, Math.min(0.5, (length * slope) / (2 * (length * slope - rise))));
    }
    return false;
  }

  private accept(value: number): void {
    const { x, gradient, trial, trialGradient, history } = this;
    const pair = history[this.remembered];
    for (let k = 0; k < x.length; k++) {
      pair.step[k] = trial[k] - x[k];
      pair.change[k] = trialGradient[k] - gradient[k];
    }
    x.set(trial);
    gradient.set(trialGradient);
    this.value = value;

    pair.curvature = dot(pair.step, pair.change);
    const scale = pair.curvature / dot(pair.change, pair.change);
    if (!(scale > 1e-9 && scale < 1e9)) {
      // The ground curves away here, so longer steps pay.
      this.scale *= 2;
      return;
    }
    this.scale = scale;
    if (this.remembered < MEMORY) this.remembered++;
    else history.push(...history.splice(0, 1));
  }

  private resize(size: number): void {
    const vectors = 5 + 2 * (MEMORY + 1);
    if (this.buffer.length < vectors * size) this.buffer = new Float64Array(vectors * (size + 16));
    let used = 0;
    const vector = () => this.buffer.subarray(size * used, size * ++used);
    this.x = vector();
    this.gradient = vector();
    this.direction = vector();
    this.trial = vector();
    this.trialGradient = vector();
    this.history = Array.from({ length: MEMORY + 1 }, () => {
      return { step: vector(), change: vector(), curvature: 0 };
    });
  }
}

/** Takes two terms at a time, so that one sum need not wait for the other. */
function dot(a: Float64Array, b: Float64Array): number {
  let even = 0;
  let odd = 0;
  let k = a.length - 1;
  for (; k > 0; k -= 2) {
    even += a[k] * b[k];
    odd += a[k - 1] * b[k - 1];
  }
  return even + odd + (k === 0 ? a[0] * b[0] : 0);
}

function addScaled(sum: Float64Array, vector: Float64Array, factor: number): void {
  for (let k = 0; k < sum.length; k++) sum[k] += factor * vector[k];
}
