import { expect, test } from "vitest";
import { z } from "zod";
import { solveRequestSchema } from "../../src/contract/request.ts";
import { REQUESTS } from "../support/requests.ts";
import { fakeApp } from "./support.ts";

const describedBy = async (environment) =>
  (await fakeApp(environment).app.request("/openapi.json")).json();
const description = await describedBy({});

test("every reference in the description leads to a schema", () => {
  const references = JSON.stringify(description).match(/(?<="\$ref":")[^"]*/g);
  const schemas = Object.keys(description.components.schemas);
  expect(new Set(references)).toEqual(
    new Set(schemas.map((name) => `#/components/schemas/${name}`)),
  );
});

test("every field is a query parameter, and none is required there", () => {
  const { get, post } = description.paths["/v1/solve"];
  const namesOf = (parameters) => parameters.map(({ name }) => name);
  expect(namesOf(post.parameters)).toEqual([...Object.keys(solveRequestSchema.shape), "as"]);
  expect(namesOf(post.parameters.filter(({ required }) => required))).toEqual([]);
  expect(namesOf(get.parameters.filter(({ required }) => required))).toEqual([]);
});

test("a structure in the query is described as JSON, so that no client explodes it", () => {
  const asJson = ({ parameters }) =>
    parameters.filter(({ content, schema }) => content && !schema).map(({ name }) => name);
  const solving = asJson(description.paths["/v1/solve"].get);
  const structures = ["region", "radii", "exclude", "keepOut", "fixed", "initial", "iqpd"];
  expect(solving).toEqual(expect.arrayContaining(structures));
  expect(solving).not.toContain("r");
  expect(asJson(description.paths["/v1/evaluate"].post)).toContain("layout");
});

test("the described request takes real requests, and refuses wrong ones", () => {
  const described = z.fromJSONSchema(description.components.schemas.SolveRequest);
  const takes = (request) => described.safeParse(request).success;
  expect(Object.values(REQUESTS).map(takes)).toEqual([true, true, true]);
  expect(takes({ demand: [[0, 0]], n: 1 })).toBe(true);
  expect([{ n: 3 }, { ...REQUESTS.count, n: 0 }].map(takes)).toEqual([false, false]);
});

test("a key is asked for only where the server has keys", async () => {
  const securityOf = ({ paths }) => paths["/v1/solve"].post.security;
  expect(securityOf(description)).toEqual([]);
  expect(securityOf(await describedBy({ API_KEYS: "key" }))).toEqual([{ bearer: [] }]);
});
