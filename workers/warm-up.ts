import type { Limits } from "../src/contract/limits.ts";
import type { WorkerApi } from "../src/pool/protocol.ts";
import { unwrap } from "../src/pool/task.ts";
import { keepSpecimens } from "./specimens.ts";

const LIMITS: Limits = {
  maxBodyBytes: 20_000,
  maxNesting: 10,
  maxVertices: 10_000,
  maxPoints: 10_000,
  maxSites: 10_000,
  maxCircles: 1000,
  maxBudgetMs: 1000,
  maxLanes: 1,
  defaultLanes: 1,
  maxStreamBytes: 1_000_000,
};

// biome-ignore format: one vertex a pair
const region = [[0, 0], [9, 1], [10, 7], [4, 10], [1, 6]];
const demand = Array.from({ length: 120 }, (_, k) =>
  [(k * 37) % 101, (k * k) % 97].map((v) => v / 10),
);
const coast = Array.from({ length: 200 }, (_, k) => {
  const reach = 4 + Math.sin(0.4 * k) / 2 + ((k * k) % 7) / 20;
  return [Math.cos, Math.sin].map((wave) => reach * wave((k * Math.PI) / 100));
});
const REQUESTS = [
  { region: [coast], r: "20km", crs: "wgs84" },
  { region: [coast], n: 150, r: "35km", crs: "wgs84" },
  { region, n: 60, r: 0.65 },
  { region, r: 1.5 },
  { region, n: 12 },
  { region, exclude: "POLYGON((8 0, 12 0, 12 4, 8 0))", r: "200km", crs: "wgs84" },
  { demand, n: 9, r: 1 },
  { demand, sites: "demand", r: 1.4 },
  { region, pack: true, n: 40 },
  { region, pack: true, ratios: coast.map((_, k) => 100 + k) },
];
const SLICE = { work: 15_000, rivals: [], iterations: 0 };

/**
 * Solves a small problem of each kind, so that the first request finds the code compiled. Their
 * lanes stay open, as specimens of the search's classes.
 */
export function warmUp(api: WorkerApi): void {
  for (const [k, request] of REQUESTS.entries()) {
    const id = `warm-up ${k}`;
    const body = new TextEncoder().encode(JSON.stringify(request));
    api.open(id, unwrap(api.prepare({ body, query: {} }, LIMITS)), 0);
    // The first slice ends with the first layout; the second reaches the search proper.
    const layout = api.step(id, SLICE).best;
    api.step(id, { ...SLICE, work: request.region?.[0] === coast ? 80_000 : SLICE.work });
    const figures = layout && api.measure(id, layout);
    if (figures) api.finish(id, { shown: { layout, figures }, stop: "steps", warnings: [] });
  }
  keepSpecimens();
}
