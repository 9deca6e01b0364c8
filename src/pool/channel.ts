import { wrap } from "comlink";
import { MessageEndpoint } from "./endpoint.ts";
import { type Priority, type Turn, WorkerLost } from "./host.ts";
import type { WorkerApi } from "./protocol.ts";
import { after } from "./timer.ts";

/** One worker, as its runtime presents it. */
export interface Link {
  /** It may take the buffers that are `moved` away from this thread. */
  send(message: unknown, moved?: ArrayBuffer[]): void;
  terminate(): void;
  /** Tells whether the worker has work, and so should keep the process alive. */
  hold?(busy: boolean): void;
}

export type Spawn = (listeners: {
  onMessage(message: unknown): void;
  onDeath(cause: unknown): void;
}) => Link;

interface Waiting {
  run(): Promise<void>;
  reject(error: WorkerLost): void;
  timeoutMs: number;
}

/**
 * A Comlink connection to one worker. Turns queue here and not in the worker, so that urgent ones
 * can overtake, and so that all of them fail, rather than hang, when the worker dies.
 */
export class Channel {
  private readonly link: Link;
  private readonly endpoint = new MessageEndpoint((message, moved) =>
    this.link.send(message, moved),
  );
  private readonly worker = wrap<WorkerApi>(this.endpoint);
  private readonly queues: Record<Priority, Waiting[]> = { urgent: [], ordinary: [] };
  private current?: { waiting: Waiting; since: number; stopWatchdog(): void };
  private lost?: WorkerLost;
  private readonly timeoutMs: number;
  private readonly onLost: (error: WorkerLost) => void;

  constructor(spawn: Spawn, timeoutMs: number, onLost: (error: WorkerLost) => void = () => {}) {
    this.timeoutMs = timeoutMs;
    this.onLost = onLost;
    this.link = spawn({
      onMessage: (data) => this.endpoint.deliver(data),
      onDeath: (cause) => this.lose(new WorkerLost(cause)),
    });
    this.link.hold?.(false);
  }

  get busyMs(): number {
    return this.current ? Math.max(performance.now() - this.current.since, Number.MIN_VALUE) : 0;
  }

  take<T>(priority: Priority, turn: Turn<T>, timeoutMs = this.timeoutMs): Promise<T> {
    if (this.lost) return Promise.reject(new WorkerLost(this.lost.cause));
    return new Promise((resolve, reject) => {
      const run = async () => resolve(await turn(this.worker));
      this.queues[priority].push({ run, reject, timeoutMs });
      this.serveNext();
    });
  }

  /** Ends the worker, and fails the turns that were waiting for it. */
  close(error = new WorkerLost("closed")): void {
    if (this.lost) return;
    this.lost = error;
    this.endpoint.close();
    this.link.terminate();
    this.current?.stopWatchdog();
    this.current?.waiting.reject(error);
    this.current = undefined;
    for (const { reject } of Object.values(this.queues).flatMap((queue) => queue.splice(0))) {
      reject(new WorkerLost(error.cause));
    }
  }

  private serveNext(): void {
    if (this.current || this.lost) return;
    const priority = this.queues.urgent.length > 0 ? "urgent" : "ordinary";
    const waiting = this.queues[priority].shift();
    this.link.hold?.(waiting !== undefined);
    if (!waiting) return;
    const stopWatchdog = after(waiting.timeoutMs, () => this.lose(new WorkerLost("timeout", true)));
    this.current = { waiting, since: performance.now(), stopWatchdog };
    waiting
      .run()
      .catch(waiting.reject)
      .then(() => this.endTurn(priority));
  }

  private endTurn(priority: Priority): void {
    this.current?.stopWatchdog();
    this.current = undefined;
    const { urgent, ordinary } = this.queues;
    // Reading, a first slice and measuring it follow each other; no slice should slip between.
    const awaitsSequel = priority === "urgent" && urgent.length === 0 && ordinary.length > 0;
    if (awaitsSequel) after(0, () => this.serveNext());
    else this.serveNext();
  }

  private lose(error: WorkerLost): void {
    if (this.lost) return;
    this.close(error);
    this.onLost(error);
  }
}
