import type { Context, MiddlewareHandler } from "hono";
import { expandIPv6 } from "hono/utils/ipaddr";
import type { AppEnv } from "./log.ts";
import { problemResponse } from "./problem.ts";

/** Counts a request. Gives the seconds that the client must wait, or 0 if it may go on. */
export type RateLimiter = (client: string) => number | Promise<number>;

const WINDOW_MS = 60_000;

export function rateLimit(
  limiter: RateLimiter,
  addressOf: (c: Context) => string | undefined,
  trustedProxies: number,
): MiddlewareHandler<AppEnv> {
  return async (c, next) => {
    // Proxies append to X-Forwarded-For, so only its last entries are out of the client's hands.
    const forwarded = trustedProxies > 0 ? c.req.header("X-Forwarded-For") : undefined;
    const address = forwarded?.split(",").at(-trustedProxies)?.trim() || addressOf(c);
    const seconds = await limiter(networkOf(address ?? "unknown"));
    if (seconds === 0) return next();
    const detail = `This client has passed the rate limit. Try again in ${seconds} s.`;
    const problem = { status: 429, code: "rate-limited", detail };
    return problemResponse(c, problem, { "Retry-After": String(seconds) });
  };
}

/** Counts in memory, by the minute. All are forgotten together, so memory stays bounded. */
export function memoryLimiter(perMinute: number): RateLimiter {
  const counts = new Map<string, number>();
  let windowEnd = 0;
  return (client) => {
    const now = Date.now();
    if (now >= windowEnd) {
      counts.clear();
      windowEnd = now + WINDOW_MS;
    }
    const count = (counts.get(client) ?? 0) + 1;
    counts.set(client, count);
    return count > perMinute ? Math.ceil((windowEnd - now) / 1000) : 0;
  };
}

/** Without a port, and for IPv6 only the /64, since one client has all of that to choose from. */
function networkOf(address: string): string {
  const ipv4 = address.match(/(?:^|:)(\d+\.\d+\.\d+\.\d+)(?::\d+)?$/);
  if (ipv4) return ipv4[1];
  const ipv6 = address.toLowerCase().match(/^\[?([\da-f]*:[\da-f:]{1,38})/);
  return ipv6 ? expandIPv6(ipv6[1]).split(":", 4).join(":") : address.slice(0, 64);
}
