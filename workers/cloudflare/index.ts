import { env, waitUntil } from "cloudflare:workers";
import { getConnInfo } from "hono/cloudflare-workers";
import { createAppOn } from "../../src/http/app.ts";
import { type Environment, givenSettings } from "../../src/http/settings.ts";
import { createCloudflareHost } from "./host.ts";
import type { LaneObject } from "./lane-object.ts";
import { readCloudflareSettings } from "./settings.ts";

export { LaneObject } from "./lane-object.ts";

interface Bindings extends Environment {
  LANES: DurableObjectNamespace<LaneObject>;
  RATE_LIMITER?: RateLimit;
}

/** The longest period that a rate-limiting binding can have. */
const RETRY_SECONDS = 60;

// Read at start-up, so that a bad setting fails the deployment and not its requests.
const bindings = env as Bindings;
const settings = readCloudflareSettings(bindings);
const { LANES, RATE_LIMITER } = bindings;
if (!LANES) throw new Error("Expected a Durable Object binding LANES, of class LaneObject.");
const binding = "RATE_LIMIT" in givenSettings(bindings) ? undefined : RATE_LIMITER;

const app = createAppOn({
  host: createCloudflareHost(LANES, settings.workerTimeoutMs),
  settings,
  addressOf: (c) => getConnInfo(c).remote.address,
  limiter: binding && (async (key) => ((await binding.limit({ key })).success ? 0 : RETRY_SECONDS)),
  keepAlive: waitUntil,
});

/**
 * The service as a Cloudflare Worker. It needs a Durable Object binding `LANES`, of class
 * `LaneObject`, and uses a rate-limiting binding `RATE_LIMITER` if there is one.
 *
 * @example
 * ```ts
 * export { default, LaneObject } from "circlecover/cloudflare";
 * ```
 */
export default {
  fetch(request, environment, context) {
    const response = Promise.resolve(app.fetch(request, environment, context));
    // A hang-up would otherwise drop the handler where it stands, with its place still taken.
    context.waitUntil(response);
    return response;
  },
} satisfies ExportedHandler;
