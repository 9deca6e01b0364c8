import { getSystemErrorMap } from "node:util";
import { CommanderError } from "commander";
import { CircleCoverError } from "../contract/errors.ts";
import { inFlagTerms } from "./flags.ts";
import { tell } from "./terminal.ts";

export const FAILED = 1;
const BAD_INPUT = 2;

/** The statuses that blame the request. Any other might pass on another try, or another server. */
const BAD_REQUEST = new Set([400, 413, 422]);

/** The command line is at fault. */
export class UsageError extends Error {}

/** Says what went wrong, and returns the exit code. */
export function reportFailure(error: unknown): number {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  if (error instanceof CircleCoverError) {
    tell(`error: ${inFlagTerms(error.detail)}`);
    return BAD_REQUEST.has(error.status) ? BAD_INPUT : FAILED;
  }
  tell(`error: ${error instanceof Error ? error.message : error}`);
  return error instanceof UsageError ? BAD_INPUT : FAILED;
}

/** As in "no such file or directory", without the call and path that Node adds. */
export function reasonOf(error: unknown): string {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}
