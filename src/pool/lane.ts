import type { Job } from "../job/job.ts";
import type { Layout } from "../search/layout.ts";
import { type Assignment, newest, type Replica } from "../search/team.ts";
import type { Lease, Priority, Turn } from "./host.ts";
import type { Answer, FinishOrder, Outcome, Step, StepOrder } from "./protocol.ts";

export interface Timed<T> {
  value: T;
  /** From the start of the turn to the reply, without the wait for the turn. */
  ms: number;
}

/**
 * One seeded search, as the coordinator sees it. The first lane of a team that is not lost is its
 * keeper, and holds the whole problem. The others are its hands, and hold only what it assigns them.
 */
export class Lane {
  readonly index: number;
  readonly lease: Lease;
  /** Its newest best layout. */
  best?: Layout;
  steps = 0;
  state: "searching" | "done" | "lost" = "searching";
  /** Resolves when it gets its first assignment. */
  readonly assigned: Promise<void>;
  private readonly id = crypto.randomUUID();
  private readonly job: Job;
  private readonly team: Lane[];
  private readonly seen = new WeakSet<Layout>();
  /** What waits for its next slice: a hand's newest assignment, and a keeper's newest replicas. */
  private assignment?: Assignment;
  private replicas: Replica[] = [];
  private onAssigned = () => {};
  private openedAs?: "keeper" | "hand";
  private closed = false;

  /** Joins `team`. */
  constructor(lease: Lease, job: Job, index: number, team: Lane[] = []) {
    this.lease = lease;
    this.job = job;
    this.index = index;
    this.team = team;
    this.assigned = new Promise((resolve) => {
      this.onAssigned = resolve;
    });
    team.push(this);
  }

  get isKeeper(): boolean {
    return this.keeper === this;
  }

  /** A hand has work from its first assignment until its keeper's search ends. */
  get hasWork(): boolean {
    if (this.state !== "searching" || this.keeper?.state !== "searching") return false;
    return this.isKeeper || this.steps > 0 || this.assignment !== undefined;
  }

  /** What the other lanes have found that this one needs, and has not been given yet. */
  takeNews(lanes: readonly Lane[]): Pick<StepOrder, "rivals" | "team"> {
    const { assignment, replicas } = this;
    this.assignment = undefined;
    this.replicas = [];
    if (!this.isKeeper) return { rivals: [], team: { assignment } };
    const rivals = lanes.flatMap((lane) => (lane !== this && lane.best) || []);
    const unseen = rivals.filter((rival) => !this.seen.has(rival));
    for (const rival of unseen) this.seen.add(rival);
    return { rivals: unseen, team: { hands: this.hands.length, replicas } };
  }

  /** Takes in what a slice has for the team. */
  passOn({ replicas = [], assignments = [] }: Step): void {
    const { keeper } = this;
    if (keeper) keeper.replicas = newest([...keeper.replicas, ...replicas]);
    for (const [k, hand] of this.hands.slice(0, assignments.length).entries()) {
      hand.assignment = assignments[k];
      hand.onAssigned();
    }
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
    if (this.openedAs) this.lease.take("urgent", (worker) => worker.close(this.id)).catch(() => {});
    this.lease.release();
  }

  private get role() {
    return this.isKeeper ? "keeper" : "hand";
  }

  private get keeper(): Lane | undefined {
    return this.team.find(({ state }) => state !== "lost");
  }

  private get hands(): Lane[] {
    return this.team.filter((lane) => lane !== this && lane.state === "searching");
  }

  private take<T>(priority: Priority, turn: Turn<T>): Promise<Timed<T>> {
    return this.lease.take(priority, async (worker) => {
      while (this.openedAs !== this.role && !this.closed) {
        this.openedAs = this.role;
        await worker.open(this.id, this.isKeeper ? this.job : withoutRegion(this.job), this.index);
      }
      if (this.closed) throw new Error("The lane is closed");
      const start = performance.now();
      const value = await turn(worker);
      return { value, ms: performance.now() - start };
    });
  }
}

function withoutRegion(job: Job): Job {
  return { ...job, data: undefined, start: { ...job.start, outline: undefined } };
}

/** The most lanes that can work on one layout, so that all teams are of a size. */
export function teamSizeOf({ size, run }: Job): number {
  let lanes = Math.min(run.lanes, size.zones ?? 1);
  while (run.lanes % lanes > 0) lanes--;
  return lanes;
}
