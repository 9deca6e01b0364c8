import { expect, test, vi } from "vitest";
import { evaluateOn } from "../../src/pool/task.ts";
import { sleep } from "../support/fake-workers.ts";
import { fakePool, settled, useFakeTime } from "./support.ts";

useFakeTime();

test.each([500, 511, 525, 540])("a solve %d ms old does not block a short one", async (ms) => {
  const { start, solve } = fakePool();
  await start({ budgetMs: 60_000 });
  await vi.advanceTimersByTimeAsync(ms);
  const events = await settled(solve({ budgetMs: 100 }));
  expect(events[1].elapsedMs).toBeLessThanOrEqual(50);
  expect(events.at(-1).elapsedMs).toBeLessThanOrEqual(150);
});

test("slices are long only while a lane has its worker to itself", async () => {
  const { start } = fakePool();
  let latest = 0;
  const onSlice = ({ searchMs }) => {
    latest = searchMs;
  };
  await start({ budgetMs: 60_000 }, { onSlice });
  await vi.advanceTimersByTimeAsync(500);
  expect(latest).toBe(40);
  await settled(start({ budgetMs: 60_000 }));
  await vi.advanceTimersByTimeAsync(500);
  expect(latest).toBe(20);
});

test("eight solves on two workers get equal turns, and all end on time", async () => {
  const { solve, workers } = fakePool();
  const work = new Array(8).fill(0);
  const solves = work.map((_, k) => {
    const onSlice = (slice) => {
      work[k] += slice.work;
    };
    return solve({ budgetMs: 2000 }, { onSlice });
  });
  for (const events of await settled(Promise.all(solves))) {
    expect(events.at(-1).elapsedMs).toBeLessThanOrEqual(2050);
  }
  expect(Math.min(...work) / Math.max(...work)).toBeGreaterThan(0.9);
  expect(workers).toHaveLength(2);
});

test("a large upload is read on a worker that light requests stay off", async () => {
  const { pool, solve } = fakePool({ evaluate: () => sleep(3000).then(() => ({ value: {} })) });
  const reading = evaluateOn(pool, { body: new Uint8Array(1_000_000), query: {} }, {});
  const events = await settled(solve({ budgetMs: 100 }));
  expect(events.at(-1).elapsedMs).toBeLessThanOrEqual(110);
  await settled(reading);
});

test("a small request that proves heavy is avoided from then on", async () => {
  const { pool, solve } = fakePool({ evaluate: () => sleep(3000).then(() => ({ value: {} })) });
  evaluateOn(pool, { request: {} }, {});
  await vi.advanceTimersByTimeAsync(300);
  const lanes = new Set();
  await settled(solve({ budgetMs: 100 }, { onSlice: ({ lane }) => lanes.add(lane) }));
  expect(lanes).toEqual(new Set([0, 1]));
});

test("a cold solve uses the workers that are loading, and none warms up", async () => {
  const delays = [300, 600];
  const { pool, solve, workers } = fakePool({ ping: () => sleep(delays.shift()) });
  pool.load(2);
  await settled(solve());
  expect(workers.map(({ calls }) => calls.slice(0, 2))).toEqual([
    ["ping", "prepare"],
    ["ping", "open"],
  ]);
});

test("closing the pool ends its workers and its runs", async () => {
  const { pool, solve, workers } = fakePool();
  setTimeout(() => pool.close(), 100);
  expect((await settled(solve())).at(-1)).toMatchObject({ type: "error", code: "worker-lost" });
  expect(workers.map(({ terminated }) => terminated)).toEqual([true, true]);
});
