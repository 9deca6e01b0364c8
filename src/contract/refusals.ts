import { CircleCoverError } from "./errors.ts";

/** A request that was understood, but is invalid or past a limit. */
export function invalid(code: string, field: string | undefined, detail: string): CircleCoverError {
  return new CircleCoverError({ status: 422, code, field, detail });
}

/** The usual form of a refusal: the field, what was expected and what was found. */
export function expected(
  code: string,
  field: string,
  expectation: string,
  found: string | number,
): CircleCoverError {
  return invalid(code, field, `${field}: expected ${expectation}, found ${found}.`);
}

/** `setting` is the environment variable that sets the limit on a server. */
export function checkLimit(
  code: string,
  field: string,
  found: number,
  most: number,
  setting: string,
) {
  if (found > most) throw expected(code, field, `at most ${most} (${setting})`, found);
}

/** A user's value, short enough for a message. */
export function quote(value: unknown): string {
  if (value === undefined) return "nothing";
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === "object" && value !== null) return "an object";
  const text = String(value).length > 60 ? `${String(value).slice(0, 60)}…` : String(value);
  return typeof value === "string" ? JSON.stringify(text) : text;
}

export function rounded(value: number, digits = 3): number {
  return Number(value.toPrecision(digits));
}

export function formatPosition([x, y]: readonly number[]): string {
  return `[${rounded(x, 10)}, ${rounded(y, 10)}]`;
}
