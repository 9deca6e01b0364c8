import { availableParallelism } from "node:os";
import process from "node:process";
import { readSettings } from "../src/http/settings.ts";
import { type Runtime, type Server, startServer } from "./server.ts";

/** Starts a server with the environment's settings, on all cores unless they say otherwise. */
export function startFromEnvironment(runtime: Runtime): Promise<Server> {
  return startServer(runtime, readSettings(process.env, availableParallelism()));
}

/** Runs a server as the whole process, until SIGTERM or SIGINT. */
export async function serveUntilSignal(start: () => Promise<Server>): Promise<void> {
  try {
    const server = await start();
    // A signal may come twice, from the terminal and from npm, so a second one forces nothing.
    for (const signal of ["SIGTERM", "SIGINT"]) {
      process.on(signal, () => server.close().then(() => process.exit(0)));
    }
    console.error(`circlecover is listening on ${server.url}`);
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exit(1);
  }
}
