import type { Context } from "hono";
import { type AppOptions, createAppOn } from "../src/http/app.ts";
import type { Settings } from "../src/http/settings.ts";
import type { Pool, PoolOptions } from "../src/pool/pool.ts";
import { after } from "../src/pool/timer.ts";

/** What differs between Deno and Node. */
export interface Runtime {
  createPool(options: PoolOptions): Pool;
  addressOf(c: Context): string | undefined;
  arrivalOf?: AppOptions["arrivalOf"];
  listen(fetch: ReturnType<typeof createAppOn>["fetch"], settings: Settings): Promise<Listener>;
}

interface Listener {
  port: number;
  /** Stops listening, and resolves once open responses have been sent. */
  drain(): Promise<void>;
  /** Drops the connections that are left. */
  destroy(): void;
}

export interface Server {
  url: string;
  /** Ends open solves with their best results, then frees the port and the workers. */
  close(): Promise<void>;
}

/** Within the 5 s that Deno Deploy allows between its signal and SIGKILL. */
const DRAIN_MS = 4000;
/** Warm workers beyond the pool's size, for when a heavy request takes some for itself. */
const SPARE_WORKERS = 2;

/** Warms a pool of workers, then serves the app. */
export async function startServer(
  runtime: Runtime,
  settings: Settings,
  log?: AppOptions["log"],
): Promise<Server> {
  const { workers: size, workerTimeoutMs: timeoutMs, hostname } = settings;
  const pool = runtime.createPool({ size, timeoutMs });
  const shutdown = new AbortController();
  const { addressOf, arrivalOf } = runtime;
  const app = createAppOn({
    host: pool,
    settings,
    shutdown: shutdown.signal,
    addressOf,
    arrivalOf,
    log,
  });
  const listener = await pool
    .warmUp(size + Math.min(size, SPARE_WORKERS))
    .then(() => runtime.listen(app.fetch, settings))
    .catch((error) => {
      pool.close();
      throw error;
    });

  const close = async () => {
    shutdown.abort();
    let stopWaiting = () => {};
    const gaveUp = new Promise<void>((resolve) => {
      stopWaiting = after(DRAIN_MS, () => resolve(listener.destroy()));
    });
    await Promise.race([listener.drain(), gaveUp]);
    stopWaiting();
    pool.close();
  };
  let closing: Promise<void> | undefined;
  return {
    url: `http://${hostname.includes(":") ? `[${hostname}]` : hostname}:${listener.port}`,
    close: () => (closing ??= close()),
  };
}
