// A code that a request can no longer earn, because a limit was lifted, may leave this list.
// `too-complex` and `worker-lost` take a broken worker: see test/pool/faults.test.ts.
import { expect, test } from "vitest";
import { CircleCoverError, createClient } from "../../src/client/index.ts";
import { drain, ndjson, START, stubServer } from "../client/stub-server.ts";
import { AWKWARD } from "../support/awkward.ts";
import { rectangle } from "../support/oracle-cases.ts";
import { appWith } from "./support.ts";

const region = rectangle(100, 100);
const brief = { region, n: 2, steps: 1 };
const { app, post } = appWith({
  MAX_BODY_BYTES: 100_000,
  MAX_VERTICES: 500,
  CLIENT_TIMEOUT_MS: 100,
});

async function expectProblem(pending, status, code) {
  const response = await pending;
  const text = expect.any(String);
  expect([response.status, response.headers.get("Content-Type"), await response.json()]).toEqual([
    status,
    "application/problem+json",
    expect.objectContaining({ status, code, type: text, title: text, detail: text }),
  ]);
}

test.each([
  [400, "unreadable", { ...brief, region: "POLYGON((0 0, 1" }],
  [400, "unsupported-format", AWKWARD["XML entities that expand to a billion"]],
  [413, "body-too-large", " ".repeat(100_001)],
  [422, "missing-field", { region }],
  [422, "invalid-field", { region, n: -1 }],
  [422, "unknown-field", { ...brief, colour: "red" }],
  [422, "conflicting-fields", { region, r: 1, radii: [1, 2] }],
  [422, "invalid-geometry", { ...brief, region: rectangle(1e308, 1e308) }],
  [422, "ambiguous-file", { ...brief, region: "1,0,0\n2,4,0\n3,4,4" }],
  [422, "empty-region", { ...brief, exclude: region }],
  [422, "unknown-crs", { ...brief, crs: "nowhere" }],
  [422, "ambiguous-crs", { region: rectangle(1, 1, 5, 50), r: "25km" }],
  [422, "crs-mismatch", { ...brief, region: rectangle(900, 900), fixed: "lon,lat\n6,51" }],
  [422, "out-of-range", { ...brief, region: rectangle(1, 1, 47, -123), crs: "wgs84" }],
  [422, "no-sites", { ...brief, keepOut: rectangle(300, 300, -100, -100) }],
  [422, "unreachable", { region, r: 20, keepOut: rectangle(80, 80, 10, 10) }],
  [422, "iqpd-unsupported", { ...brief, algorithm: "iqpd" }],
  [422, "too-many-circles", { region, n: 1e6 }],
  [422, "too-many-vertices", AWKWARD["specks of region, far apart"]],
  [422, "too-many-lanes", { ...brief, lanes: 100 }],
  [422, "budget-too-long", { ...brief, budgetMs: 1e9 }],
  [422, "nesting-too-deep", `{"n":1,"region":${"[".repeat(40)}${"]".repeat(40)}}`],
  [422, "too-intricate", AWKWARD["a ring that crosses itself 5,000 times"]],
  [422, "radius-too-small", { ...brief, r: 1e-300 }],
  [422, "radius-too-large", { ...brief, r: 1e308 }],
  [422, "region-too-small", { ...brief, region: rectangle(1e-200, 1e-200) }],
])("%i %s", (status, code, request) => expectProblem(post("/v1/solve", request), status, code));

const limited = appWith({ API_KEYS: "key", RATE_LIMIT: 1 });
const full = appWith({
  MAX_BODY_BYTES: 100_000,
  MAX_UPLOAD_BYTES: 100_000,
  CLIENT_TIMEOUT_MS: 500,
});
const stalled = () =>
  new ReadableStream({ start: (body) => body.enqueue(new Uint8Array(100_000)) });

test.each([
  [400, "body-cut", () => post("/v1/solve", new ReadableStream({ pull: (body) => body.error() }))],
  [401, "unauthorized", () => limited.post("/v1/solve", brief)],
  [429, "rate-limited", () => limited.post("/v1/solve", brief)],
  [404, "not-found", () => app.request("/v0")],
  [405, "method-not-allowed", () => app.request("/v1/solve", { method: "PUT" })],
  [408, "body-too-slow", () => post("/v1/solve", new ReadableStream())],
  [422, "repeated-field", () => post("/v1/solve?n=1&n=2", { region })],
  [503, "busy", () => Promise.race([1, 2, 3].map(() => full.post("/v1/solve", stalled())))],
  [
    503,
    "shutting-down",
    () => appWith({}, { shutdown: AbortSignal.abort() }).post("/v1/solve", {}),
  ],
])("%i %s", (status, code, send) => expectProblem(send(), status, code));

test.each([
  ["no-connection", (response) => response.destroy()],
  ["stream-cut", (response) => response.end(ndjson(START))],
  ["bad-response", (response) => response.end("<html>\n")],
])("the client throws %s", async (code, respond) => {
  const { error } = await drain(createClient(await stubServer(respond)).solve(brief));
  expect(error).toBeInstanceOf(CircleCoverError);
  expect(error).toMatchObject({ code, status: expect.any(Number), detail: expect.any(String) });
});
