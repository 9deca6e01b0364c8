import { z } from "zod";
import { evaluationSchema, resultEventSchema, solveEventSchema } from "../contract/events.ts";
import {
  evaluateQuerySchema,
  evaluateRequestSchema,
  solveQuerySchema,
  solveRequestSchema,
} from "../contract/request.ts";
import { NDJSON } from "./ndjson.ts";
import { PROBLEM_JSON, STATUS_TITLES } from "./problem.ts";

const problemSchema = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  code: z.string().describe("Stable, in kebab case."),
  detail: z.string().describe("Names the field, what was expected and what was found."),
  field: z.string().optional(),
});

/** The OpenAPI 3.1 description, made from the schemas that check requests and type events. */
export function describeApi({ needsKey }: { needsKey: boolean }) {
  const security = needsKey ? [{ bearer: [] }] : [];
  const solve = {
    summary: "Cover a region with circles",
    description: "What is left out of `n` and `r` is solved for. With both, coverage is maximised.",
    security,
    responses: { 200: solveResponse(), ...refusals() },
  };
  return {
    openapi: "3.1.0",
    info: {
      title: "circlecover",
      version: "1",
      description:
        "Send a region, get a stream of better and better ways to cover it with circles.",
    },
    servers: [{ url: "." }],
    paths: {
      "/v1/solve": {
        post: {
          operationId: "solve",
          ...solve,
          parameters: queryParameters(solveQuerySchema),
          requestBody: requestBody("SolveRequest"),
        },
        get: {
          operationId: "solveFromQuery",
          ...solve,
          parameters: queryParameters(solveRequestSchema),
        },
      },
      "/v1/evaluate": {
        post: {
          operationId: "evaluate",
          summary: "Score a layout",
          security,
          parameters: queryParameters(evaluateQuerySchema),
          requestBody: requestBody("EvaluateRequest"),
          responses: { 200: json("The layout's figures.", ref("Evaluation")), ...refusals() },
        },
      },
      "/health": {
        get: {
          operationId: "health",
          summary: "Check that the server is up",
          responses: { 200: json("It is.", jsonSchema(z.object({ status: z.literal("ok") }))) },
        },
      },
    },
    components: {
      schemas: {
        SolveRequest: jsonSchema(solveRequestSchema),
        EvaluateRequest: jsonSchema(evaluateRequestSchema),
        SolveEvent: jsonSchema(solveEventSchema),
        ResultEvent: jsonSchema(resultEventSchema),
        Evaluation: jsonSchema(evaluationSchema),
        Problem: jsonSchema(problemSchema),
      },
      securitySchemes: { bearer: { type: "http", scheme: "bearer" } },
    },
  };
}

function solveResponse() {
  const file = { schema: { type: "string" } };
  return {
    description:
      "One event a line: `start`, any others, then `result` or `error`. With `stream: false`, the result alone; with `format`, a file.",
    headers: {
      "Circlecover-Warnings": { description: "With `format`: the codes of any warnings.", ...file },
    },
    content: {
      [NDJSON]: { schema: ref("SolveEvent") },
      "application/json": { schema: ref("ResultEvent") },
      "application/geo+json": { schema: { type: "object" } },
      "text/csv": file,
      "application/vnd.google-earth.kml+xml": file,
      "image/svg+xml": file,
    },
  };
}

function refusals() {
  const content = { [PROBLEM_JSON]: { schema: ref("Problem") } };
  const retry = { "Retry-After": { description: "Seconds to wait.", schema: { type: "integer" } } };
  return Object.fromEntries(
    [400, 401, 408, 413, 422, 429, 503].map((status) => {
      const headers = status === 429 || status === 503 ? retry : undefined;
      return [status, { description: STATUS_TITLES[status], headers, content }];
    }),
  );
}

function requestBody(name: string) {
  return {
    description: "A request; or a region file, with the other fields in the query string.",
    content: { "application/json": { schema: ref(name) }, "application/octet-stream": {} },
  };
}

function queryParameters(fields: z.ZodType) {
  const { properties = {}, required = [] } = jsonSchema(fields);
  return Object.entries(properties).map(([name, property]) => {
    const { description, ...schema } = property as z.core.JSONSchema.JSONSchema;
    const types = [schema, ...(schema.anyOf ?? [])].flatMap(({ type }) => type);
    const isStructure = types.includes("array") || types.includes("object");
    // A length's structured forms can all be written as text.
    const shape = !isStructure
      ? { schema }
      : types.includes("number")
        ? { schema: { type: ["number", "string"] } }
        : { content: { "application/json": { schema } } };
    return { name, in: "query", description, required: required.includes(name), ...shape };
  });
}

/** As `input`, fields with defaults are optional, and events may gain fields. */
function jsonSchema(schema: z.ZodType): z.core.JSONSchema.JSONSchema {
  const { $schema: _, ...rest } = z.toJSONSchema(schema, { io: "input" });
  return rest;
}

function json(description: string, schema: object) {
  return { description, content: { "application/json": { schema } } };
}

function ref(name: string) {
  return { $ref: `#/components/schemas/${name}` };
}
