// npm run bench:memory -- [goal:circles…]
// What the keeper and the hands of one team hold and are sent, each on a thread of its own.
import process from "node:process";
import { serialize, setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";
import { readSettings } from "../../src/http/settings.ts";
import { Channel } from "../../src/pool/channel.ts";
import type { Lease } from "../../src/pool/host.ts";
import { startSolve } from "../../src/pool/solve.ts";
import { spawnThreads } from "../../workers/node/pool.ts";
import { country } from "../harness/regions.ts";
import { type Row, toMarkdown } from "../harness/table.ts";

const LANES = 8;
/** The search ends when the last hand has had so many slices. */
const SLICES = 12;
const CASES = ["count:100000", "count:250000", "radius:200000", "coverage:80000"];
/** About the radius at which one circle would cover Australia, if it were a hexagon. */
const METRES = 1_740_000;

// Collections come often, and give typed arrays back at once.
for (const flag of ["expose-gc", "heap-growing-percent=10", "no-concurrent-array-buffer-sweeping"])
  setFlagsFromString(`--${flag}`);

const rows: Row[] = [];
for (const name of process.argv.length > 2 ? process.argv.slice(2) : CASES) {
  const [goal, circles] = name.split(":");
  rows.push({ Goal: goal, ...(await gauge(requestOf(goal, Number(circles)))) });
}
const note = `Australia on ${LANES} lanes. Peaks are above an idle worker's memory; a hand's figures are the largest of any.`;
console.log(toMarkdown({ title: "A team's memory", note, rows }));

function requestOf(goal: string, n: number) {
  const r = METRES / Math.sqrt(n);
  const fields = { count: { r }, radius: { n }, coverage: { n, r: 0.95 * r } }[goal];
  if (!fields || !(n > 0))
    throw new Error("Expected count, radius or coverage, a colon and a number");
  return { region: country("Australia").rings, crs: "wgs84", ...fields, lanes: LANES, steps: 1e5 };
}

async function gauge(request: object): Promise<Row> {
  const threads: ReturnType<typeof startThread>[] = [];
  const host = {
    timeoutMs: Infinity,
    lease: () => threads[threads.push(startThread()) - 1].lease,
  };
  const stop = new AbortController();
  let slices = 0;
  const { ending } = await startSolve(
    host,
    { request },
    {
      limits: { ...readSettings({}, LANES).limits, maxCircles: 5e6, maxBudgetMs: 3.6e6 },
      stop: stop.signal,
      onSlice: ({ lane }) => lane === LANES - 1 && ++slices === SLICES && stop.abort(),
    },
  );
  const [keeper, ...hands] = threads.slice(-LANES);
  const end = await ending;
  if (end.type !== "result") throw new Error(JSON.stringify(end));
  const megabytes = (bytes: number[]) => (Math.max(...bytes) / 2 ** 20).toPrecision(2);
  return {
    Circles: end.result.n,
    "Keeper's peak, MB": Math.round(keeper.peak[0] / 2 ** 20),
    "A hand's peak, MB": megabytes(hands.map(({ peak }) => peak[0])),
    "Largest message to a hand, MB": megabytes(hands.flatMap(({ sent }) => sent)),
  };
}

function startThread() {
  const peak = new Float64Array(new SharedArrayBuffer(8));
  const sent: number[] = [];
  const url = new URL("gauged-worker.ts", import.meta.url);
  const channel = new Channel((listeners) => {
    const link = spawnThreads(() => new Worker(url, { workerData: peak }))(listeners);
    const send = (message: unknown) => {
      sent.push(serialize(message).length);
      link.send(message);
    };
    return { ...link, send };
  }, Infinity);
  const lease: Lease = {
    take: (priority, turn) => channel.take(priority, turn),
    busyMs: 0,
    alone: false,
    release: () => channel.close(),
  };
  return { lease, peak, sent };
}
