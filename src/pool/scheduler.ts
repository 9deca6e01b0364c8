import { CircleCoverError } from "../contract/errors.ts";
import type { ResultEvent } from "../contract/events.ts";
import { type Clock, fixedWork, sliceMs } from "./clock.ts";
import type { Incumbent } from "./incumbent.ts";
import type { Lane } from "./lane.ts";
import type { Pacer } from "./pacer.ts";
import type { Step, StepOrder } from "./protocol.ts";
import { tooComplex, workersLost } from "./task.ts";
import { after } from "./timer.ts";

type Stop = ResultEvent["stop"];

export interface Observers {
  /** Told of every slice: its work, and the time that its worker spent searching. */
  onSlice?(slice: { lane: number; work: number; searchMs: number }): void;
  /** Told of every error that is no fault of the request. */
  onFault?(error: unknown): void;
}

interface Parts extends Observers {
  lanes: Lane[];
  incumbent: Incumbent;
  clock: Clock;
  pacer: Pacer;
  /** How long a first layout is waited for, if that is longer than the budget. */
  patienceMs: number;
}

/** Slices are sized to end at the deadline; those a little late are still worth waiting for. */
const GRACE_MS = 8;
/** The longest that the first lane searches alone. */
const LEAD_MS = 100;

/** Steps the lanes of one run until there is a reason to stop, and a layout to show for it. */
export class Scheduler {
  private readonly parts: Parts;
  private wanted?: Stop;
  private over = false;
  private settle = (_: Stop | Error) => {};
  private cancelAlarm = () => {};
  private endLead = () => {};

  constructor(parts: Parts) {
    this.parts = parts;
  }

  /** Resolves with why the search stopped, or with the error that ended it. */
  run(steps: number | undefined): Promise<Stop | Error> {
    return new Promise((resolve) => {
      this.settle = resolve;
      this.setAlarm();
      const searching = steps === undefined ? this.runAllFreely() : this.runInLockstep(steps);
      searching.then(
        () => this.end(this.endingOfIdleLanes()),
        (error) => this.end(error),
      );
    });
  }

  /** Ends the search as soon as there is a layout. */
  stop(reason: Stop): void {
    this.wanted ??= reason;
    if (this.parts.incumbent.shown) this.end(this.wanted);
  }

  end(ending: Stop | Error): void {
    this.over = true;
    this.parts.incumbent.close();
    this.cancelAlarm();
    this.endLead();
    this.settle(ending);
  }

  /**
   * A hand waits for its first assignment, or to take the place of the lanes before it. A keeper
   * that may share its thread lets the first lane find the first layout, as it would only delay that.
   * So does any keeper, for as long as it takes, if no time is left and the first has a worker to itself.
   */
  private runAllFreely(): Promise<unknown> {
    const runs: Promise<void>[] = [];
    const led = new Promise<void>((resolve) => {
      const cancel = after(LEAD_MS, resolve);
      this.endLead = () => {
        cancel();
        resolve();
      };
    });
    const { lanes, clock } = this.parts;
    const isFirstEnough = clock.remainingMs <= 0 && lanes[0].lease.alone;
    for (const lane of lanes) {
      const run = () => this.runFreely(lane);
      if (lane.index > 0 && isFirstEnough) runs.push(runs[lane.index - 1].then(run));
      else if (lane.isKeeper && (lane.index === 0 || lane.lease.alone)) runs.push(run());
      else runs.push(Promise.race([lane.isKeeper ? led : lane.assigned, runs.at(-1)]).then(run));
    }
    return Promise.all(runs);
  }

  /** Each lane goes at its own pace, so that no worker waits for another. */
  private async runFreely(lane: Lane): Promise<void> {
    const { incumbent, clock, lanes } = this.parts;
    while (lane.hasWork && this.goesOn()) {
      const step = await this.step(lane, () => ({
        work: clock.sliceWork(lane, incumbent.shown !== undefined),
        ...lane.takeNews(lanes),
        iterations: this.iterationsFor(lane, clock.elapsedMs),
        headStart: incumbent.shown && clock.headStartWork,
      }));
      if (!step) return;
      incumbent.note(lane, step);
      await this.publish(lane, clock.elapsedMs, !step.stop && clock.remainingMs > clock.finishMs);
      this.heed(lane, step);
    }
  }

  /** Rounds of fixed work, taken in lane order and paced by work: the clock decides nothing. */
  private async runInLockstep(steps: number): Promise<void> {
    const { incumbent, lanes } = this.parts;
    for (let round = 0, workedMs = 0; this.goesOn(); round++) {
      const searching = lanes.filter(({ hasWork }) => hasWork);
      if (searching.length === 0) return;
      const slices = await Promise.all(
        searching.map((lane) => {
          const iterations = this.iterationsFor(lane, workedMs);
          const order = { work: fixedWork(round), ...lane.takeNews(lanes), iterations };
          return this.step(lane, () => order);
        }),
      );
      workedMs += sliceMs(round);
      const stepped = searching.flatMap((lane, k) =>
        slices[k] ? [{ lane, step: slices[k] }] : [],
      );
      for (const { lane, step } of stepped) incumbent.note(lane, step);
      for (const { lane } of stepped) await this.publish(lane, workedMs, true);
      for (const { lane, step } of stepped) this.heed(lane, step);
      if (round + 1 >= steps && lanes.some(({ hasWork }) => hasWork)) {
        this.stop("steps");
      }
    }
  }

  private goesOn(): boolean {
    const { incumbent, clock, patienceMs } = this.parts;
    if (this.over) return false;
    if (incumbent.shown) return clock.remainingMs > 0;
    if (clock.remainingMs <= 0 && clock.elapsedMs > patienceMs) this.end(tooComplex(patienceMs));
    return !this.over;
  }

  private async step(lane: Lane, order: () => StepOrder): Promise<Step | undefined> {
    const { clock, onSlice } = this.parts;
    const priority = lane.steps === 0 ? "urgent" : "ordinary";
    const reply = await lane.step(priority, order).catch((error) => this.lose(lane, error));
    if (!reply) return undefined;
    const { value: step, ms } = reply;
    lane.steps++;
    lane.passOn(step);
    clock.noteSlice(step, ms);
    onSlice?.({ lane: lane.index, work: step.work, searchMs: step.searchMs });
    return step;
  }

  /** The first layout is always shown; later ones only if `worthwhile`. */
  private async publish(lane: Lane, nowMs: number, worthwhile: boolean): Promise<void> {
    const { incumbent } = this.parts;
    const before = incumbent.shown;
    if (!lane.isKeeper || (before && !worthwhile)) return;
    await incumbent.publish(lane, nowMs).catch((error) => this.lose(lane, error));
    if (incumbent.shown === before) return;
    this.endLead();
    this.setAlarm();
  }

  /** Acts on what a lane says of its own search. */
  private heed(lane: Lane, { stop, problem }: Step): void {
    const { shown } = this.parts.incumbent;
    if ((stop || problem) && lane.state === "searching") lane.state = "done";
    if (problem && !shown) this.end(new CircleCoverError(problem));
    else if (shown && (stop === "optimal" || stop === "target")) this.end(stop);
    else if (this.wanted) this.stop(this.wanted);
  }

  private lose(lane: Lane, error: unknown): undefined {
    if (this.over) return;
    lane.state = "lost";
    this.parts.onFault?.(error);
  }

  private iterationsFor(lane: Lane, nowMs: number): number {
    return lane.index === 0 ? this.parts.pacer.iterationsAllowed(nowMs) : 0;
  }

  /** Lanes watch the clock between slices; the alarm is for those stuck in a slice or a queue. */
  private setAlarm(): void {
    this.cancelAlarm();
    if (this.over) return;
    this.cancelAlarm = after(this.parts.clock.remainingMs + GRACE_MS, () => this.stop("budget"));
  }

  private endingOfIdleLanes(): Stop | Error {
    const { incumbent, lanes } = this.parts;
    const states = new Set(lanes.map(({ state }) => state));
    if (!incumbent.shown) return states.has("lost") ? workersLost() : noLayout();
    return states.has("done") && !lanes.some(({ hasWork }) => hasWork) ? "converged" : "budget";
  }
}

function noLayout(): CircleCoverError {
  return new CircleCoverError({
    status: 422,
    code: "no-layout",
    detail:
      "No layout stays valid once it is written in the region's coordinates. Move the region nearer to the origin, or use larger circles.",
  });
}
