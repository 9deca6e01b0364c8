import { z } from "zod";
import { CircleCoverError } from "../contract/errors.ts";
import type { Input } from "../contract/input.ts";
import type { Limits } from "../contract/limits.ts";
import { expected, invalid, quote } from "../contract/refusals.ts";
import { numberOr, splitList } from "../contract/units.ts";
import { decodeText, parseJson, readRegion } from "../formats/index.ts";
import { checkSubject, validate } from "./validate.ts";

type Fields = Record<string, unknown>;

const FLAGS = new Map([
  ["true", true],
  ["1", true],
  ["", true],
  ["false", false],
  ["0", false],
]);

const WRAPPERS = [z.ZodOptional, z.ZodDefault, z.ZodPrefault];

/** White space, byte order marks, and the zeros of UTF-16. */
const LEADING_BYTES = new Set([0x09, 0x0a, 0x0d, 0x20, 0xef, 0xbb, 0xbf, 0xfe, 0xff, 0x00]);
const OPENING_BRACE = 0x7b;

/** Gathers a request's fields from its body and its query string, and checks them. */
export function readRequest<Schema extends z.ZodObject>(
  schema: Schema,
  input: Input,
  limits: Limits,
): z.output<Schema> {
  const request = validate(
    schema,
    "request" in input ? input.request : fieldsOf(schema, input, limits),
  );
  checkSubject(request);
  return request;
}

function fieldsOf(
  schema: z.ZodObject,
  input: Extract<Input, { query: unknown }>,
  limits: Limits,
): Fields {
  const { as: role = "region", ...query } = input.query;
  if (role !== "region" && role !== "demand") {
    throw expected("invalid-field", "as", '"region" or "demand"', quote(role));
  }
  const inBody = input.body?.length ? bodyFields(schema, input.body, role, limits) : {};
  // A file alone is refused in any case. If it is a broken request, its reader knows the true cause.
  if (inBody.region instanceof Uint8Array && Object.keys(input.query).length === 0) {
    readRegion(inBody.region, limits);
  }
  const inQuery = Object.entries(query).map(([field, text]) => {
    const value = queryValue(schema.shape[field], text, limits);
    if (Object.hasOwn(inBody, field) && inBody[field] !== value) {
      const detail = `${field}: expected one value, found one in the body and another in the query string.`;
      throw invalid("conflicting-fields", field, detail);
    }
    return [field, value];
  });
  return { ...inBody, ...Object.fromEntries(inQuery) };
}

/** A body is a JSON request, or else the file of the field `role`. */
function bodyFields(schema: z.ZodObject, body: Uint8Array, role: string, limits: Limits): Fields {
  const isObject = body.find((byte) => !LEADING_BYTES.has(byte)) === OPENING_BRACE;
  // What does not parse may be GeoJSON line by line; if not, its reader words the error.
  const json = isObject ? (tryJson(decodeText(body), limits) as Fields | undefined) : undefined;
  if (!json) return { [role]: body };

  // A request that forgot or misspelt `region` should hear so, not that it is poor GeoJSON.
  const keys = Object.keys(json);
  if (keys.join() === "region") return { [role]: json.region };
  const isField = (key: string) => key !== "crs" && Object.hasOwn(schema.shape, key);
  const resemblesRequest = !("type" in json) && (keys.length === 0 || keys.some(isField));
  return "region" in json || resemblesRequest ? json : { [role]: json };
}

/** Text that does not fit the field's type stays text, for the schema to refuse. */
function queryValue(schema: unknown, text: string, limits: Limits): unknown {
  if (WRAPPERS.some((kind) => schema instanceof kind)) {
    return queryValue((schema as z.ZodOptional).unwrap(), text, limits);
  }
  if (schema instanceof z.ZodPipe) return queryValue(schema.in, text, limits);
  if (schema instanceof z.ZodUnion && text.trimStart().startsWith("{")) {
    return tryJson(text, limits) ?? text;
  }
  if (schema instanceof z.ZodUnion && schema.options[0] instanceof z.ZodBoolean) {
    return queryValue(schema.options[0], text, limits);
  }
  if (schema instanceof z.ZodNumber || schema instanceof z.ZodUnion) return numberOr(text);
  if (schema instanceof z.ZodBoolean) return FLAGS.get(text.toLowerCase()) ?? text;
  if (schema instanceof z.ZodObject) return tryJson(text, limits) ?? text;
  // By OpenAPI, a client sends a region as JSON, and so a file's text in quotes.
  if (schema instanceof z.ZodUnknown && text.startsWith('"')) return tryJson(text, limits) ?? text;
  if (schema instanceof z.ZodArray) {
    if (text.trimStart().startsWith("[")) return tryJson(text, limits) ?? text;
    return schema.element instanceof z.ZodNumber ? splitList(text).map(numberOr) : splitList(text);
  }
  return text;
}

function tryJson(text: string, limits: Limits): unknown {
  try {
    return parseJson(text, limits);
  } catch (error) {
    if (error instanceof CircleCoverError && error.status === 400) return undefined;
    throw error;
  }
}
