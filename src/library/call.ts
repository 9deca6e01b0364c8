import { withBytes } from "../client/encode.ts";
import { CircleCoverError } from "../contract/errors.ts";
import type { Input } from "../contract/input.ts";
import { expected } from "../contract/refusals.ts";
import { packed } from "../job/demand/packed.ts";

/** A server's refusal names the setting behind a limit. A local solve has no settings. */
const SETTING = / \(MAX_[A-Z_]+\)/;

/** Hands a caller's own values to `task`, which sends them to a worker, and words its refusals. */
export async function callWith<T>(request: unknown, task: (input: Input) => Promise<T>) {
  try {
    return await task({ request: withPointsPacked(await withBytes(request)) });
  } catch (error) {
    if (error instanceof CircleCoverError) {
      throw new CircleCoverError({ ...error.toJSON(), detail: error.detail.replace(SETTING, "") });
    }
    throw error instanceof Error && error.name === "DataCloneError" ? notData(request) : error;
  }
}

function withPointsPacked(request: unknown): unknown {
  const { demand, sites, weight, where } = (request ?? {}) as Record<string, unknown>;
  if ((demand ?? sites) === undefined || (weight ?? where) !== undefined) return request;
  const result: Record<string, unknown> = { ...(request as object) };
  for (const field of ["demand", "sites"]) {
    if (field in result) result[field] = packed(result[field]);
  }
  return result;
}

function notData(request: unknown): CircleCoverError {
  const culprit = Object.entries(request ?? {}).find(([, value]) => !canBeSent(value));
  const [field, value] = culprit ?? ["request", request];
  return expected("invalid-field", field, "plain data", describe(value));
}

function describe(value: unknown): string {
  if (value instanceof Promise) return "a promise, which needs an await";
  return typeof value === "function" ? "a function" : "something that cannot be sent to a worker";
}

function canBeSent(value: unknown): boolean {
  try {
    structuredClone(value);
    return true;
  } catch {
    return false;
  }
}
