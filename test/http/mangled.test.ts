// Whatever is sent, the answer is a refusal that names its cause, or a whole stream of sound events.
import fc from "fast-check";
import { zipSync } from "fflate";
import { afterAll, expect, test } from "vitest";
import { evaluationSchema, solveEventSchema } from "../../src/contract/events.ts";
import { solveRequestSchema } from "../../src/contract/request.ts";
import { createAppOn } from "../../src/http/app.ts";
import { readSettings } from "../../src/http/settings.ts";
import { createNodePool } from "../../workers/node/pool.ts";
import { AWKWARD } from "../support/awkward.ts";
import { eventsOf, typesOf, WHOLE_STREAM } from "../support/lines.ts";
import { problemOf } from "./support.ts";

const host = createNodePool({ size: 1, timeoutMs: 20_000 });
afterAll(() => host.close());

const logged = [];
const settings = readSettings({ MAX_CIRCLES: 3000, MAX_BUDGET_MS: 20_000 }, 1);
const app = createAppOn({ host, settings, log: (line) => logged.push(line) });
// FUZZ_SEED and FUZZ_RUNS widen the search.
const RUNS = {
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: Number(process.env.FUZZ_RUNS ?? 200),
};

/** Gives `result`, `evaluation`, or the code of the refusal or the error. */
async function outcomeOf(path, body) {
  const response = await app.request(path, { method: "POST", body });
  const ending = await endingOf(response);
  await expect.poll(() => logged.length, { interval: 1 }).toBe(1);
  expect(logged.pop().fault).toBeUndefined();
  expect(ending).not.toBe("too-complex");
  return ending;
}

// JSON writes NaN and Infinity as null, which the schemas refuse.
async function endingOf(response) {
  if (!response.ok) {
    const { status, code, detail } = await problemOf(response);
    expect([400, 413, 422]).toContain(status);
    expect(detail).not.toMatch(/undefined|\[object /);
    return code;
  }
  const type = response.headers.get("Content-Type");
  if (type === "application/json") {
    const answer = await response.json();
    (answer.type ? solveEventSchema : evaluationSchema).parse(answer);
    return answer.type ?? "evaluation";
  }
  if (type !== "application/x-ndjson") {
    expect(await response.text()).not.toMatch(/NaN|Infinity|undefined/);
    return "result";
  }
  const events = (await eventsOf(response)).map((event) => solveEventSchema.parse(event));
  expect(typesOf(events)).toMatch(WHOLE_STREAM);
  return events.at(-1).code ?? "result";
}

/** Runs the property, and checks that its cases reached both the solver and the guards. */
async function expectSound(arbitrary, success) {
  const outcomes = [];
  const property = fc.asyncProperty(arbitrary, async ([path, body]) => {
    outcomes.push(await outcomeOf(path, body));
  });
  await fc.assert(property, { ...RUNS, endOnFailure: true });
  const share = outcomes.filter((outcome) => outcome === success).length / outcomes.length;
  expect(share).toBeGreaterThan(0.1);
  expect(share).toBeLessThan(0.9);
}

const extreme = fc.constantFrom(
  0,
  -0,
  -1,
  1e-9,
  1e-300,
  5e-324,
  90,
  180,
  -180,
  1e15,
  1e308,
  -1e308,
);
const small = fc.integer({ min: 0, max: 8 });
const number = fc.oneof({ weight: 30, arbitrary: small }, { weight: 1, arbitrary: extreme });
const point = fc.tuple(number, number);
const ring = fc.array(point, { minLength: 3, maxLength: 8 });
const radius = fc.oneof(fc.constantFrom(0.5, 1, 3, 20, "100km"), number);
const junk = fc.oneof(extreme, fc.jsonValue({ maxDepth: 2 }));
const sometimes = (arbitrary) =>
  fc
    .option(arbitrary, { nil: undefined, freq: 4 })
    .chain((value) => fc.constantFrom(value, undefined));

const scene = {
  region: fc.oneof(ring, fc.array(ring, { minLength: 1, maxLength: 3 })),
  r: fc.option(radius, { nil: undefined, freq: 4 }),
  crs: sometimes(fc.constantFrom("planar", "wgs84", "EPSG:3857", "EPSG:32633")),
  exclude: sometimes(ring),
  fixed: sometimes(fc.array(fc.oneof(point, fc.tuple(number, number, number)), { maxLength: 3 })),
};

const solveRequest = fc.record({
  ...scene,
  n: fc.option(fc.integer({ min: 1, max: 12 }), { nil: undefined, freq: 3 }),
  target: sometimes(fc.constantFrom(1e-9, 0.5, 0.999999)),
  placement: fc.constantFrom("inside", "anywhere"),
  keepOut: sometimes(ring),
  initial: sometimes(fc.array(point, { maxLength: 12 })),
  format: sometimes(fc.constantFrom("geojson", "csv", "kml", "svg")),
  trace: fc.boolean(),
  lanes: fc.constantFrom(1, 2),
});

test("solves of degenerate shapes and numbers", () => {
  const cases = solveRequest.map((request) => ["/v1/solve?steps=2", JSON.stringify(request)]);
  return expectSound(cases, "result");
});

test("evaluations of degenerate shapes and numbers", () => {
  const request = fc.record({ ...scene, layout: fc.array(point, { maxLength: 12 }) });
  return expectSound(
    request.map((fields) => ["/v1/evaluate", JSON.stringify(fields)]),
    "evaluation",
  );
});

test("any value in any field, in the body or in the query string", () => {
  const field = fc.constantFrom(
    ...Object.keys(solveRequestSchema.shape),
    "__proto__",
    "constructor",
  );
  const cases = fc
    .tuple(field, fc.oneof(junk, small, fc.boolean()), fc.boolean())
    .map(([name, value, inQuery]) => {
      const { [name]: _, ...others } = {
        region: "POLYGON((0 0,4 0,4 3,0 0))",
        n: 3,
        r: 1,
        steps: 1,
        budgetMs: 200,
      };
      const query = inQuery ? new URLSearchParams([[name, JSON.stringify(value)]]) : "";
      return [
        `/v1/solve?${query}`,
        JSON.stringify(inQuery ? others : { ...others, [name]: value }),
      ];
    });
  return expectSound(cases, "result");
});

test("files with bytes changed, dropped and added", () => {
  const files = [
    '{"type":"Polygon","coordinates":[[[10,50],[10.5,50],[10.5,50.25],[10,50.5],[10,50]]]}',
    "SRID=3857;MULTIPOLYGON(((0 0,900 0,900 700,0 800,0 0),(100 100,200 100,200 200,100 100)))",
    "<kml><Polygon><outerBoundaryIs><LinearRing><coordinates>179,-16 -179,-16 -179,-17 179,-16</coordinates></LinearRing></outerBoundaryIs></Polygon></kml>",
    "lat;lon\n47,1;8,2\n47,3;8,9\n47,9;8,5\n47,5;8,1\n",
  ].map((text) => new TextEncoder().encode(text));
  const zipped = zipSync({ "doc.kml": files[2] }, { mtime: "2020-01-01" });
  const byte = fc.oneof(
    fc.nat(255),
    fc.constantFrom(...new TextEncoder().encode("0123456789e-.,")),
  );
  const edit = fc.tuple(fc.nat(), fc.nat(2), fc.array(byte, { maxLength: 3 }));
  const cases = fc
    .tuple(fc.constantFrom(...files, zipped), fc.array(edit, { minLength: 1, maxLength: 2 }))
    .map(([file, edits]) => {
      const bytes = [...file];
      for (const [at, dropped, added] of edits) bytes.splice(at % bytes.length, dropped, ...added);
      return ["/v1/solve?n=4&steps=1", Uint8Array.from(bytes)];
    });
  return expectSound(cases, "result");
});

test.each(Object.keys(AWKWARD))("%s", async (name) => {
  await outcomeOf("/v1/solve?steps=2", JSON.stringify(AWKWARD[name]));
});
