// Runs on Node: serves the Cloudflare entry that its argument names from a local workerd.
// Wrangler's dev server would put a proxy in front, which costs more a request than the Worker does.
import process from "node:process";
import { build } from "esbuild";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { givenSettings } from "../../src/http/settings.ts";
import { serveUntilSignal } from "../main.ts";
import { readCloudflareSettings } from "./settings.ts";

// Nothing about a local run needs Cloudflare's servers.
process.env.WRANGLER_SEND_METRICS ??= "false";

await serveUntilSignal(async () => {
  const { hostname, port, rateLimit } = readCloudflareSettings(process.env);
  const vars = { ...(rateLimit === 0 && { RATE_LIMIT: "0" }), ...givenSettings(process.env) };
  const { INSPECTOR_PORT } = process.env;
  const { unstable_getMiniflareWorkerOptions } = await import("wrangler");
  const { modulesRules: _, ...worker } =
    unstable_getMiniflareWorkerOptions("wrangler.toml").workerOptions;
  const miniflare = new Miniflare(
    convertV4MiniflareOptions({
      ...worker,
      name: "circlecover",
      // Lanes store nothing, and a database file for each new one holds up the only thread.
      unsafeEphemeralDurableObjects: true,
      unsafeInspectorProxy: Boolean(INSPECTOR_PORT),
      modules: [{ type: "ESModule", path: "worker.js", contents: await bundle(process.argv[2]) }],
      bindings: Object.assign({}, worker.bindings, vars),
      host: hostname,
      port,
      inspectorHost: "127.0.0.1",
      inspectorPort: INSPECTOR_PORT ? Number(INSPECTOR_PORT) : undefined,
      cf: false,
      logRequests: false,
      handleStructuredLogs: ({ level, message }) =>
        (level === "error" ? console.error : console.log)(message),
    }),
  );
  const { origin } = await miniflare.ready;
  return { url: origin, close: () => miniflare.dispose() };
});

async function bundle(entry: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    format: "esm",
    conditions: ["workerd", "worker", "browser"],
    external: ["cloudflare:*"],
  });
  return outputFiles[0].text;
}
