import { closest, distance } from "fastest-levenshtein";
import { z } from "zod";
import type { Limits } from "../contract/limits.ts";
import { checkLimit, expected, invalid, quote } from "../contract/refusals.ts";
import { CHOICE_FIELDS, type SceneRequest } from "../contract/request.ts";

/** Names that people reach for, and that no spelling distance would connect with ours. */
const SYNONYMS: Record<string, string[]> = {
  r: ["radius"],
  n: ["count", "circles"],
  region: ["polygon", "geometry", "bbox", "circle"],
  layout: ["centers", "centres", "initial"],
  initial: ["centers", "centres", "layout"],
  demand: ["points"],
  sites: ["candidates"],
  budgetMs: ["timeout"],
};

/** Fields that follow from others, where the nearest name would mislead. */
const IMPLIED = new Map([
  ["goal", "The goal follows from which of n and r you give."],
  ["n", "The number of circles follows from the layout."],
]);

/** Checks a request against its schema, and words the first fault. */
export function validate<Schema extends z.ZodObject>(
  schema: Schema,
  request: unknown,
): z.output<Schema> {
  const { data, error } = schema.safeParse(request, { reportInput: true });
  if (!error) return data;

  // A misspelt field also shows as a missing one, and the spelling is the cause.
  const issue = error.issues.find(({ code }) => code === "unrecognized_keys") ?? error.issues[0];
  const field = z.core.toDotPath(issue.path);
  if (issue.code === "unrecognized_keys") throw unknownField(schema, field, issue.keys[0]);

  const code = issue.input === undefined ? "missing-field" : "invalid-field";
  const expectation =
    issue.code === "invalid_value" ? `one of ${issue.values.map(quote).join(", ")}` : issue.message;
  const detail = expected(code, field || "request", expectation, quote(issue.input)).detail;
  throw invalid(code, issue.path[0]?.toString(), detail);
}

function unknownField(schema: z.ZodObject, parent: string, key: string): Error {
  const known =
    parent === "r"
      ? CHOICE_FIELDS
      : Object.keys((parent ? schema.shape[parent].unwrap() : schema).shape);
  const name = key.slice(0, 60);
  const hint =
    (!parent && IMPLIED.get(name)) || `Did you mean "${nearest(name.toLowerCase(), known)}"?`;
  const detail = `Unknown field ${quote(name)}${parent && ` in ${parent}`}. ${hint}`;
  return invalid("unknown-field", parent || name, detail);
}

function nearest(name: string, known: string[]): string {
  const synonym = known.find((field) => SYNONYMS[field]?.includes(name));
  if (synonym) return synonym;
  const lowerCase = known.map((field) => field.toLowerCase());
  const spelt = closest(name, lowerCase);
  const completed = lowerCase.find((field) => field.startsWith(name));
  return known[lowerCase.indexOf(completed && distance(name, spelt) > 1 ? completed : spelt)];
}

/** A request is about a region or about demand. */
export function checkSubject({ region, demand, weight, buffer }: Record<string, unknown>): void {
  if (region === undefined && demand === undefined) {
    const expectation = "a ring, a list of rings, GeoJSON, WKT or a polyline, or else demand";
    throw expected("missing-field", "region", expectation, "nothing");
  }
  if (demand === undefined && weight !== undefined) {
    throw expected("conflicting-fields", "weight", "demand to weigh", "only a region");
  }
  if (region === undefined && buffer !== undefined) {
    const detail =
      "buffer: it widens a region, and there is none. To cover a corridor, give the route as region.";
    throw invalid("conflicting-fields", "buffer", detail);
  }
}

export function checkRadiusFields({ r, radii }: SceneRequest, limits: Limits): void {
  if (r !== undefined && radii) throw expected("conflicting-fields", "radii", "r or radii", "both");
  checkLimit("too-many-circles", "radii", radii?.length ?? 0, limits.maxCircles, "MAX_CIRCLES");
}
