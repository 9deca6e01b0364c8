import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { linesOf } from "../../test/support/lines.ts";
import type { Server } from "../../test/support/servers.ts";

/** One line of the report. A finding without a target only informs. */
export interface Finding {
  what: string;
  found: string;
  target?: string;
  met?: boolean;
}

export interface Scenario {
  /** Where it applies, if not everywhere. */
  runtimes?: string[];
  /** For the server that is started for it. */
  settings?: Record<string, string>;
  measure(server: Server, runtime: string): AsyncGenerator<Finding>;
}

interface Timing {
  /** `result`, or the code of the refusal or the error; `cut` if the stream just ended. */
  ending: string;
  status: number;
  retryAfter: string | null;
  firstMs: number;
  totalMs: number;
}

export function atMost(what: string, value: number, limit: number, unit: string): Finding {
  const found = `${Math.round(value)} ${unit}`;
  return { what, found, target: `≤ ${limit} ${unit}`, met: value <= limit };
}

/** Sends a solve, and times it as its client would. */
export async function timeSolve(server: Server, request: object): Promise<Timing> {
  const bytes = new TextEncoder().encode(JSON.stringify(request));
  const start = performance.now();
  const response = await server.post("/v1/solve", bytes);
  let ending = response.ok ? "cut" : (await response.json()).code;
  let firstMs = Infinity;
  for await (const { type, code } of response.ok ? linesOf(response) : []) {
    if (type === "progress") firstMs = Math.min(firstMs, performance.now() - start);
    if (type === "result" || type === "error") ending = code ?? type;
  }
  const retryAfter = response.headers.get("Retry-After");
  const totalMs = performance.now() - start;
  return { ending, status: response.status, retryAfter, firstMs, totalMs };
}

/** The greatest of the samples taken while `work` is under way. */
export async function peakDuring(
  work: Promise<unknown>,
  gapMs: number,
  sample: () => Promise<number>,
): Promise<number> {
  const finished = Promise.allSettled([work]);
  let peak = 0;
  do peak = Math.max(peak, await sample());
  while (!(await Promise.race([finished, sleep(gapMs)])));
  return peak;
}

/** The resident memory of the largest process that serves: Deno, Node or workerd. */
export function residentMb(server: Server): number {
  const rows = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss=,comm="], { encoding: "utf8" })
    .trim()
    .split("\n")
    .map((row) => row.trim().split(/\s+/));
  const below = (parent: string): string[][] =>
    rows.filter(([, ppid]) => ppid === parent).flatMap((row) => [row, ...below(row[0])]);
  const family = below(String(server.pid));
  const workerd = family.filter(([, , , command]) => command.endsWith("workerd"));
  return Math.max(...(workerd.length > 0 ? workerd : family).map(([, , kb]) => Number(kb) / 1024));
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
