// Runs on Node: serves the Cloudflare entry that its argument names from a local workerd.
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { givenSettings } from "../../src/http/settings.ts";
import { serveUntilSignal } from "../main.ts";
import { readCloudflareSettings } from "./settings.ts";

const START_TIMEOUT_MS = 45_000;

// Nothing about a local run needs Cloudflare's servers.
process.env.WRANGLER_SEND_METRICS ??= "false";
process.env.CLOUDFLARE_CF_FETCH_ENABLED ??= "false";
process.env.WRANGLER_HIDE_BANNER ??= "true";
// Wrangler would keep a trace of every call to a lane.
process.env.X_LOCAL_OBSERVABILITY ??= "false";

await serveUntilSignal(async () => {
  const { hostname, port, rateLimit } = readCloudflareSettings(process.env);
  const vars = { ...(rateLimit === 0 && { RATE_LIMIT: "0" }), ...givenSettings(process.env) };
  const { INSPECTOR_PORT } = process.env;
  const inspector = INSPECTOR_PORT
    ? { hostname: "127.0.0.1", port: Number(INSPECTOR_PORT) }
    : false;
  const { unstable_startWorker } = await import("wrangler");
  const worker = await unstable_startWorker({
    config: "wrangler.toml",
    entrypoint: process.argv[2],
    bindings: Object.fromEntries(
      Object.entries(vars).map(([name, value]) => [name, { type: "secret_text", value }]),
    ),
    dev: { server: { hostname, port }, inspector, watch: false, persist: false },
  });
  const { origin } = await worker.url;
  // Wrangler prints a Worker's start-up error, and then keeps its requests waiting for ever.
  const answered = worker.fetch(`${origin}/health`).then((response) => response.text());
  if (!(await Promise.race([answered, sleep(START_TIMEOUT_MS, "", { ref: false })]))) {
    throw new Error("The Worker did not start.");
  }
  return { url: origin, close: () => worker.dispose() };
});
