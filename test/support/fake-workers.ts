// Workers that behave as a test tells them to, behind real Comlink. Their slices take time by
// `setTimeout`, so that under fake timers a whole run is exact and instant.
import { expose } from "comlink";

/**
 * `script.step({ lane, count, order, worker })` may be async, and its answer overrides the usual
 * one, which is a better layout each time. Any other key replaces that method of the worker.
 */
export function fakeWorkers(script = {}) {
  const workers = [];
  const spawn = ({ onMessage, onDeath }) => {
    const worker = { lanes: new Map(), calls: [], terminated: false, die: () => onDeath("killed") };
    let deliver = (_) => {};
    expose(fakeApi(worker, script), {
      postMessage: (reply) => worker.terminated || onMessage(structuredClone(reply)),
      addEventListener: (_, listener) => {
        deliver = listener;
      },
    });
    workers.push(worker);
    return {
      send(message, transfer = []) {
        worker.calls.push(message.path?.[0]);
        const data = structuredClone(message, { transfer });
        queueMicrotask(() => deliver({ data }));
      },
      terminate() {
        worker.terminated = true;
      },
    };
  };
  const openLanes = () => workers.reduce((sum, { lanes }) => sum + lanes.size, 0);
  return { spawn, workers, openLanes };
}

export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
export const hang = () => new Promise(() => {});

/** Its one centre tells which lane found it, and in which of its slices. */
export function layoutOf(lane, count, coverage = 1 - 1 / (count + 2 + lane / 10)) {
  return { centers: Float64Array.of(lane, count), r: 1, coverage, phase: "hop" };
}

function fakeApi(worker, { step, circles = 1, zones = 1, workPerMs = 1000, ...methods }) {
  const figures = ({ centers, r, coverage, phase }) => {
    return { phase, n: circles, r, coverage, centers: [[...centers]] };
  };
  return {
    ping() {},
    warmUp() {},
    prepare: (input) => ({ value: { ...jobOf(input), size: { circles, vertices: 4, zones } } }),
    evaluate: () => ({ value: { coverage: 0.5 } }),
    open: (id, job, lane) => void worker.lanes.set(id, { job, lane, count: 0 }),
    async step(id, order) {
      const state = worker.lanes.get(id);
      const { job, lane } = state;
      const count = state.count++;
      const searchMs = order.work / workPerMs;
      if (searchMs > 0) await sleep(searchMs);
      const best = layoutOf(lane, count);
      const iterations = Array.from({ length: job.run.trace ? order.iterations : 0 }, () => {
        return { type: "iteration", ...figures(best) };
      });
      const usual = { best, iterations, work: order.work, searchMs };
      return { ...usual, ...(await step?.({ lane, count, order, worker })) };
    },
    measure: (_, layout) => ({ type: "progress", ...figures(layout) }),
    finish(id, { shown, challenger, stop, warnings }) {
      const result = { type: "result", ...figures(challenger ?? shown.layout), stop, warnings };
      const { format } = worker.lanes.get(id).job.run;
      return { value: { result, file: format && { body: "x,y\n", contentType: "text/csv" } } };
    },
    close: (id) => void worker.lanes.delete(id),
    ...methods,
  };
}

function jobOf({ request, body }) {
  const fields = request ?? (body ? JSON.parse(new TextDecoder().decode(body)) : {});
  const run = { budgetMs: 1000, lanes: 2, seed: 1, stream: true, ...fields };
  const start = { type: "start", goal: "coverage", lanes: run.lanes, budgetMs: run.budgetMs };
  return { start, run };
}
