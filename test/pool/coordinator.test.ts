import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { layoutOf, sleep } from "../support/fake-workers.ts";
import { codesOf, ofType, typesOf } from "../support/lines.ts";
import { fakePool, settled, useFakeTime } from "./support.ts";

useFakeTime();

describe("a run against the clock", () => {
  test("streams start, ever better layouts, and the best of all lanes as its result", async () => {
    const found = [];
    const { solve, openLanes } = fakePool({
      step: ({ lane, count }) => void found.push(layoutOf(lane, count).coverage),
    });
    const events = await settled(solve());
    const coverages = ofType(events, "progress").map(({ coverage }) => coverage);
    expect(typesOf(events)).toMatch(/^start(,progress){10,50},result$/);
    expect(coverages).toEqual([...new Set(coverages)].sort((a, b) => a - b));
    expect(events.at(-1)).toMatchObject({ stop: "budget", coverage: Math.max(...found) });
    await vi.advanceTimersByTimeAsync(0);
    expect(openLanes()).toBe(0);
    expect(vi.getTimerCount()).toBe(0);
  });

  test.each([100, 1000, 5000])("ends on time at %d units of work a ms", async (workPerMs) => {
    const events = await settled(fakePool({ workPerMs }).solve({ budgetMs: 300 }));
    expect(events[1].elapsedMs).toBeLessThanOrEqual(20);
    expect(Math.abs(events.at(-1).elapsedMs - 300)).toBeLessThanOrEqual(10);
  });

  test("counts the budget from the request's arrival", async () => {
    const startedAt = performance.now();
    await vi.advanceTimersByTimeAsync(700);
    await settled(fakePool().solve({}, { startedAt }));
    expect(performance.now() - startedAt).toBeLessThanOrEqual(1010);
  });

  test("outlasts its budget for a first layout, and no longer", async () => {
    const { solve } = fakePool({ step: ({ count }) => count < 3 && { best: undefined } });
    const events = await settled(solve({ budgetMs: 1, lanes: 1 }));
    expect(events.at(-1)).toMatchObject({ type: "result", stop: "budget", centers: [[0, 3]] });
  });

  test("ends although the clock stands still", async () => {
    let work = 0;
    const onSlice = (slice) => {
      work += slice.work;
    };
    const before = performance.now();
    const events = await fakePool({ workPerMs: Infinity }).solve({}, { onSlice });
    expect(performance.now()).toBe(before);
    expect(events.at(-1)).toMatchObject({ type: "result", stop: "budget" });
    expect(work / 2e6).toBeCloseTo(1, 1);
  });

  test("keeps each lane's worker searching", async () => {
    const busyMs = [0, 0];
    const onSlice = ({ lane, searchMs }) => {
      busyMs[lane] += searchMs;
    };
    await settled(fakePool().solve({}, { onSlice }));
    expect(Math.min(...busyMs)).toBeGreaterThan(990);
  });

  test("allows a head start only after a first layout, and not near the deadline", async () => {
    const allowed = async (circles, request) => {
      let marks = "";
      const step = ({ order }) => {
        marks += order.headStart > 0 ? "+" : "-";
      };
      await settled(fakePool({ step, circles }).solve({ lanes: 1, ...request }));
      return marks;
    };
    expect(await allowed(1, { budgetMs: 200 })).toMatch(/^-\++-{2,3}$/);
    expect(await allowed(1, { steps: 5 })).toBe("-----");
    expect(await allowed(10_000, {})).toMatch(/^-+$/);
  });

  test.each([1, 2])("on %d workers, no lane delays another's first layout", async (size) => {
    const lanes = [];
    const step = ({ lane, count }) => {
      lanes.push(lane);
      return count < 3 ? { best: undefined } : {};
    };
    await settled(fakePool({ step }, size).solve({ budgetMs: 200 }));
    expect(lanes.slice(0, 4)).toEqual(size === 1 ? [0, 0, 0, 0] : [0, 1, 0, 1]);
    expect(lanes).toContain(1);
  });

  test("hands a lane's best to the others by their next slice, once", async () => {
    const received = [];
    const { solve } = fakePool({
      step({ lane, count, order }) {
        for (const { centers } of order.rivals) received.push([lane, count, ...centers]);
        return { best: lane === 0 && count === 5 ? layoutOf(lane, count) : undefined };
      },
    });
    await settled(solve());
    expect(received).toEqual([[1, expect.toBeOneOf([6, 7]), 0, 5]]);
  });

  test("sends a heartbeat after each half second of silence", async () => {
    const { solve } = fakePool({ step: ({ count }) => count > 0 && { best: undefined } });
    const beats = ofType(await settled(solve({ budgetMs: 1800, lanes: 1 })), "heartbeat");
    expect(beats.map(({ elapsedMs }) => elapsedMs)).toEqual([502, 1002, 1502]);
  });
});

describe("stopping", () => {
  test.each(["optimal", "target"])("one lane's `%s` ends all, with its layout", async (stop) => {
    const winner = { stop, best: layoutOf(1, 4, 1) };
    const { solve } = fakePool({ step: ({ lane, count }) => lane === 1 && count === 4 && winner });
    const result = (await settled(solve())).at(-1);
    expect(result).toMatchObject({ stop, centers: [[1, 4]], elapsedMs: 50 });
  });

  test("`converged` ends only its own lane", async () => {
    const { solve } = fakePool({
      step: ({ lane, count }) => count === 1 + 7 * lane && { stop: "converged" },
    });
    expect((await settled(solve())).at(-1)).toMatchObject({ stop: "converged", centers: [[1, 8]] });
  });

  test("`stop` gives the best so far, and says so", async () => {
    const stop = new AbortController();
    setTimeout(() => stop.abort(), 200);
    const result = (await settled(fakePool().solve({}, { stop: stop.signal }))).at(-1);
    expect(result.elapsedMs).toBeLessThanOrEqual(240);
    expect(codesOf(result)).toEqual(["stopped-early"]);
  });

  test("`signal` frees the lanes within a slice, and gives no result", async () => {
    const { start, openLanes } = fakePool();
    const hangUp = new AbortController();
    const solve = await start({}, { signal: hangUp.signal });
    await vi.advanceTimersByTimeAsync(100);
    expect(openLanes()).toBe(2);
    hangUp.abort();
    await vi.advanceTimersByTimeAsync(20);
    expect(openLanes()).toBe(0);
    expect(await solve.ending).toEqual({ type: "abandoned" });
    expect(ofType(await Array.fromAsync(solve.events), "result")).toEqual([]);
  });

  test("a problem that the search finds ends the stream in an error", async () => {
    const problem = { status: 422, code: "unreachable", detail: "No centre can reach [1, 2]." };
    const events = await settled(fakePool({ step: () => ({ best: undefined, problem }) }).solve());
    expect(events.slice(1)).toEqual([
      { type: "error", code: problem.code, detail: problem.detail },
    ]);
  });
});

test("with `steps`, how long slices take changes nothing that a lane sees", async () => {
  const run = async (delays) => {
    const orders = [[], [], []];
    const { solve } = fakePool({
      async step({ lane, count, order }) {
        orders[lane].push(order);
        await sleep(delays[3 * count + lane] ?? 0);
      },
    });
    const events = await settled(solve({ steps: 6, lanes: 3, budgetMs: 60_000 }));
    const { elapsedMs: _, ...result } = events.at(-1);
    return { orders, result };
  };
  const prompt = await run([]);
  expect(prompt.result).toMatchObject({ stop: "steps", centers: [[2, 5]] });
  const delays = fc.array(fc.nat(300), { minLength: 18, maxLength: 18 });
  await fc.assert(
    fc.asyncProperty(delays, async (delays) => void expect(await run(delays)).toEqual(prompt)),
    { seed: 1, numRuns: 20 },
  );
});

describe("what is sent", () => {
  const LARGE = {
    circles: 1000,
    step: ({ lane, count }) => {
      return { best: { ...layoutOf(lane, count), centers: new Float64Array(2000) } };
    },
  };

  test("a reader who comes late gets the newest layout, and no backlog", async () => {
    const { start, openLanes } = fakePool();
    const solve = await start();
    await vi.advanceTimersByTimeAsync(1020);
    expect(openLanes()).toBe(0);
    const events = await Array.fromAsync(solve.events);
    expect(events.map(({ type }) => type)).toEqual(["start", "progress", "result"]);
    expect(events[1].elapsedMs).toBeGreaterThan(850);
  });

  test("unread iterations do not pile up", async () => {
    const solve = await fakePool({ circles: 1000 }).start({ trace: true, budgetMs: 20_000 });
    await settled(solve.ending);
    const iterations = ofType(await Array.fromAsync(solve.events), "iteration");
    expect(iterations.length).toBeGreaterThan(0);
    expect(iterations.length).toBeLessThan(30);
  });

  test("lines that are costly to measure thin out as the run ages", async () => {
    const events = await settled(fakePool(LARGE).solve({ budgetMs: 3000 }));
    const times = ofType(events, "progress").map(({ elapsedMs }) => elapsedMs);
    expect(times[1] - times[0]).toBeLessThan(150);
    expect(times.at(-1) - times.at(-2)).toBeGreaterThanOrEqual(500);
  });

  test("lines are rationed to the limit on bytes, with room for the result", async () => {
    const { solve } = fakePool(LARGE);
    const limits = { maxStreamBytes: 1_000_000 };
    const events = await settled(solve({ trace: true, budgetMs: 5000 }, { limits }));
    expect(events.filter(({ centers }) => centers).length * 78_000).toBeLessThan(1_000_000);
    expect(ofType(events, "progress").at(-1).elapsedMs).toBeGreaterThan(2500);
    expect(events.at(-1).type).toBe("result");
  });
});
