import type { SolveEvent } from "../contract/events.ts";
import { lineBytes } from "./pacer.ts";
import { after } from "./timer.ts";

const HEARTBEAT_MS = 500;
const MAX_TRACE_BACKLOG_BYTES = 2_000_000;

/**
 * Holds a solve's events for its reader. It never waits for the reader, and the backlog never
 * grows: a new `progress` replaces an unread one, and `iteration`s are dropped when too many wait.
 */
export class Outbox {
  private events: SolveEvent[] = [];
  private closed = false;
  private wake = () => {};

  push(event: SolveEvent): void {
    if (event.type === "progress") {
      this.events = this.events.filter(({ type }) => type !== "progress");
    } else if (event.type === "iteration") {
      if (this.events.length * lineBytes(event.n) > MAX_TRACE_BACKLOG_BYTES) return;
    }
    this.events.push(event);
    this.wake();
  }

  close(): void {
    this.closed = true;
    this.wake();
  }

  /** Yields the events until the outbox is closed and empty, and heartbeats while it is silent. */
  async *read(elapsedMs: () => number): AsyncGenerator<SolveEvent, void> {
    while (this.events.length > 0 || !this.closed) {
      const event = this.events.shift();
      if (event) yield event;
      else if (await this.staysSilent()) yield { type: "heartbeat", elapsedMs: elapsedMs() };
    }
  }

  private staysSilent(): Promise<boolean> {
    return new Promise((resolve) => {
      const cancel = after(HEARTBEAT_MS, () => resolve(true));
      this.wake = () => {
        cancel();
        resolve(false);
      };
    });
  }
}
