import type { MiddlewareHandler } from "hono";
import type { RequestIdVariables } from "hono/request-id";
import { matchedRoutes } from "hono/route";

export type LogLine = Record<string, string | number | string[] | undefined>;

export interface AppEnv {
  Variables: RequestIdVariables & {
    /** Adds to the request's log line. */
    note(fields: LogLine): void;
    noteFault(error: unknown): void;
    /** Set by a handler whose work goes on after its response has begun. */
    pending?: Promise<unknown>;
  };
}

const STACK_FRAMES = 4;

/**
 * Writes one line a request, when its work has ended. Nothing that the client wrote goes in but the
 * request id: queries, unknown paths and error messages may all hold coordinates or keys.
 */
export function requestLog(
  log: (line: LogLine) => void,
  keepAlive: (work: Promise<unknown>) => void,
): MiddlewareHandler<AppEnv> {
  return async (c, next) => {
    const start = performance.now();
    const time = new Date().toISOString();
    const notes: LogLine = {};
    c.set("note", (fields) => void Object.assign(notes, fields));
    c.set("noteFault", (error) => {
      notes.fault ??= describeFault(error);
    });
    await next();
    const path = matchedRoutes(c).find(({ method }) => method !== "ALL")?.path;
    const line = { time, id: c.var.requestId, method: c.req.method, path, status: c.res.status };
    const write = () => log({ ...line, ms: Math.round(performance.now() - start), ...notes });
    if (c.var.pending) keepAlive(c.var.pending.then(write));
    else write();
  };
}

/** What kind of error it was and where, then the same for its cause. */
function describeFault(error: unknown): string[] {
  if (!(error instanceof Error)) return error === "timeout" ? [error] : [];
  const trace = (error.stack ?? "").replace(error.message, "");
  const frames = trace.match(/(?<=^ +)at .*/gm) ?? [];
  return [error.name, ...frames.slice(0, STACK_FRAMES), ...describeFault(error.cause)];
}
