import type { Job } from "../job/job.ts";
import type { Layout, Replica } from "../search/layout.ts";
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
  replica?: Replica;
  steps = 0;
  state: "searching" | "done" | "lost" = "searching";
  private readonly id = crypto.randomUUID();
  private readonly job: Job;
  private readonly seen = new WeakSet<object>();
  private opened = false;
  private closed = false;

  constructor(lease: Lease, job: Job, index: number) {
    this.lease = lease;
    this.job = job;
    this.index = index;
  }

  /** What the other lanes have found that this one has not been given yet. */
  takeNews(lanes: readonly Lane[]): Pick<StepOrder, "rivals" | "replicas"> {
    const others = lanes.filter((lane) => lane !== this);
    return {
      rivals: this.unseen(others.map(({ best }) => best)),
      replicas: this.unseen(others.map(({ replica }) => replica)),
    };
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

  private unseen<T extends object>(news: (T | undefined)[]): T[] {
    const fresh = news.filter((each): each is T => each !== undefined && !this.seen.has(each));
    for (const each of fresh) this.seen.add(each);
    return fresh;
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
