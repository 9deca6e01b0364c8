// Probes /health as a supervisor would: from a thread of its own, on a new connection each time.
// On the thread that sends the load, a probe would also time its own wait for that thread.
import { once } from "node:events";
import { get } from "node:http";
import { parentPort, Worker, workerData } from "node:worker_threads";
import type { Server } from "../../test/support/servers.ts";
import { atMost, type Finding, peakDuring } from "./measures.ts";

const GAP_MS = 10;

/** Starts probing. The function that it gives stops that, and tells of the slowest answer. */
export async function watchHealth(server: Server): Promise<() => Promise<Finding>> {
  const prober = new Worker(new URL(import.meta.url), { workerData: `${server.url}/health` });
  await once(prober, "message");
  const slowest = once(prober, "message");
  slowest.catch(() => {}); // Whoever stops it hears of a failure.
  return async () => {
    prober.postMessage("stop");
    const [slowestMs] = await slowest;
    return atMost("Slowest /health meanwhile", slowestMs, 100, "ms");
  };
}

async function probeMs(url: string): Promise<number> {
  const start = performance.now();
  const [response] = await once(get(url, { agent: false }), "response");
  await once(response.resume(), "end");
  if (response.statusCode !== 200) throw new Error(`/health answered ${response.statusCode}`);
  return performance.now() - start;
}

if (parentPort) {
  const stop = once(parentPort, "message");
  await probeMs(workerData);
  parentPort.postMessage("ready");
  parentPort.postMessage(await peakDuring(stop, GAP_MS, () => probeMs(workerData)));
}
