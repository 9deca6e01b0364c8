import type { Endpoint } from "comlink";

type Send = (message: { id: string }, moved?: ArrayBuffer[]) => void;

/** A Comlink endpoint for any way of passing messages. What arrives goes to `deliver`. */
export class MessageEndpoint implements Endpoint {
  private send?: Send;
  private listener?: (event: { data: unknown }) => void;

  constructor(send: Send) {
    this.send = send;
  }

  deliver(data: unknown): void {
    this.listener?.({ data });
  }

  /**
   * Comlink holds an endpoint until its proxies are collected, and then sends a last message. So it
   * must let go of their owner, or none of them ever would be.
   */
  close(): void {
    this.send = this.listener = undefined;
  }

  postMessage(message: { id: string }, moved?: ArrayBuffer[]): void {
    this.send?.(message, moved);
  }

  addEventListener(_: string, listener: unknown): void {
    this.listener = listener as typeof this.listener;
  }

  removeEventListener(): void {}
}
