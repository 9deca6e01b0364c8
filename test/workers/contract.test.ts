import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { solveEventSchema } from "../../src/contract/events.ts";
import {
  codesOf,
  eventsOf,
  linesOf,
  nextOfType,
  ofType,
  typesOf,
  WHOLE_STREAM,
} from "../support/lines.ts";
import { HEPTAGON } from "../support/oracle-cases.ts";
import { expectValid, REQUESTS } from "../support/requests.ts";
import { launch, RUNTIMES, type Server } from "../support/servers.ts";

const SETTINGS = {
  WORKERS: "2",
  MAX_SOLVES: "2",
  MAX_BODY_BYTES: "100000",
  RATE_LIMIT: "1000",
  API_KEYS: "key",
};
const KEY = { Authorization: "Bearer key" };
/** Ends only when the test ends it. */
const ENDLESS = { ...REQUESTS.coverage, n: 290, r: 0.2, budgetMs: 25_000 };
const GONE = { code: "client-gone" };
const PATIENCE = { timeout: 15_000 };

describe.each(RUNTIMES)("on %s", (runtime) => {
  let server: Server;
  beforeAll(async () => {
    server = await launch(runtime, SETTINGS);
  });
  afterAll(() => server?.stop());

  const solve = (body, { query = "", id = "any", signal = undefined } = {}) =>
    server.post(`/v1/solve${query}`, body, { headers: { ...KEY, "X-Request-Id": id }, signal });
  const resultOf = async (fields) => (await solve({ ...fields, stream: false })).json();
  const logOf = (wanted) => server.logged.filter(({ id }) => id === wanted);

  test("the table of systems and the map of countries are at hand", async () => {
    const region = { bbox: [529_000, 179_000, 531_000, 181_000] };
    const [start] = await eventsOf(await solve({ region, crs: "EPSG:27700", n: 1, steps: 1 }));
    expect(start.bbox[0]).toBeCloseTo(-0.14, 2);
    const { detail } = await resultOf({ region: { bbox: [48.8, 2.3, 48.9, 2.4] }, r: "1km" });
    expect(detail).toContain("France");
  });

  test("a file of demand is covered from its own points, with a bound from another lane", async () => {
    const rows = Array.from({ length: 12 }, (_, k) => `${k},0,${k + 1}`);
    const query = "?as=demand&sites=demand&n=2&r=1&lanes=2&stream=false&budgetMs=20000";
    const result = await (await solve(`x,y,population\n${rows.join("\n")}`, { query })).json();
    expect(result).toMatchObject({ stop: "optimal", coverage: 57 / 78, bound: 57 / 78 });
    expect(result.sites.toSorted((a, b) => a - b)).toEqual([7, 10]);
  });

  test.each(Object.keys(REQUESTS))("goal %s streams valid, ever better layouts", async (goal) => {
    const response = await solve({ ...REQUESTS[goal], steps: 6 });
    expect(response.headers.get("Content-Type")).toBe("application/x-ndjson");
    const events = (await eventsOf(response)).map((event) => solveEventSchema.parse(event));
    expect(typesOf(events)).toMatch(WHOLE_STREAM);
    expect(events[0]).toMatchObject({ goal, crs: "planar", lanes: 2, area: expect.closeTo(33) });
    expect(events.at(-1)).toMatchObject({ stop: "steps", fullCover: goal !== "coverage" });

    const layouts = [...ofType(events, "progress"), events.at(-1)];
    for (const layout of layouts) expectValid(layout, goal);
    const costs = layouts.map(
      ({ coverage, n, r }) => ({ coverage: -coverage, count: n, radius: r })[goal],
    );
    expect(costs).toEqual(costs.toSorted((a, b) => b - a));
    expect(new Set(costs.slice(0, -1)).size).toBe(costs.length - 1);
  });

  test("the same seed, steps and lanes give the same layout, even beside another solve", async () => {
    const request = { region: HEPTAGON, n: 9, r: 1.2, seed: 7, steps: 5, lanes: 2 };
    const alone = await resultOf(request);
    const [again, other] = await Promise.all([
      resultOf(request),
      resultOf({ ...request, seed: 8 }),
    ]);
    expect({ ...again, elapsedMs: 0 }).toEqual({ ...alone, elapsedMs: 0 });
    expect(other.centers).not.toEqual(alone.centers);
  });

  test.each(Object.keys(REQUESTS))(
    "goal %s has a valid answer with a budget of 1 ms",
    async (goal) => {
      expectValid(await resultOf({ ...REQUESTS[goal], budgetMs: 1 }), goal);
    },
  );

  test("lines arrive while the solve runs, and a hang-up ends it", async () => {
    const lines = linesOf(await solve(ENDLESS, { id: "watched" }));
    const first = await nextOfType(lines, "progress");
    expect((await nextOfType(lines, "progress")).coverage).toBeGreaterThan(first.coverage);
    expect(logOf("watched")).toEqual([]);
    await lines.return();
    await expect.poll(() => logOf("watched"), PATIENCE).toMatchObject([GONE]);
  });

  test("a full server refuses, until its clients hang up", async () => {
    const crowd = await Promise.all([1, 2].map(() => solve(ENDLESS, { id: "crowd" })));
    const refused = await solve(ENDLESS);
    expect(await refused.json()).toMatchObject({ status: 503, code: "busy" });
    expect(refused.headers.get("Retry-After")).toBe("1");
    expect((await fetch(`${server.url}/health`)).status).toBe(200);

    for (const { body } of crowd) await body.cancel();
    await expect.poll(() => logOf("crowd"), PATIENCE).toMatchObject([GONE, GONE]);
    expectValid(await resultOf({ ...REQUESTS.coverage, steps: 1 }));
  });

  // Local workerd notices a hang-up only when it writes.
  test.skipIf(runtime === "cloudflare")(
    "a hang-up before any response ends the solve",
    async () => {
      const options = { id: "impatient", signal: AbortSignal.timeout(500) };
      await expect(solve({ ...ENDLESS, stream: false }, options)).rejects.toThrow("timeout");
      await expect.poll(() => logOf("impatient"), PATIENCE).toMatchObject([GONE]);
    },
  );

  test("a reader who stalls holds no lane past the budget, and still gets the result", async () => {
    const request = { ...ENDLESS, n: 1000, r: 0.1, trace: true, budgetMs: 300 };
    const response = await solve(request, { id: "stalled" });
    await expect.poll(() => logOf("stalled"), PATIENCE).toMatchObject([{ stop: "budget" }]);
    expect((await eventsOf(response)).at(-1)).toMatchObject({ type: "result", n: 1000 });
  });

  test("a file, a query string and a request ask the same, and /v1/evaluate agrees", async () => {
    const wkt = `POLYGON((${[...HEPTAGON, HEPTAGON[0]].map((point) => point.join(" "))}))`;
    const { centers, coverage } = await resultOf({ ...REQUESTS.coverage, steps: 2 });
    const query = "?n=45&r=0.5&steps=2&stream=false";
    const url = `${server.url}/v1/solve${query}&region=${encodeURIComponent(wkt)}`;
    expect(await (await fetch(url, { headers: KEY })).json()).toMatchObject({ centers });

    const layout = await (await solve(wkt, { query: `${query}&format=csv` })).text();
    const request = { region: HEPTAGON, layout };
    const evaluation = await (await server.post("/v1/evaluate", request, { headers: KEY })).json();
    expect(evaluation.coverage).toBeCloseTo(coverage, 12);
  });

  test("bad requests are refused by name", async () => {
    const large = new Uint8Array(100_001).fill(0x20);
    const refusals = [
      [401, "Authorization", () => server.post("/v1/solve", REQUESTS.coverage)],
      [400, "region", () => solve("no region at all", { query: "?n=3" })],
      [422, "budgetMs", () => solve({ ...REQUESTS.coverage, budget: 5 })],
      [422, "lanes", () => solve({ ...REQUESTS.coverage, lanes: 3 })],
      [413, "MAX_BODY_BYTES", () => solve(large)],
      [413, "MAX_BODY_BYTES", () => solve(ReadableStream.from([large]))],
    ];
    for (const [status, name, send] of refusals) {
      const response = await send();
      expect(response.headers.get("Content-Type")).toBe("application/problem+json");
      expect(await response.json()).toMatchObject({
        status,
        detail: expect.stringContaining(name),
      });
    }
  });

  test("serves the playground and its own description", async () => {
    for (const path of ["/", "/docs"]) {
      const html = await (await fetch(server.url + path)).text();
      expect(html).toMatch(/^<!doctype html>/i);
      const script = `${server.url}/${/assets\/[\w.-]+\.js/.exec(html)}`;
      for (const encoding of ["gzip", "identity"]) {
        const response = await fetch(script, { headers: { "Accept-Encoding": encoding } });
        expect(await response.text()).toContain("function");
      }
    }
    const { openapi, paths } = await (await fetch(`${server.url}/openapi.json`)).json();
    expect([openapi, ...Object.keys(paths)].join()).toBe("3.1.0,/v1/solve,/v1/evaluate,/health");
  });

  // A Worker gets no signal: Cloudflare itself lets requests finish.
  test.skipIf(runtime === "cloudflare")("SIGTERM ends a stream with its best result", async () => {
    const lines = linesOf(await solve({ ...REQUESTS.coverage, budgetMs: 25_000 }));
    await nextOfType(lines, "progress");
    const exited = server.stop();
    const result = await nextOfType(lines, "result");
    expectValid(result);
    expect(codesOf(result)).toEqual(["stopped-early"]);
    expect(await exited).toBe(0);
    expect(server.errors).toEqual([]);
  });

  test("a bad setting stops start-up", async () => {
    await expect(launch(runtime, { MAX_CIRCLES: "lots" })).rejects.toThrow(
      /^Exit code 1: Bad setting MAX_CIRCLES: expected a whole number .*, found "lots"\.$/,
    );
  });
});
