import { Worker } from "node:worker_threads";
import { Pool } from "../../../src/pool/pool.ts";
import { serveUntilSignal, startFromEnvironment } from "../../../workers/main.ts";
import { spawnThreads } from "../../../workers/node/pool.ts";
import { nodeRuntime } from "../../../workers/node/runtime.ts";

const spawn = spawnThreads(() => new Worker(new URL("./node-worker.ts", import.meta.url)));
const createPool = (options) => new Pool(spawn, options);
await serveUntilSignal(() => startFromEnvironment({ ...nodeRuntime, createPool }));
