import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { codesOf, eventsOf, ofType } from "../support/lines.ts";
import { expectValid, REQUESTS } from "../support/requests.ts";
import { launch, RUNTIMES, type Server } from "../support/servers.ts";
import { SEEDS, SLICES_BEFORE_FAULT } from "./faulty/saboteur.ts";

const SETTINGS = { WORKERS: "2", WORKER_TIMEOUT_MS: "3000", CLIENT_TIMEOUT_MS: "2000" };

// Side by side, since most of their time is spent waiting for the watchdog.
describe.concurrent.each(RUNTIMES)("on %s", (runtime) => {
  let server: Server;
  beforeAll(async () => {
    server = await launch(runtime, SETTINGS, `test/workers/faulty/${runtime}.ts`);
  });
  afterAll(() => server?.stop());

  const logOf = (wanted) => server.logged.find(({ id }) => id === wanted);
  const solve = async (seed) => {
    const request = { ...REQUESTS.coverage, seed, steps: SLICES_BEFORE_FAULT + 2 };
    const headers = { "X-Request-Id": `seed-${seed}` };
    return eventsOf(await server.post("/v1/solve", request, { headers }));
  };

  test.for([
    ["oneDies", "steps", "1 of 2"],
    ["allDie", "budget", "2 of 2"],
    ["oneHangs", "steps", "1 of 2"],
  ])(
    "%s: the best layout survives, and so does the server",
    { concurrent: false },
    async ([fault, stop, lost]) => {
      const events = await solve(SEEDS[fault]);
      const result = events.at(-1);
      const warning = { code: "lane-lost", detail: expect.stringContaining(lost) };
      expect(result).toMatchObject({ type: "result", stop, warnings: [warning] });
      expectValid(result);
      expect(result.coverage).toBeGreaterThanOrEqual(ofType(events, "progress").at(-1).coverage);

      expect(codesOf((await solve(1)).at(-1))).toEqual([]);
      expect(logOf(`seed-${SEEDS[fault]}`).fault[0]).toBe("WorkerLost");
    },
  );

  test("an upload that stalls is given up", async () => {
    const hangUp = new AbortController();
    const body = new ReadableStream({ start: (sink) => sink.enqueue(Uint8Array.of(0x7b)) });
    const options = { headers: { "X-Request-Id": "stalled" }, signal: hangUp.signal };
    // Wrangler's proxy holds the refusal back until the upload ends, so the log must show it.
    const sent = Promise.allSettled([server.post("/v1/solve", body, options)]);
    await vi.waitFor(() => expect(logOf("stalled")?.status).toBe(408), { timeout: 15_000 });
    hangUp.abort();
    await sent;
  });
});
