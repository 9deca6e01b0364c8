import { CircleCoverError } from "../contract/errors.ts";
import type { Evaluation, SolveEvent } from "../contract/events.ts";
import type {
  EvaluateRequest,
  HttpSolveRequest,
  OutputFormat,
  WithDemand,
  WithoutDemand,
} from "../contract/request.ts";
import { encodeRequest, withBytes } from "./encode.ts";
import { readEvaluation, readEvents, readProblem, readText } from "./responses.ts";

export type { Evaluation, SolveEvent };
export { CircleCoverError };

/** The call itself decides the form of the answer. */
type SolveCall = Omit<HttpSolveRequest, "stream" | "format">;

type CallOptions = { signal?: AbortSignal };

/**
 * The calls that a server answers. A region or a layout may be given as the bytes of any file that
 * the server reads. Each call throws a `CircleCoverError` if the request is refused or the
 * connection fails, and the signal's reason if it is aborted.
 *
 * @example
 * const client: Client = createClient({ url: "http://localhost:8787" });
 */
export interface Client {
  /**
   * Streams better and better layouts, ending with one `result` or `error` event. A stream that
   * ends without either throws `stream-cut`. Leaving the loop hangs up, which frees the server.
   *
   * @example
   * const region = new Uint8Array(await file.arrayBuffer());
   * for await (const event of client.solve({ region, r: "25km" })) {
   *   if (event.type === "progress") console.log(`${event.n} circles`);
   * }
   */
  solve(request: WithoutDemand<SolveCall>, options?: CallOptions): AsyncIterable<SolveEvent>;
  solve(request: WithDemand<SolveCall>, options?: CallOptions): AsyncIterable<SolveEvent<null>>;
  solve(request: SolveCall, options?: CallOptions): AsyncIterable<SolveEvent>;

  /**
   * Scores any layout.
   *
   * @example
   * const region = "POLYGON((0 0, 2 0, 2 2, 0 2, 0 0))";
   * const { fullCover } = await client.evaluate({ region, layout: [[1, 1]], r: 1.5 });
   */
  evaluate(request: WithoutDemand<EvaluateRequest>, options?: CallOptions): Promise<Evaluation>;
  evaluate(request: WithDemand<EvaluateRequest>, options?: CallOptions): Promise<Evaluation<null>>;
  evaluate(request: EvaluateRequest, options?: CallOptions): Promise<Evaluation>;

  /**
   * Solves, and returns the result as the text of a file.
   *
   * @example
   * const region = "POLYGON((0 0, 2 0, 2 2, 0 2, 0 0))";
   * const csv = await client.download({ region, n: 4, format: "csv" });
   */
  download(request: SolveCall & { format: OutputFormat }, options?: CallOptions): Promise<string>;
}

/**
 * Makes a client for the server at `url`, which may include the prefix that the app is mounted at.
 *
 * @example
 * const client = createClient({ url: "http://localhost:8787" });
 * const region = "POLYGON((0 0, 100 0, 100 100, 0 100, 0 0))";
 * for await (const event of client.solve({ region, n: 30, r: 10 })) {
 *   if (event.type === "result") console.log(event.coverage, event.centers);
 * }
 */
export function createClient({ url, apiKey }: { url: string | URL; apiKey?: string }): Client {
  const base = baseOf(url);

  async function post(path: string, request: object, signal?: AbortSignal): Promise<Response> {
    const { query, body, contentType } = encodeRequest(await withBytes(request));
    const headers = new Headers({ "Content-Type": contentType });
    if (apiKey) headers.set("Authorization", `Bearer ${apiKey}`);
    const init = { method: "POST", headers, body, signal };
    const response = await fetch(new URL(path + query, base), init).catch(() => {
      signal?.throwIfAborted();
      const detail = `Could not reach the server at ${base.origin}.`;
      throw new CircleCoverError({ status: 503, code: "no-connection", detail });
    });
    if (!response.ok) throw await readProblem(response);
    return response;
  }

  return {
    async *solve(request: SolveCall, { signal }: CallOptions = {}) {
      const streamed = { ...request, stream: undefined, format: undefined };
      yield* readEvents(await post("v1/solve", streamed, signal), signal);
    },
    async evaluate(request: EvaluateRequest, { signal }: CallOptions = {}) {
      return readEvaluation(await post("v1/evaluate", request, signal), signal);
    },
    async download(request, { signal } = {}) {
      return readText(await post("v1/solve", request, signal), signal);
    },
  };
}

function baseOf(url: string | URL): URL {
  if (!/^https?:\/\//i.test(String(url))) {
    throw new TypeError(`url: expected one that starts with http:// or https://, found "${url}".`);
  }
  const base = new URL(url);
  base.pathname = base.pathname.replace(/\/?$/, "/");
  return base;
}
