import { expect, onTestFinished, test } from "vitest";
import { unstable_startWorker } from "wrangler";
import { expectGroundCover, onEarth } from "../questions/cover/support.ts";

/** The Worker as wrangler.toml deploys it. Returns the URL of its solve route. */
async function startWorker(settings) {
  const bindings = Object.entries(settings).map(([name, value]) => [
    name,
    { type: "secret_text", value },
  ]);
  const worker = await unstable_startWorker({
    config: "wrangler.toml",
    bindings: Object.fromEntries(bindings),
    dev: {
      server: { hostname: "127.0.0.1", port: 0 },
      inspector: false,
      watch: false,
      persist: false,
      logLevel: "none",
    },
  });
  onTestFinished(() => worker.dispose());
  return new URL("/v1/solve", await worker.url);
}

test("the Worker limits each client through its binding", async () => {
  // Requests without the key are counted, and start no Durable Object.
  const url = await startWorker({ API_KEYS: "key" });
  const statuses = [];
  // Twice the limit, since its minute may turn meanwhile.
  while (statuses.length <= 120 && statuses.at(-1) !== 429) {
    const response = await fetch(url);
    statuses.push((await response.json()).status);
    if (response.status === 429) expect(response.headers.get("Retry-After")).toBe("60");
  }
  expect(statuses.join()).toMatch(/^(401,){60,}429$/);
});

test("with raised limits, what is too large for a call to a lane is refused as such", async () => {
  const url = await startWorker({ MAX_BODY_BYTES: "40000000", MAX_CIRCLES: "100000" });
  const region = "POLYGON((5 50, 6 50, 6 51, 5 51))";
  const request = { region, crs: "wgs84", n: 1, r: 100, steps: 1, lanes: 1, stream: false };
  const post = async (body) => (await fetch(url, { method: "POST", body })).json();
  const refusal = { status: 413, code: "message-too-large" };

  expect(await post(JSON.stringify(request).padEnd(34_000_000))).toMatchObject(refusal);
  expect(await post(JSON.stringify({ ...request, n: 60_000, format: "kml" }))).toMatchObject(
    refusal,
  );
  expect(await post(JSON.stringify(request))).toMatchObject({ type: "result", n: 1 });
});

test("Durable Objects share a map out, and gain more than one alone", async () => {
  const url = await startWorker({ MAX_LANES: "4" });
  const request = onEarth("Chile", { r: 10_000, steps: 16, stream: false });
  const solveOn = async (lanes) =>
    (await fetch(url, { method: "POST", body: JSON.stringify({ ...request, lanes }) })).json();
  const four = await solveOn(4);
  expect(four.warnings).toEqual([]);
  expectGroundCover(request, four);
  expect(four.n).toBeLessThan((await solveOn(1)).n - 20);
});
