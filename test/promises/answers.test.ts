import { expect, test } from "vitest";
import { eventsOf } from "../support/lines.ts";
import { appWith, fieldsOf, missingFrom, STORED_REQUESTS, stored } from "./support.ts";

const { app, post } = appWith();
const STEMS = Object.keys(STORED_REQUESTS);

test.each([
  ["/", "text/html"],
  ["/health", "application/json"],
  ["/openapi.json", "application/json"],
  ["/v1/solve?region=[[0,0],[8,0],[8,6]]&n=1&steps=1", "application/x-ndjson"],
])("GET %s answers with %s", async (path, type) => {
  const response = await app.request(path);
  await response.text();
  expect([response.status, response.headers.get("Content-Type")]).toEqual([
    200,
    expect.stringContaining(type),
  ]);
});

test.each(STEMS)("the events of %s have every field that they had", async (stem) => {
  const request = { ...STORED_REQUESTS[stem], outline: true };
  const events = await eventsOf(await post("/v1/solve", request));
  const promised = stored(`${stem}.ndjson`).trim().split("\n").map(JSON.parse);

  for (const event of promised) {
    const today = events.find(({ type }) => type === event.type);
    expect(missingFrom(fieldsOf(today), fieldsOf(event))).toEqual([]);
  }
  const { goal, crs, area } = promised[0];
  expect(events[0]).toMatchObject({ goal, crs });
  expect(events[0].area / area).toBeCloseTo(1, 4);
});

test("iteration, heartbeat and error events keep their fields", async () => {
  const { components } = await (await app.request("/openapi.json")).json();
  const described = Object.fromEntries(
    components.schemas.SolveEvent.oneOf.map(({ properties }) => [
      properties.type.const,
      properties,
    ]),
  );
  const promised = {
    iteration: ["elapsedMs", "phase", "n", "r", "radii", "coverage", "centers"],
    heartbeat: ["elapsedMs"],
    error: ["code", "detail", "best"],
  };
  for (const [type, fields] of Object.entries(promised)) {
    expect(missingFrom(Object.keys(described[type]), fields)).toEqual([]);
  }
  const stops = ["optimal", "target", "budget", "steps", "converged"];
  expect(missingFrom(described.result.stop.enum, stops)).toEqual([]);
});

test("an evaluation has the fields and the figures that it had", async () => {
  const request = '{"region":[[0,0],[8,0],[8,6],[0,6]],"layout":[[2,3],[6,3]],"r":3}';
  const promised = JSON.parse(stored("evaluation.json"), (_, value) =>
    typeof value === "number" ? expect.closeTo(value, 9) : value,
  );
  expect(await (await post("/v1/evaluate", request)).json()).toMatchObject(promised);
});

/** What a program that reads each format relies on. */
const STRUCTURE = {
  csv: (text) =>
    text
      .split("\n", 1)[0]
      .split(",")
      .map((name, column) => `${column} ${name}`),
  geojson: (text) => fieldsOf(JSON.parse(text)),
  kml: (text) => text.match(/<\w+|name="\w+"/g),
  svg: (text) => text.match(/<\w+|id="\w+"/g),
};

test.each([
  ["planar", "csv"],
  ["planar", "geojson"],
  ["planar", "svg"],
  ["wgs84", "csv"],
  ["wgs84", "kml"],
  ["utm", "csv"],
  ["utm", "geojson"],
])("%s is written as %s with all that it had", async (stem, format) => {
  const today = await (await post("/v1/solve", { ...STORED_REQUESTS[stem], format })).text();
  const structureOf = STRUCTURE[format];
  expect(missingFrom(structureOf(today), structureOf(stored(`${stem}.${format}`)))).toEqual([]);
});
