import type { Context } from "hono";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { CircleCoverError, type ProblemDetails } from "../contract/errors.ts";
import type { AppEnv } from "./log.ts";

export const PROBLEM_JSON = "application/problem+json";

export const STATUS_TITLES: Record<number, string> = {
  400: "Bad Request",
  401: "Unauthorized",
  404: "Not Found",
  405: "Method Not Allowed",
  408: "Request Timeout",
  413: "Content Too Large",
  422: "Unprocessable Content",
  429: "Too Many Requests",
  500: "Internal Server Error",
  503: "Service Unavailable",
};

/** An RFC 9457 response. */
export function problemResponse(
  c: Context<AppEnv>,
  { status, code, detail, field }: ProblemDetails,
  headers: Record<string, string> = {},
): Response {
  c.var.note({ code });
  const body = { type: "about:blank", title: STATUS_TITLES[status], status, code, detail, field };
  return c.body(JSON.stringify(body), status as ContentfulStatusCode, {
    "Content-Type": PROBLEM_JSON,
    ...(status === 503 && { "Retry-After": "1" }),
    ...headers,
  });
}

export function errorResponse(error: Error, c: Context<AppEnv>): Response {
  if (error instanceof CircleCoverError) return problemResponse(c, error);
  c.var.noteFault(error);
  const detail = `The server failed on this request. Its log has more under ${c.var.requestId}.`;
  return problemResponse(c, { status: 500, code: "internal", detail });
}
