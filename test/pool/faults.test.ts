import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { hang, sleep } from "../support/fake-workers.ts";
import { codesOf, typesOf, WHOLE_STREAM } from "../support/lines.ts";
import { fakePool, settled, TIMEOUT_MS, useFakeTime } from "./support.ts";

useFakeTime();

const FAULTS = {
  throws() {
    throw new Error("A bug");
  },
  dies(worker) {
    worker.die();
    return hang();
  },
  hangs: hang,
};

test.each(Object.keys(FAULTS))("when a worker %s, the other lane goes on", async (kind) => {
  const onFault = vi.fn();
  const { solve } = fakePool({
    step: ({ lane, count, worker }) => lane === 0 && count === 3 && FAULTS[kind](worker),
  });
  const result = (await settled(solve({ budgetMs: 6000 }, { onFault }))).at(-1);
  expect(result).toMatchObject({ type: "result", stop: "budget" });
  expect(result.centers[0][1]).toBeGreaterThan(150);
  expect(codesOf(result)).toEqual(["lane-lost"]);
  expect(onFault).toHaveBeenCalledOnce();
});

test.each([0, 3])("a keeper that dies in slice %d is replaced by its first hand", async (last) => {
  const orders = [[], [], []];
  const { solve } = fakePool(
    {
      zones: 3,
      step({ lane, count, order, worker }) {
        if (lane === 0 && count === last) return FAULTS.dies(worker);
        orders[lane].push(order.team);
        const { hands } = order.team;
        return hands ? { assignments: Array(hands).fill(lane) } : { best: undefined };
      },
    },
    3,
  );
  const result = (await settled(solve({ lanes: 3 }))).at(-1);
  expect(result).toMatchObject({ type: "result", stop: "budget" });
  expect(codesOf(result)).toEqual(["lane-lost"]);
  expect(result.centers[0][0]).toBe(1);
  expect(orders[1].at(-1).hands).toBe(1);
  expect(orders[2][0]).toEqual({ assignment: last === 0 ? 1 : 0 });
});

test("hands that are never given a zone end with their keeper", async () => {
  const { solve } = fakePool({
    zones: 2,
    step: ({ count }) => count === 2 && { stop: "converged" },
  });
  const result = (await settled(solve())).at(-1);
  expect(result).toMatchObject({ stop: "converged", centers: [[0, 2]] });
  expect(result.elapsedMs).toBeLessThan(100);
});

test.each(Object.keys(FAULTS))(
  "when every worker %s, the best so far is the result",
  async (kind) => {
    const { solve } = fakePool({
      step: ({ count, worker }) => count === 3 && FAULTS[kind](worker),
    });
    const result = (await settled(solve())).at(-1);
    expect(result).toMatchObject({ type: "result", centers: [[1, 2]] });
    expect(result.elapsedMs).toBeLessThan(1150);
  },
);

test.each(["throws", "dies"])("when every worker %s at once, the error says so", async (kind) => {
  const events = await settled(fakePool({ step: ({ worker }) => FAULTS[kind](worker) }).solve());
  expect(events.slice(1)).toMatchObject([{ type: "error", code: "worker-lost" }]);
});

test("when no worker can write the result, the error holds the best layout", async () => {
  const events = await settled(fakePool({ finish: FAULTS.throws }).solve());
  expect(events.at(-1)).toMatchObject({ type: "error", code: "worker-lost", best: events.at(-2) });
});

test("a search that never finds a layout is given up", async () => {
  const events = await settled(fakePool({ step: () => ({ best: undefined }) }).solve());
  expect(events.at(-1)).toMatchObject({ type: "error", code: "too-complex" });
});

test("a request that hangs its reader is refused, and tried on no other worker", async () => {
  const { start, workers } = fakePool({ prepare: hang });
  await expect(settled(start())).rejects.toMatchObject({ status: 422, code: "too-complex" });
  expect(workers.map(({ terminated }) => terminated)).toEqual([true]);
});

test("a request whose reader dies is read by another worker", async () => {
  const { solve, workers } = fakePool();
  const solving = solve();
  workers[0].die();
  expect((await settled(solving)).at(-1)).toMatchObject({ type: "result", warnings: [] });
});

test.each([false, true])(
  "a late request uses a second lane only if the first dies: %s",
  async (dies) => {
    const lanes = new Set();
    const { solve } = fakePool({
      step({ lane, count, worker }) {
        lanes.add(lane);
        if (dies && lane === 0) return FAULTS.dies(worker);
        return count < 20 && { best: undefined };
      },
    });
    const events = await settled(solve({}, { startedAt: performance.now() - 1000 }));
    expect(events.at(-1)).toMatchObject({ type: "result" });
    expect([...lanes]).toEqual(dies ? [0, 1] : [0]);
  },
);

test.each(["dies", "hangs"])("a warm pool replaces a worker that %s", async (kind) => {
  const { pool, solve, workers } = fakePool({
    step: ({ worker }) => worker === workers[0] && FAULTS[kind](worker),
  });
  await pool.warmUp();
  await settled(solve());
  await vi.advanceTimersByTimeAsync(TIMEOUT_MS);
  expect(workers.map(({ terminated }) => terminated)).toEqual([true, false, false]);
  expect(workers[2].calls[0]).toBe("warmUp");
  expect((await settled(solve())).at(-1).warnings).toEqual([]);
});

test("workers that die together are all replaced", async () => {
  const { pool, workers } = fakePool({ warmUp: () => sleep(100) });
  await settled(pool.warmUp());
  for (const worker of [...workers]) worker.die();
  await vi.advanceTimersByTimeAsync(100);
  expect(workers.map(({ terminated }) => terminated)).toEqual([true, true, false, false]);
});

test("a worker that is slow to start does not count as hung", async () => {
  const slowly = () => sleep(2 * TIMEOUT_MS);
  const { pool, solve, workers } = fakePool({ warmUp: slowly, ping: slowly });
  await settled(pool.warmUp(1));
  await settled(solve({ steps: 1, budgetMs: 60_000 }));
  expect(workers.map(({ terminated }) => terminated)).toEqual([false, false]);
});

test("a replacement that cannot start is not tried for ever", async () => {
  let broken = false;
  const { pool, workers } = fakePool({ warmUp: () => broken && FAULTS.dies(workers.at(-1)) });
  await pool.warmUp();
  broken = true;
  workers[0].die();
  await vi.advanceTimersByTimeAsync(60_000);
  expect(workers).toHaveLength(3);
});

test("whatever befalls the workers, every stream ends once and every lane is freed", async () => {
  const fault = fc.constantFrom(...Object.values(FAULTS), () => sleep(400));
  const mishaps = fc.array(fc.tuple(fc.nat(40), fault), { maxLength: 6 });
  const request = fc.record(
    { lanes: fc.integer({ min: 1, max: 3 }), steps: fc.integer({ min: 1, max: 9 }) },
    { requiredKeys: ["lanes"] },
  );
  const requests = fc.array(request, { minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(mishaps, requests, async (mishaps, requests) => {
    const plan = new Map(mishaps);
    let slices = 0;
    const { solve, workers } = fakePool({ step: ({ worker }) => plan.get(slices++)?.(worker) });
    const streams = Promise.all(requests.map((fields) => solve({ ...fields, budgetMs: 200 })));
    for (const events of await settled(streams)) {
      expect(typesOf(events)).toMatch(WHOLE_STREAM);
    }
    await vi.runAllTimersAsync();
    expect(workers.filter(({ terminated, lanes }) => !terminated && lanes.size > 0)).toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});
