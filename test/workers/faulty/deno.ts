import { Pool } from "../../../src/pool/pool.ts";
import { spawnWebWorkers } from "../../../workers/deno/pool.ts";
import { denoRuntime } from "../../../workers/deno/runtime.ts";
import { serveUntilSignal, startFromEnvironment } from "../../../workers/main.ts";

const url = new URL("./deno-worker.ts", import.meta.url);
const spawn = spawnWebWorkers(() => new Worker(url, { type: "module" }));
const createPool = (options) => new Pool(spawn, options);
await serveUntilSignal(() => startFromEnvironment({ ...denoRuntime, createPool }));
