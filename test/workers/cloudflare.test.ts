import { expect, onTestFinished, test } from "vitest";
import { unstable_startWorker } from "wrangler";

test("as wrangler.toml deploys it, the Worker limits each client through its binding", async () => {
  const worker = await unstable_startWorker({
    config: "wrangler.toml",
    // Requests without the key are counted, and start no Durable Object.
    bindings: { API_KEYS: { type: "secret_text", value: "key" } },
    dev: {
      server: { hostname: "127.0.0.1", port: 0 },
      inspector: false,
      watch: false,
      persist: false,
      logLevel: "none",
    },
  });
  onTestFinished(() => worker.dispose());
  const url = new URL("/v1/solve", await worker.url);

  const statuses = [];
  // Twice the limit, since its minute may turn meanwhile.
  while (statuses.length <= 120 && statuses.at(-1) !== 429) {
    const response = await fetch(url);
    statuses.push((await response.json()).status);
    if (response.status === 429) expect(response.headers.get("Retry-After")).toBe("60");
  }
  expect(statuses.join()).toMatch(/^(401,){60,}429$/);
});
