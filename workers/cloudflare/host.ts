import { Channel, type Spawn } from "../../src/pool/channel.ts";
import type { Host } from "../../src/pool/host.ts";
import type { LaneObject } from "./lane-object.ts";

type Lanes = DurableObjectNamespace<LaneObject>;

/** Every lease is a new Durable Object. A request may not use another's stubs, so none is shared. */
export function createCloudflareHost(lanes: Lanes, timeoutMs: number): Host {
  return {
    timeoutMs,
    lease() {
      const channel = new Channel(spawnObject(lanes), timeoutMs);
      return {
        take: (priority, turn) => channel.take(priority, turn),
        get busyMs() {
          return channel.busyMs;
        },
        // Objects may share a thread, with each other and with the Worker.
        alone: false,
        release: () => channel.close(),
      };
    },
  };
}

function spawnObject(lanes: Lanes): Spawn {
  return ({ onMessage, onDeath }) => {
    const opening = Promise.resolve(lanes.get(lanes.newUniqueId()).open());
    opening.catch(onDeath);
    let open = true;
    const exchange = async (message: { id: string }) => {
      // Without a pause, the response's lines are held back to the end. It comes before the call
      // because only real I/O brings the clock up to date, and the clock is read after the reply.
      await scheduler.wait(0);
      const port = await opening;
      if (open) onMessage(await port.exchange(message));
    };
    return {
      send: (message) => void exchange(message as { id: string }).catch(onDeath),
      terminate() {
        open = false;
        opening.then((port) => port[Symbol.dispose]()).catch(onDeath);
      },
    };
  };
}
