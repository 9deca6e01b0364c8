import type { Spawn } from "../../src/pool/channel.ts";
import { Pool, type PoolOptions } from "../../src/pool/pool.ts";
import { siblingUrl } from "../sibling.ts";

/** A pool of Web Workers. It keeps the process alive until it is closed. */
export function createDenoPool(options: PoolOptions): Pool {
  const url = siblingUrl("worker", import.meta.url);
  url.searchParams.set("timeoutMs", String(options.timeoutMs ?? Infinity));
  const start = () => new Worker(url, { type: "module" });
  return new Pool(spawnWebWorkers(start), options);
}

export function spawnWebWorkers(start: () => Worker): Spawn {
  return ({ onMessage, onDeath }) => {
    const worker = start();
    worker.addEventListener("message", ({ data }) => onMessage(data));
    worker.addEventListener("messageerror", onDeath);
    worker.addEventListener("error", (event) => {
      // Left alone, a worker's error ends the whole process.
      event.preventDefault();
      onDeath(event.error ?? event.message);
    });
    return {
      send: (message, moved = []) => worker.postMessage(message, moved),
      terminate: () => worker.terminate(),
    };
  };
}
