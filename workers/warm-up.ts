import type { Limits } from "../src/contract/limits.ts";
import type { Step, WorkerApi } from "../src/pool/protocol.ts";
import { unwrap } from "../src/pool/task.ts";
import { keepSpecimens } from "./specimens.ts";

const LIMITS: Limits = {
  maxBodyBytes: 100_000,
  maxNesting: 10,
  maxVertices: 10_000,
  maxPoints: 10_000,
  maxSites: 10_000,
  maxCircles: 1000,
  maxBudgetMs: 1000,
  maxLanes: 2,
  defaultLanes: 1,
  maxStreamBytes: 1_000_000,
};

// biome-ignore format: one vertex a pair
const region = [[0, 0], [9, 1], [10, 7], [4, 10], [1, 6]];
const demand = Array.from({ length: 120 }, (_, k) =>
  [(k * 37) % 101, (k * k) % 97].map((v) => v / 10),
);
const coast = Array.from({ length: 600 }, (_, k) => {
  const reach = 4 + Math.sin(0.13 * k) / 2 + ((k * k) % 7) / 20;
  return [Math.cos, Math.sin].map((wave) => 40 + reach * wave((k * Math.PI) / 300));
});
const islet = region.map((at) => at.map((v) => 36 + v / 30));
const map = { type: "MultiPolygon", coordinates: [[coast], [islet]] };

const SHORT = { work: 15_000, rivals: [], iterations: 0 };
/** Each with its number of slices. Maps come last, since code is dropped when it meets a new shape. */
const REQUESTS: [request: object, slices: number][] = [
  [{ region, n: 60, r: 0.65 }, 2],
  [{ region, r: 1.5 }, 2],
  [{ region, n: 12 }, 2],
  [{ region, exclude: "POLYGON((8 0, 12 0, 12 4, 8 0))", r: "200km", crs: "wgs84" }, 2],
  [{ demand, n: 9, r: 1 }, 2],
  [{ demand, sites: "demand", r: 1.4 }, 2],
  [{ region, pack: true, n: 40 }, 2],
  [{ region, pack: true, ratios: Array.from({ length: 200 }, (_, k) => 100 + k) }, 2],
  [{ region: map, n: 150, r: "30km" }, 7],
  [{ region: map, r: "18km", lanes: 2 }, 11],
];

/**
 * Solves a small problem of each kind, so that the first request finds the code compiled. Their
 * lanes stay open, as specimens of the search's classes.
 */
export function warmUp(api: WorkerApi): void {
  for (const [k, [request, slices]] of REQUESTS.entries()) {
    const [keeper, hand] = [`warm-up ${k}`, `warm-up ${k}, hand`];
    const body = new TextEncoder().encode(JSON.stringify(request));
    // A copy from another thread has shapes of its own, and so has all that is built from it.
    const job = structuredClone(unwrap(api.prepare({ body, query: {} }, LIMITS)));
    const hands = job.run.lanes - 1;
    api.open(keeper, job, 0);
    if (hands > 0) api.open(hand, { ...job, data: undefined }, 1);

    let layout: Step["best"];
    let help: Step | undefined;
    for (let slice = 0; slice < slices; slice++) {
      const step = api.step(keeper, { ...SHORT, team: { hands, replicas: help?.replicas } });
      const { best, assignments } = structuredClone(step);
      layout ??= best;
      if (help || assignments?.length) {
        help = structuredClone(
          api.step(hand, { ...SHORT, team: { assignment: assignments?.[0] } }),
        );
      }
    }
    const figures = layout && api.measure(keeper, layout);
    if (layout && figures)
      api.finish(keeper, { shown: { layout, figures }, stop: "steps", warnings: [] });
  }
  keepSpecimens();
}
