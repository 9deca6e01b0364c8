import type { Job } from "../job/job.ts";
import type { Layout } from "../search/layout.ts";
import type { Lease, Priority, Turn } from "./host.ts";
import type { Answer, FinishOrder, Outcome, Step, StepOrder } from "./protocol.ts";

export interface Timed<T> {
  value: T;
  /** From the start of the turn to the reply, without the wait for the turn. */
  ms: number;
}

/** One seeded search, as the coordinator sees it. */
export class Lane {
  readonly index: number;
  readonly lease: Lease;
  /** Its newest best layout. */
  best?: Layout;
  steps = 0;
  state: "searching" | "done" | "lost" = "searching";
  private readonly id = crypto.randomUUID();
  private readonly job: Job;
  private readonly seen = new WeakSet<Layout>();
  private opened = false;
  private closed = false;

  constructor(lease: Lease, job: Job, index: number) {
    this.lease = lease;
    this.job = job;
    this.index = index;
  }

  /** The other lanes' bests that this one has not been given yet. */
  takeRivals(lanes: readonly Lane[]): Layout[] {
    const rivals = lanes.flatMap((lane) =>
      lane !== this && lane.best && !this.seen.has(lane.best) ? [lane.best] : [],
    );
    for (const rival of rivals) this.seen.add(rival);
    return rivals;
  }

  /** Runs a slice. The order is drawn up only when the turn comes, so that it is fresh. */
  step(priority: Priority, order: () => StepOrder): Promise<Timed<Step>> {
    return this.take(priority, (worker) => worker.step(this.id, order()));
  }

  measure(layout: Layout) {
    return this.take("urgent", (worker) => worker.measure(this.id, layout));
  }

  finish(order: FinishOrder, onTurn: () => void) {
    return this.take<Outcome<Answer>>("urgent", (worker) => {
      onTurn();
      return worker.finish(this.id, order);
    });
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    // A worker that is gone has nothing left to forget.
    if (this.opened) this.lease.take("urgent", (worker) => worker.close(this.id)).catch(() => {});
    this.lease.release();
  }

  private take<T>(priority: Priority, turn: Turn<T>): Promise<Timed<T>> {
    return this.lease.take(priority, async (worker) => {
      if (!this.opened && !this.closed) {
        this.opened = true;
        await worker.open(this.id, this.job, this.index);
      }
      if (this.closed) throw new Error("The lane is closed");
      const start = performance.now();
      const value = await turn(worker);
      return { value, ms: performance.now() - start };
    });
  }
}
