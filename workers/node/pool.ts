import { Worker } from "node:worker_threads";
import type { Spawn } from "../../src/pool/channel.ts";
import { Pool, type PoolOptions } from "../../src/pool/pool.ts";
import { siblingUrl } from "../sibling.ts";

const WORKER_OPTIONS = {
  // Flags such as --input-type and --eval are for the main script, and would break a worker.
  execArgv: [],
  // Left alone, V8 lets each worker's nursery creep up to some 130 MB over thousands of requests.
  resourceLimits: { maxYoungGenerationSizeMb: 24 },
};

/** A pool of worker threads. While idle, it does not keep the process alive. */
export function createNodePool(options: PoolOptions): Pool {
  const start = () => new Worker(siblingUrl("worker", import.meta.url), WORKER_OPTIONS);
  return new Pool(spawnThreads(start), options);
}

export function spawnThreads(start: () => Worker): Spawn {
  return ({ onMessage, onDeath }) => {
    const worker = start();
    worker.on("message", onMessage);
    for (const event of ["error", "messageerror", "exit"]) worker.on(event, onDeath);
    return {
      send: (message, moved) => worker.postMessage(message, moved),
      terminate: () => void worker.terminate(),
      hold: (busy) => (busy ? worker.ref() : worker.unref()),
    };
  };
}
