// A worker that notes the most memory that outlives a full collection, also in the middle of a call.
import { GCProfiler, getHeapStatistics } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";
import { type Endpoint, expose } from "comlink";
import { createWorkerApi } from "../../workers/lane.ts";

/** Shared with the parent: the peak, in bytes above what the worker takes when idle. */
const peak: Float64Array = workerData;
const collect = globalThis.gc as () => void;

collect();
const { used_heap_size, external_memory } = getHeapStatistics();
const idle = used_heap_size + external_memory;

function gauged(call: (...args: never[]) => unknown) {
  return (...args: never[]) => {
    const profiler = new GCProfiler();
    profiler.start();
    const reply = call(...args);
    collect();
    for (const { gcType, afterGC } of profiler.stop().statistics) {
      const { usedHeapSize, externalMemory } = afterGC.heapStatistics;
      if (gcType !== "MarkSweepCompact") continue;
      peak[0] = Math.max(peak[0], usedHeapSize + externalMemory - idle);
    }
    return reply;
  };
}

const calls = Object.entries(createWorkerApi()).map(([name, call]) => [name, gauged(call)]);
expose(Object.fromEntries(calls), parentPort as unknown as Endpoint);
