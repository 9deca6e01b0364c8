import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // By default one core is left idle, which on a machine of two is half.
    maxWorkers: "100%",
    // Files share their worker's modules, so the kernel is loaded and compiled once.
    isolate: false,
    // Tests are bounded by counted work, so these only catch a hang, even on a slow machine.
    testTimeout: 60_000,
    hookTimeout: 90_000,
    // Nothing about a local workerd needs Cloudflare's servers.
    env: {
      WRANGLER_SEND_METRICS: "false",
      CLOUDFLARE_CF_FETCH_ENABLED: "false",
      WRANGLER_HIDE_BANNER: "true",
    },
    // Node runs the TypeScript itself. Vite would turn each import of the kernel into a getter.
    experimental: { viteModuleRunner: false },
  },
});
