import type { ProgressEvent } from "../contract/events.ts";
import type { GoalName } from "../questions/goals.ts";
import { isBetter } from "../questions/goals.ts";
import type { Layout } from "../search/layout.ts";
import type { Clock } from "./clock.ts";
import type { Lane } from "./lane.ts";
import type { Outbox } from "./outbox.ts";
import type { Pacer } from "./pacer.ts";
import type { Step } from "./protocol.ts";

interface Parts {
  goal: GoalName;
  clock: Clock;
  pacer: Pacer;
  outbox: Outbox;
}

/** The best layout of all lanes, and the best that the client has been shown. */
export class Incumbent {
  best?: Layout;
  bound?: number;
  shown?: { layout: Layout; event: ProgressEvent; measuredBy: Lane };
  private readonly parts: Parts;
  private readonly measured = new WeakSet<Layout>();
  private closed = false;

  constructor(parts: Parts) {
    this.parts = parts;
  }

  /** Takes in a lane's slice. */
  note(lane: Lane, { best, bound, stop, iterations }: Step): void {
    if (this.closed) return;
    const { goal, pacer, outbox } = this.parts;
    lane.best = best ?? lane.best;
    this.bound = bound ?? this.bound;
    // A layout that ends the search wins a tie: coverage can round to 1 before the last gap shuts.
    const winsTies = stop === "optimal" || stop === "target";
    const { best: mine } = lane;
    if (mine && (isBetter(goal, mine, this.best) || (winsTies && !this.beats(mine)))) {
      this.best = mine;
    }
    pacer.spendIterations(iterations.length);
    for (const iteration of iterations) outbox.push(this.stamp(iteration));
  }

  /** Shows the best layout, if it is new and a line is due. `lane` does the measuring. */
  async publish(lane: Lane, nowMs: number): Promise<void> {
    const { goal, clock, pacer, outbox } = this.parts;
    const layout = this.shown ? this.best : lane.best;
    if (this.closed || !layout || this.measured.has(layout)) return;
    if (this.shown && !pacer.allowsProgress(nowMs)) return;
    this.measured.add(layout);
    const paid = this.shown !== undefined;
    if (paid) pacer.spendProgress(nowMs, layout.centers.length / 2);

    const { value: progress, ms } = await lane.measure(layout);
    clock.noteMeasure(ms);
    if (this.closed || !progress) return;
    if (this.shown && !(paid && isBetter(goal, progress, this.shown.event))) return;
    if (!paid) pacer.spendProgress(nowMs, progress.n);
    this.shown = { layout, event: this.stamp(progress), measuredBy: lane };
    outbox.push(this.shown.event);
  }

  /** From now on, slices that were still under way change nothing. */
  close(): void {
    this.closed = true;
  }

  stamp<Event extends { type: string }>(event: Event): Event & { elapsedMs: number } {
    const elapsedMs = Math.round(this.parts.clock.elapsedMs);
    return Object.assign({ type: event.type, elapsedMs }, event);
  }

  private beats(layout: Layout): boolean {
    return this.best !== undefined && isBetter(this.parts.goal, this.best, layout);
  }
}
