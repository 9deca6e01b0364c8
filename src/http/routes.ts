import { type Context, Hono } from "hono";
import { CircleCoverError } from "../contract/errors.ts";
import type { Input } from "../contract/input.ts";
import type { Host } from "../pool/host.ts";
import { type Ending, type Solve, type SolveOptions, startSolve } from "../pool/solve.ts";
import { evaluateOn } from "../pool/task.ts";
import { onAbort } from "../pool/timer.ts";
import type { Admission } from "./admission.ts";
import { InputReader } from "./input.ts";
import type { AppEnv, LogLine } from "./log.ts";
import { NDJSON, ndjsonStream } from "./ndjson.ts";
import { problemResponse } from "./problem.ts";
import type { Settings } from "./settings.ts";

type Handler = (c: Context<AppEnv>, input: Input, options: SolveOptions) => Promise<Response>;

/** Nobody receives this; it is for the log. 499 is the custom of nginx. */
const HUNG_UP = { status: 499, code: "client-gone", detail: "The client hung up." };

/** The routes that put workers to work. */
export function computeRoutes(
  host: Host,
  settings: Settings,
  admission: Admission,
  arrivalOf: (c: Context) => number | undefined,
): Hono<AppEnv> {
  const { limits } = settings;
  const reader = new InputReader(settings);

  /** Runs `handle` on an admitted request, whose place is held until its work has ended. */
  const admitted = (handle: Handler) => (c: Context<AppEnv>) => {
    const startedAt = arrivalOf(c) ?? performance.now();
    admission.checkRoom();
    return reader.read(c, async (input) => {
      const { stop, release } = admission.admit();
      // Deno may abort a request's signal after any response, so it is heeded only until then.
      const hangUp = new AbortController();
      const ignoreSignal = onAbort(c.req.raw.signal, () =>
        hangUp.abort(new CircleCoverError(HUNG_UP)),
      );
      try {
        return await handle(c, input, { limits, startedAt, stop, signal: hangUp.signal });
      } finally {
        ignoreSignal();
        if (c.var.pending) c.var.pending.then(release);
        else release();
      }
    });
  };

  const solveRoute = admitted(async (c, input, options) => {
    const solve = await startSolve(host, input, { ...options, onFault: c.var.noteFault });
    const { goal, lanes, budgetMs } = solve.job.start;
    c.var.note({ goal, lanes, budgetMs });
    const logged = solve.ending.then((ending) => c.var.note(summarize(ending)));
    if (!solve.job.run.stream || solve.job.run.format) return respondOnce(c, solve);
    c.set("pending", logged);
    return c.body(ndjsonStream(solve, settings.clientTimeoutMs), 200, {
      "Content-Type": NDJSON,
      // A proxy that compresses or buffers would hold the lines back.
      "Cache-Control": "no-store, no-transform",
      "X-Accel-Buffering": "no",
    });
  });

  return new Hono<AppEnv>()
    .get("/solve", (c) => (c.req.method === "HEAD" ? c.body(null, 204) : solveRoute(c)))
    .post("/solve", solveRoute)
    .post(
      "/evaluate",
      admitted(async (c, input, options) => c.json(await evaluateOn(host, input, options))),
    );
}

async function respondOnce(c: Context<AppEnv>, solve: Solve): Promise<Response> {
  const ending = await solve.ending;
  if (ending.type === "abandoned") return problemResponse(c, HUNG_UP);
  if (ending.type === "error") return problemResponse(c, ending.problem);
  const { result, file } = ending;
  c.header("Cache-Control", "no-store");
  if (!file) return c.json(result);
  // Not every format has room for them, and none may go unmentioned.
  const warnings = result.warnings.map(({ code }) => code).join(", ");
  if (warnings) c.header("Circlecover-Warnings", warnings);
  return c.body(file.body, 200, { "Content-Type": file.contentType });
}

function summarize(ending: Ending): LogLine {
  if (ending.type === "result") return { n: ending.result.n, stop: ending.result.stop };
  return { code: ending.type === "error" ? ending.problem.code : HUNG_UP.code };
}
