// Locally, the Worker and all its lanes share one isolate: the worst that Cloudflare can do to them.
import { once } from "node:events";
import { readCloudflareSettings } from "../../workers/cloudflare/settings.ts";
import { atMost, peakDuring, type Scenario, timeSolve } from "./measures.ts";
import { largestRequests } from "./strain.ts";

const INSPECTOR_PORT = "9239";
const ISOLATE_MB = 128;
/** Samples are taken between slices. Within one, this holds the heap down: workerd aborts past it. */
const HEAP_MB = 80;

export const isolate: Scenario = {
  runtimes: ["cloudflare"],
  settings: {
    INSPECTOR_PORT,
    MINIFLARE_WORKERD_V8_FLAGS: `--expose-gc --max-heap-size=${HEAP_MB}`,
  },
  async *measure(server) {
    const inspector = await connect();
    for (const [what, request] of Object.entries(
      largestRequests(readCloudflareSettings({}).limits),
    )) {
      const solving = timeSolve(server, { ...request, steps: 30 });
      const peakMb = await peakDuring(solving, 200, inspector.liveMb);
      const { ending } = await solving;
      const { found, target, met } = atMost(what, peakMb, ISOLATE_MB, "MB");
      yield { what, found: `${ending} in ${found}`, target, met: met && ending === "result" };
    }
    inspector.close();
  },
};

async function connect() {
  const options = { headers: { Origin: "http://localhost" } } as never; // Node's own addition.
  const socket = new WebSocket(`ws://127.0.0.1:${INSPECTOR_PORT}/circlecover`, options);
  await once(socket, "open");
  let lastId = 0;
  const call = (method: string, params = {}) => {
    const id = ++lastId;
    socket.send(JSON.stringify({ id, method, params }));
    return new Promise<Record<string, number>>((resolve, reject) => {
      socket.onclose = () => reject(new Error("The inspector has gone"));
      socket.onmessage = ({ data }) => {
        const reply = JSON.parse(data);
        if (reply.id === id && (reply.error || reply.result.exceptionDetails))
          reject(new Error(data));
        else if (reply.id === id) resolve(reply.result);
      };
    });
  };
  let contextId: number;
  socket.addEventListener("message", ({ data }) => {
    contextId ??= JSON.parse(data).params?.context?.id;
  });
  await call("Runtime.disable");
  await call("Runtime.enable");
  return {
    /** The heap and the typed arrays, after a full collection. */
    async liveMb() {
      await call("Runtime.evaluate", { expression: "gc()", contextId });
      const { usedSize, backingStorageSize } = await call("Runtime.getHeapUsage");
      return (usedSize + backingStorageSize) / 2 ** 20;
    },
    close: () => socket.close(),
  };
}
