import { type Context, Hono, type MiddlewareHandler } from "hono";
import { cors } from "hono/cors";
import { methodNotAllowed } from "hono/method-not-allowed";
import { requestId } from "hono/request-id";
import { secureHeaders } from "hono/secure-headers";
import { playgroundRoutes } from "../playground/routes.ts";
import type { Host } from "../pool/host.ts";
import { onAbort } from "../pool/timer.ts";
import { Admission } from "./admission.ts";
import { requireKey } from "./keys.ts";
import { type AppEnv, type LogLine, requestLog } from "./log.ts";
import { describeApi } from "./openapi.ts";
import { errorResponse, problemResponse } from "./problem.ts";
import { memoryLimiter, type RateLimiter, rateLimit } from "./rate-limit.ts";
import { computeRoutes } from "./routes.ts";
import type { Settings } from "./settings.ts";

export interface AppOptions {
  host: Host;
  settings: Settings;
  /** Once this aborts, open solves end with their best result, and new ones are refused. */
  shutdown?: AbortSignal;
  /** The address of a request's peer. Without it, all clients share one rate limit. */
  addressOf?(c: Context): string | undefined;
  /** When a request came, by `performance.now()`, if it had to wait for the app. */
  arrivalOf?(c: Context): number | undefined;
  /** Takes the place of counting `settings.rateLimit` in memory. */
  limiter?: RateLimiter;
  /** Keeps the runtime from dropping work that outlives its response. */
  keepAlive?(work: Promise<unknown>): void;
  /** By default, one line of JSON on the console. */
  log?(line: LogLine): void;
}

const ROUTES = ["/v1/solve", "/v1/evaluate", "/health", "/openapi.json", "/docs", "/"];

/** The whole service, for any runtime. */
export function createAppOn({
  host,
  settings,
  shutdown,
  addressOf = () => undefined,
  arrivalOf = () => undefined,
  limiter = settings.rateLimit > 0 ? memoryLimiter(settings.rateLimit) : undefined,
  keepAlive = () => {},
  log = (line) => console.log(JSON.stringify(line)),
}: AppOptions): Hono<AppEnv> {
  const { apiKeys, corsOrigins, trustedProxies } = settings;
  const admission = new Admission(settings.maxSolves);
  onAbort(shutdown, () => admission.close());
  let description: object | undefined;

  const app = new Hono<AppEnv>();
  app.use(requestId({ limitLength: 64 }), requestLog(log, keepAlive), securityHeaders());
  if (corsOrigins.length > 0) app.use(allowOrigins(corsOrigins));
  app.use(methodNotAllowed({ app, onMethodNotAllowed: wrongMethod }));

  app.route("/", playgroundRoutes());
  app.get("/health", (c) => c.json({ status: "ok" }));
  app.get("/openapi.json", (c) => {
    description ??= describeApi({ needsKey: apiKeys.length > 0 });
    return c.json(description);
  });

  // The rate limit comes first, so that it also slows the guessing of keys.
  if (limiter) app.use("/v1/*", rateLimit(limiter, addressOf, trustedProxies));
  if (apiKeys.length > 0) app.use("/v1/*", requireKey(apiKeys));
  app.route("/v1", computeRoutes(host, settings, admission, arrivalOf));

  return app.notFound(noRoute).onError(errorResponse);
}

function securityHeaders() {
  return secureHeaders({
    // The playground brings its own policy. Inline styles are for SVG results.
    overwrite: false,
    contentSecurityPolicy: {
      defaultSrc: ["'none'"],
      styleSrc: ["'unsafe-inline'"],
      frameAncestors: ["'none'"],
    },
    xFrameOptions: "DENY",
    // Other hosts under the operator's domain are not ours to commit to HTTPS.
    strictTransportSecurity: "max-age=15552000",
  });
}

function allowOrigins(origins: string[]): MiddlewareHandler {
  const addHeaders = cors({
    origin: origins.includes("*") ? "*" : origins,
    allowMethods: ["GET", "POST"],
    allowHeaders: ["Authorization", "Content-Type", "X-Request-Id"],
    exposeHeaders: ["Circlecover-Warnings", "Retry-After", "X-Request-Id"],
    maxAge: 86_400,
  });
  // Headers that are set before the handler make Hono copy its response, which on Node is slow.
  return async (c, next) => {
    if (c.req.method !== "OPTIONS") await next();
    return addHeaders(c, async () => {});
  };
}

function noRoute(c: Context<AppEnv>): Response {
  const detail = `There is nothing at this path. Expected one of ${ROUTES.join(", ")}.`;
  return problemResponse(c, { status: 404, code: "not-found", detail });
}

function wrongMethod(c: Context<AppEnv>, methods: string[]): Response {
  const allow = methods.join(", ");
  const detail = `Expected one of the methods ${allow}, found ${c.req.method}.`;
  return problemResponse(c, { status: 405, code: "method-not-allowed", detail }, { Allow: allow });
}
