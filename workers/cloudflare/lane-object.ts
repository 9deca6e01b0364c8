import { DurableObject, RpcTarget } from "cloudflare:workers";
import { type Endpoint, expose } from "comlink";
import { createWorkerApi } from "../lane.ts";

/**
 * Stands in for a worker: one object a lane. It stores nothing, and lives as long as its port.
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
  private deliver = (_: { data: unknown }) => {};

  constructor() {
    super();
    const endpoint: Endpoint = {
      postMessage: (reply) => {
        this.replies.get(reply.id)?.(reply);
        this.replies.delete(reply.id);
      },
      addEventListener: (_, listener) => {
        this.deliver = listener as unknown as (event: { data: unknown }) => void;
      },
      removeEventListener: () => {},
    };
    expose(createWorkerApi(), endpoint);
  }

  exchange(message: { id: string }): Promise<unknown> {
    return new Promise((resolve) => {
      this.replies.set(message.id, resolve);
      this.deliver({ data: message });
    });
  }
}
