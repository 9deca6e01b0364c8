import { DurableObject, RpcTarget } from "cloudflare:workers";
import { expose } from "comlink";
import { MessageEndpoint } from "../../src/pool/endpoint.ts";
import { createWorkerApi } from "../lane.ts";

/** No object in this isolate takes a call before this time. */
let restUntil = 0;

/**
 * Stands in for a worker, for one lane at a time. It stores nothing: its port holds the lane.
 *
 * @example
 * ```ts
 * export { default, LaneObject } from "circlecover/cloudflare";
 * ```
 */
export class LaneObject extends DurableObject {
  open(): LanePort {
    return new LanePort();
  }
}

/**
 * Carries Comlink's messages over RPC, each with its reply. RPC keeps typed arrays whole, rejects
 * when the object crashes, and drops the port when the caller goes away.
 */
export class LanePort extends RpcTarget {
  private readonly replies = new Map<string, (reply: unknown) => void>();
  private readonly endpoint = new MessageEndpoint((reply) => {
    this.replies.get(reply.id)?.(reply);
    this.replies.delete(reply.id);
  });

  constructor() {
    super();
    expose(createWorkerApi(), this.endpoint);
  }

  /**
   * Where objects share the Worker's thread, their slices would run back to back, and a new request
   * would wait for them all. A rest after each lets it in. A clock that stands still calls for none.
   */
  async exchange(message: { id: string }): Promise<unknown> {
    while (Date.now() < restUntil) await scheduler.wait(1);
    const reply = new Promise((resolve) => this.replies.set(message.id, resolve));
    const start = Date.now();
    this.endpoint.deliver(message);
    if (Date.now() - start > 2) restUntil = Date.now() + 1;
    return reply;
  }
}
