import { stderr, stdout } from "node:process";
import type { Warning } from "../contract/events.ts";
import { inFlagTerms } from "./flags.ts";

const CLEAR_LINE = "\r\x1b[K";

const warned = new Set<string>();
let hasStatus = false;

// A write to a closed pipe is reported to its caller, and needs no second report as a crash.
for (const stream of [stdout, stderr]) stream.on("error", () => {});

/** Writes to standard output, at its reader's pace. Resolves to false if the reader has left. */
export function print(text: string): Promise<boolean> {
  clearStatus();
  return new Promise((resolve, reject) => {
    stdout.write(text, (error?: NodeJS.ErrnoException | null) => {
      if (error && error.code !== "EPIPE") reject(error);
      else resolve(!error);
    });
  });
}

/** Writes a message for people to standard error. */
export function tell(message: string): void {
  clearStatus();
  stderr.write(`${withoutControls(message)}\n`);
}

/** Tells each warning once, though a result repeats those of its start. */
export function warn(warnings: Warning[], feature?: string): void {
  for (const { code, detail } of warnings) {
    const line = `warning: ${feature === undefined ? "" : `${feature}: `}${inFlagTerms(detail)}`;
    // What serves all the features will miss most of them.
    const isExpected = feature !== undefined && code === "no-effect";
    if (!warned.has(detail) && !warned.has(line) && !isExpected) tell(line);
    warned.add(feature === undefined ? detail : line);
  }
}

/** On a terminal, shows a line that the next one replaces. */
export function showStatus(line: string): void {
  if (!stderr.isTTY) return;
  // A line that wrapped could not be cleared.
  stderr.write(CLEAR_LINE + withoutControls(line).slice(0, (stderr.columns || 80) - 1));
  hasStatus = true;
}

function clearStatus(): void {
  if (hasStatus) stderr.write(CLEAR_LINE);
  hasStatus = false;
}

/** Messages quote files and servers, whose text must not steer the terminal. */
function withoutControls(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, "\ufffd");
}
