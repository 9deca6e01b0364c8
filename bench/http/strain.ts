// Single requests that cost as much as the limits let them.
import type { Limits } from "../../src/contract/limits.ts";
import { readSettings } from "../../src/http/settings.ts";
import { AWKWARD } from "../../test/support/awkward.ts";
import type { Server } from "../../test/support/servers.ts";
import { readCloudflareSettings } from "../../workers/cloudflare/settings.ts";
import { watchHealth } from "./health.ts";
import { atMost, type Finding, residentMb, type Scenario, timeSolve } from "./measures.ts";

const BUDGET_MS = 500;
const SERVER_FAULTS = ["cut", "internal", "worker-lost", "too-complex"];

export const awkward: Scenario = {
  measure: (server, runtime) => strain(server, runtime, AWKWARD, 4 * BUDGET_MS),
};

export const largest: Scenario = {
  async *measure(server, runtime) {
    const { limits } = runtime === "cloudflare" ? readCloudflareSettings({}) : readSettings({}, 2);
    const idleMb = residentMb(server);
    yield* strain(server, runtime, largestRequests(limits), 3 * BUDGET_MS);
    const found = `${Math.round(idleMb)}, then ${Math.round(residentMb(server))} MB`;
    yield { what: "Resident memory", found };
  },
};

export function largestRequests({ maxVertices, maxCircles: n, maxBodyBytes }: Limits) {
  const region = coast(maxVertices - 1);
  const wkt = `POLYGON((${region.map((vertex) => vertex.join(" "))}))`;
  // A hexagonal grid of this radius covers the coast with a little under n circles.
  const r = 1.17 / Math.sqrt(n);
  return {
    "most vertices, in the largest body": { region: wkt.padEnd(maxBodyBytes - 100), n: 100 },
    "most circles": { region: coast(100), n, r: 0.9 * r },
    "most of both, for the fewest circles": { region, r },
    "most of both, on the Earth, for the least radius": { region, n, crs: "wgs84" },
  };
}

async function* strain(
  server: Server,
  runtime: string,
  requests: Record<string, object>,
  limitMs: number,
): AsyncGenerator<Finding> {
  const stopWatching = await watchHealth(server);
  for (const [what, request] of Object.entries(requests)) {
    const { ending, totalMs } = await timeSolve(server, { ...request, budgetMs: BUDGET_MS });
    const { found, target, met } = atMost(what, totalMs, limitMs, "ms");
    yield {
      what,
      found: `${ending} in ${found}`,
      target,
      met: met && !SERVER_FAULTS.includes(ending),
    };
  }
  const health = await stopWatching();
  // Local workerd has one thread, which cannot serve while it reads a large region.
  yield runtime === "cloudflare" ? { what: health.what, found: health.found } : health;
}

/** An island with bays at every scale, about 2 across. */
function coast(vertices: number): number[][] {
  return Array.from({ length: vertices }, (_, k) => {
    const angle = (2 * Math.PI * k) / vertices;
    const bays = [5, 37, 271, 2003].reduce(
      (sum, waves) => sum + Math.sin(waves * angle) / waves,
      0,
    );
    return [Math.cos(angle), Math.sin(angle)].map((unit) => Number((unit * (1 + bays)).toFixed(9)));
  });
}
