import type { Remote } from "comlink";
import type { WorkerApi } from "./protocol.ts";

/** Where the computing happens. Each runtime brings its own. */
export interface Host {
  /** A place on a worker, for one lane or one task. */
  lease(weight: Weight): Lease;
  /** How long one call may hold a worker before the worker counts as hung. */
  readonly timeoutMs: number;
}

/** Heavy work holds a worker for long at a time, so it is kept away from light work. */
export type Weight = "light" | "heavy";

/** Urgent turns go before all ordinary ones; within each kind, first come, first served. */
export type Priority = "urgent" | "ordinary";

export type Turn<T> = (worker: Remote<WorkerApi>) => Promise<T>;

export interface Lease {
  /** Waits until the worker is free, then runs `turn`. Rejects with `WorkerLost` if it is gone. */
  take<T>(priority: Priority, turn: Turn<T>): Promise<T>;
  /** How long the worker has been at its present turn, whoever's that is; 0 if it is free. */
  readonly busyMs: number;
  /** Whether nothing else is known to want the thread that this lease is on. */
  readonly alone: boolean;
  release(): void;
}

export class WorkerLost extends Error {
  override readonly name = "WorkerLost";
  /** Whether the rejected turn is the one that hung, and not just a bystander. */
  readonly hung: boolean;

  constructor(cause: unknown, hung = false) {
    super(hung ? "The worker did not answer in time" : "The worker is gone", { cause });
    this.hung = hung;
  }
}
