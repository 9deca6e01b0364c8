import { availableParallelism } from "node:os";
import type { Context, Hono } from "hono";
import { createNodePool } from "../../workers/node/pool.ts";
import { createAppOn } from "../http/app.ts";
import { type Environment, readSettings, SETTING_NAMES } from "../http/settings.ts";

interface AppOptions {
  /** The server's settings, named as its environment variables are. */
  settings?: Environment;
  /** The address of a request's peer. Without it, all clients share one rate limit. */
  addressOf?(c: Context): string | undefined;
  /** Gets one record a request. By default it goes to the console, as JSON. */
  log?(line: Record<string, unknown>): void;
  /** Once this aborts, open solves end with their best result, and new ones are refused. */
  shutdown?: AbortSignal;
}

/**
 * The API and its playground as a Hono app, for Node or Deno. It has a pool of workers of its own,
 * which never keeps an idle program from ending. Throws if a setting is bad.
 *
 * @example
 * const app = new Hono();
 * app.route("/cover", createApp({ settings: { MAX_BUDGET_MS: 5000 } }));
 */
export function createApp({ settings: given = {}, ...hooks }: AppOptions = {}): Hono {
  refuseUnknown(given);
  const settings = readSettings(given, availableParallelism());
  const host = createNodePool({ size: settings.workers, timeoutMs: settings.workerTimeoutMs });
  // The variables that our middleware share are no part of the public type.
  return createAppOn({ ...hooks, host, settings }) as unknown as Hono;
}

/** A misspelt API_KEYS would otherwise leave the app open. */
function refuseUnknown(settings: Environment): void {
  const known: string[] = SETTING_NAMES;
  const name = Object.keys(settings).find((key) => !known.includes(key));
  if (name) throw new Error(`Bad setting ${name}: expected one of ${known.join(", ")}.`);
}
