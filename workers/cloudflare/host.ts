import type { ProblemDetails } from "../../src/contract/errors.ts";
import { Channel, type Spawn } from "../../src/pool/channel.ts";
import type { Host } from "../../src/pool/host.ts";
import type { LaneObject } from "./lane-object.ts";

type Lanes = DurableObjectNamespace<LaneObject>;

const TOO_LARGE: ProblemDetails = {
  status: 413,
  code: "message-too-large",
  detail:
    "Expected the request, its region and its result each to fit in 32 MiB, which is all that Cloudflare passes to a lane. Simplify the region, or ask for fewer circles or a leaner format.",
};

/** Every lease has a Durable Object to itself. */
export function createCloudflareHost(lanes: Lanes, timeoutMs: number): Host {
  const spawn = spawnObjects(lanes);
  return {
    timeoutMs,
    lease() {
      const channel = new Channel(spawn, timeoutMs);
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

/**
 * An object stays in memory for a while after its last call, so idle ones are used again. Only
 * their ids are kept, since a request may not use another's stubs.
 */
function spawnObjects(lanes: Lanes): Spawn {
  const idle: DurableObjectId[] = [];
  return ({ onMessage, onDeath }) => {
    const id = idle.pop() ?? lanes.newUniqueId();
    const opening = Promise.resolve(lanes.get(id).open());
    opening.catch(onDeath);
    let open = true;
    let hasAnswered = false;
    const exchange = async (message: { id: string }) => {
      // Without a pause, the response's lines are held back to the end. It comes before the call
      // because only real I/O brings the clock up to date, and the clock is read after the reply.
      await scheduler.wait(0);
      const port = await opening;
      if (!open) return;
      hasAnswered = false;
      const replying: Promise<unknown> = port.exchange(message);
      const reply = await replying.catch((error) => refuseIfLarge(message, error));
      hasAnswered = true;
      onMessage(reply);
    };
    return {
      send: (message) => void exchange(message as { id: string }).catch(onDeath),
      terminate() {
        open = false;
        opening.then((port) => port[Symbol.dispose]()).catch(onDeath);
        if (hasAnswered) idle.push(id);
      },
    };
  };
}

/** Comlink's reply for a refusal. Reading a request and writing its result make the largest calls. */
function refuseIfLarge({ id }: { id: string }, error: unknown) {
  if (!/RPC arguments or return values are limited/.test(String(error))) throw error;
  return { id, type: "RAW", value: { problem: TOO_LARGE } };
}
