import { CircleCoverError } from "../../contract/errors.ts";
import type { ReadLimits } from "../types.ts";

const ITEMS = { perVertex: 3, spare: 10_000 };

/** The field being read, where it is known, and what may be spent on it. */
export interface Context {
  field?: string;
  limits: ReadLimits;
}

/** Bytes or text that break their format's syntax. */
export function unreadable(context: Context, detail: string): CircleCoverError {
  return problem(context, 400, "unreadable", detail);
}

/** A format that is recognised, but not read. */
export function unsupported(context: Context, found: string, fix: string): CircleCoverError {
  return problem(context, 400, "unsupported-format", `found ${found}, which is not read. ${fix}`);
}

/** Input that could mean two things. */
export function ambiguous(context: Context, detail: string): CircleCoverError {
  return problem(context, 422, "ambiguous-file", detail);
}

/** Sound syntax that holds the wrong thing. */
export function invalidGeometry(context: Context, detail: string): CircleCoverError {
  return problem(context, 422, "invalid-geometry", detail);
}

export function tooManyVertices(context: Context, found = "more"): CircleCoverError {
  const detail = `expected at most ${context.limits.maxVertices} vertices, found ${found}.`;
  return problem(context, 422, "too-many-vertices", `${detail} Simplify the shapes.`);
}

export function unpacksTooLarge(context: Context): CircleCoverError {
  const detail = `the zip file unpacks to more than the limit of ${context.limits.maxBodyBytes} bytes.`;
  return problem(context, 413, "body-too-large", detail);
}

export function checkNesting(context: Context, depth: number): void {
  const { maxNesting } = context.limits;
  if (depth <= maxNesting) return;
  const detail = `expected at most ${maxNesting} levels of nesting, found more.`;
  throw problem(context, 422, "nesting-too-deep", detail);
}

/** A user's value, short enough for a message. */
export function show(value: unknown, depth = 0): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  }
  if (Array.isArray(value)) {
    if (depth > 1) return "[…]";
    const items = value.slice(0, 4).map((item) => show(item, depth + 1));
    return `[${items.join(", ")}${value.length > 4 ? ", …" : ""}]`;
  }
  if (typeof value === "object" && value !== null) {
    const keys = Object.keys(value);
    return keys.length > 0 ? `an object with the keys ${show(keys)}` : "an empty object";
  }
  return value === undefined ? "nothing" : String(value);
}

/** The line, from 1, on which an offset into the text lies. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let k = 0; k < offset; k++) {
    if (text[k] === "\n" || (text[k] === "\r" && text[k + 1] !== "\n")) line++;
  }
  return line;
}

function problem({ field }: Context, status: number, code: string, detail: string) {
  return new CircleCoverError({ status, code, detail: `${field ?? "body"}: ${detail}`, field });
}

/** As in "2 points and 1 line". */
export function inventory(counts: Record<string, number>): string {
  return Object.entries(counts)
    .filter(([, count]) => count > 0)
    .map(([noun, count]) => `${count} ${count > 1 ? noun.replace(/ of |$/, "s$&") : noun}`)
    .join(" and ");
}

/** Bounds the rows, tags or references of a file, which cost time and memory without being vertices. */
export function checkItems(context: Context, count: number, items: string): void {
  if (count <= ITEMS.perVertex * context.limits.maxVertices + ITEMS.spare) return;
  throw tooManyVertices(context, `more ${items} than that many need`);
}
