import { parentPort } from "node:worker_threads";
import "../../../workers/node/worker.ts";
import { block, saboteur } from "./saboteur.ts";

parentPort.on("message", saboteur({ die: () => process.exit(1), hang: block }));
