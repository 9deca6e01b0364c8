import { describe, expect, test, vi } from "vitest";
import { settled, useFakeTime } from "../pool/support.ts";
import { hang } from "../support/fake-workers.ts";
import { codesOf, eventsOf, typesOf, WHOLE_STREAM } from "../support/lines.ts";
import { fakeApp, problemOf } from "./support.ts";

useFakeTime();

describe("answers", () => {
  test("a stream is NDJSON that no proxy should hold back", async () => {
    const response = await fakeApp().post();
    expect(Object.fromEntries(response.headers)).toMatchObject({
      "content-type": "application/x-ndjson",
      "cache-control": "no-store, no-transform",
      "x-accel-buffering": "no",
    });
    expect(typesOf(await settled(eventsOf(response)))).toMatch(WHOLE_STREAM);
  });

  test("`stream: false` gives the result alone", async () => {
    const response = await settled(fakeApp().post({ stream: false }));
    expect(await response.json()).toMatchObject({ type: "result", stop: "budget" });
  });

  test("a file names its warnings in a header", async () => {
    const step = ({ lane }) => lane === 1 && Promise.reject(new Error("A bug"));
    const response = await settled(fakeApp({}, { script: { step } }).post({ format: "csv" }));
    expect(response.headers.get("Content-Type")).toBe("text/csv");
    expect(response.headers.get("Circlecover-Warnings")).toBe("lane-lost");
    expect(await response.text()).toBe("x,y\n");
  });

  test("without a stream, a failed search is a refusal", async () => {
    const step = () => Promise.reject(new Error("A bug"));
    const response = await settled(fakeApp({}, { script: { step } }).post({ stream: false }));
    expect(await problemOf(response)).toMatchObject({ status: 503, code: "worker-lost" });
  });

  test("HEAD starts no solve", async () => {
    const { app, openLanes } = fakeApp();
    await app.request("/v1/solve", { method: "HEAD" });
    await vi.advanceTimersByTimeAsync(10);
    expect(openLanes()).toBe(0);
  });

  test.each([
    ["/v2/solve", 404, "not-found"],
    ["/v1/evaluate", 405, "method-not-allowed"],
    ["/v1/solve?n=1&n=2", 422, "repeated-field"],
  ])("GET %s gets %d", async (path, status, code) => {
    expect(await problemOf(await fakeApp().app.request(path))).toMatchObject({ status, code });
  });
});

describe("admission", () => {
  test("takes eight solves by default, then refuses until one ends", async () => {
    const { app, post } = fakeApp();
    for (let k = 0; k < 8; k++) expect((await settled(post())).status).toBe(200);
    const refused = await post();
    expect(await problemOf(refused)).toMatchObject({ status: 503, code: "busy" });
    expect(refused.headers.get("Retry-After")).toBe("1");
    expect((await app.request("/health")).status).toBe(200);
    await vi.advanceTimersByTimeAsync(1100);
    expect((await settled(post())).status).toBe(200);
  });

  test("a refused request gives its place back", async () => {
    const prepare = () => ({ problem: { status: 422, code: "invalid-field", detail: "n: …" } });
    const { post } = fakeApp({ MAX_SOLVES: 1 }, { script: { prepare } });
    expect([(await post()).status, (await post()).status]).toEqual([422, 422]);
  });

  test.each([true, false])("a hang-up frees lanes and place, with stream: %s", async (stream) => {
    const { post, openLanes, logged } = fakeApp({ MAX_SOLVES: 1 });
    const hangUp = new AbortController();
    const response = post({ stream }, { signal: hangUp.signal });
    await vi.advanceTimersByTimeAsync(100);
    if (stream) await (await response).body.cancel();
    else hangUp.abort();
    await vi.advanceTimersByTimeAsync(20);
    expect(openLanes()).toBe(0);
    expect(logged).toMatchObject([{ code: "client-gone" }]);
    expect((await post()).status).toBe(200);
  });

  test("a reader who stalls holds no lane past the budget, and is cut off later", async () => {
    const { post, openLanes } = fakeApp({ MAX_SOLVES: 1, CLIENT_TIMEOUT_MS: 3000 });
    const slow = await post();
    await vi.advanceTimersByTimeAsync(1020);
    expect(openLanes()).toBe(0);
    const stalled = await post();
    expect(typesOf(await eventsOf(slow))).toBe("start,progress,result");
    await vi.advanceTimersByTimeAsync(4100);
    await expect(stalled.text()).rejects.toThrow("stopped reading");
  });

  test("shutting down ends open solves with their best, and refuses new ones", async () => {
    const shutdown = new AbortController();
    const { post } = fakeApp({}, { shutdown: shutdown.signal });
    const response = await post({ budgetMs: 60_000 });
    shutdown.abort();
    expect(await problemOf(await post())).toMatchObject({ status: 503, code: "shutting-down" });
    expect(codesOf((await settled(eventsOf(response))).at(-1))).toEqual(["stopped-early"]);
  });
});

describe("bodies", () => {
  const spaces = (count) => new Uint8Array(count).fill(0x20);
  const unfinished = (bytes) => new ReadableStream({ start: (sink) => sink.enqueue(bytes) });

  test("one of exactly the limit is read whole, byte by byte", async () => {
    const bytes = new TextEncoder().encode('{"lanes":1}'.padEnd(100));
    const body = ReadableStream.from([...bytes].map((byte) => Uint8Array.of(byte)));
    const response = await fakeApp({ MAX_BODY_BYTES: 100 }).post(body);
    expect((await settled(eventsOf(response)))[0].lanes).toBe(1);
  });

  test.each([
    ["declared", spaces(1), { "Content-Length": "101" }],
    ["chunked", spaces(101), {}],
  ])("a %s one past the limit is refused before its end", async (_, bytes, headers) => {
    const response = await fakeApp({ MAX_BODY_BYTES: 100 }).post(unfinished(bytes), { headers });
    const detail = expect.stringContaining("100 bytes (MAX_BODY_BYTES)");
    expect(await problemOf(response)).toMatchObject({ status: 413, detail });
  });

  test("a slow one holds no place, and times out", async () => {
    const { post } = fakeApp({ MAX_SOLVES: 1 });
    const slow = post(unfinished(spaces(1)));
    expect((await post()).status).toBe(200);
    expect(await problemOf(await settled(slow))).toMatchObject({ status: 408 });
  });

  test("large ones are bounded together until they are done with, and let small ones by", async () => {
    const { post } = fakeApp({ MAX_BODY_BYTES: 500_000, MAX_UPLOAD_BYTES: 500_000 });
    const large = { stream: false, padding: " ".repeat(400_000) };
    for (const holder of [unfinished(spaces(400_000)), large]) {
      const holding = post(holder);
      await vi.advanceTimersByTimeAsync(100);
      const detail = expect.stringContaining("MAX_UPLOAD_BYTES");
      expect(await problemOf(await post(large))).toMatchObject({ status: 503, detail });
      expect((await settled(post())).status).toBe(200);
      await settled(holding);
    }
    expect((await settled(post(large))).status).toBe(200);
  });

  test("a large one is lost with its reader, and never read again as empty", async () => {
    const { post, workers } = fakeApp({}, { script: { prepare: hang } });
    const posting = post({ padding: " ".repeat(2_000_000) });
    await vi.advanceTimersByTimeAsync(100);
    workers[0].die();
    expect(await problemOf(await settled(posting))).toMatchObject({ code: "worker-lost" });
  });

  test("one that breaks off is not taken for a whole one", async () => {
    const body = new ReadableStream({ start: (sink) => sink.error(new Error("reset")) });
    expect(await problemOf(await fakeApp().post(body))).toMatchObject({ code: "body-cut" });
  });
});
