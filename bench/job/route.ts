import { frameOf } from "../../src/earth/frame.ts";
import type { Position } from "../../src/geometry/rings.ts";
import { inRouteOrder } from "../../src/job/route.ts";
import { Random } from "../../src/search/random.ts";
import type { Bench } from "../harness/bench.ts";
import { duration, median, type Row } from "../harness/table.ts";

const SIDE = 71;
const COUNT = SIDE ** 2;

const CASES = [
  {
    name: "Hexagonal lattice",
    place: (k: number): Position => {
      const row = Math.floor(k / SIDE);
      return [((k % SIDE) + (row % 2) / 2) / SIDE, (row * Math.sqrt(0.75)) / SIDE];
    },
    best: (COUNT - 1) / SIDE,
  },
  {
    name: "Uniform in a square",
    place: (_: number, random: Random): Position => [random.next(), random.next()],
    // Beardwood, Halton and Hammersley's limit for the best tour of many points.
    best: 0.7124 * Math.sqrt(COUNT),
  },
];

export async function* route(bench: Bench) {
  const frame = frameOf({ center: [0, 0], unit: 1 });
  const rows: Row[] = bench
    .select(CASES, ({ name }) => name)
    .map(({ name, place, best }) => {
      const runs = bench.seeds(5).map((seed) => {
        const random = new Random(seed, 0);
        const centers = Array.from({ length: COUNT }, (_, k) => place(k, random));
        const start = performance.now();
        const { routeLength } = inRouteOrder({ centers }, frame);
        return { ms: performance.now() - start, excess: routeLength / best - 1 };
      });
      return {
        Centres: name,
        "Above the best": `${(100 * median(runs.map(({ excess }) => excess))).toFixed(1)}%`,
        Median: duration(median(runs.map(({ ms }) => ms))),
        Worst: duration(Math.max(...runs.map(({ ms }) => ms))),
      };
    });
  yield { title: `Routes through ${COUNT} centres`, note: "The worst run is the cold one.", rows };
}
