import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { regularPolygon } from "../../test/support/oracle-cases.ts";
import type { Bench } from "../harness/bench.ts";
import type { Solution } from "../harness/solve.ts";
import { duration, median, type Row, times } from "../harness/table.ts";

const COASTS = [{ vertices: 1000 }, { vertices: 10_000 }, { vertices: 100_000 }];
/** One request for each goal, in circles that suit a city. */
const QUESTIONS: Record<string, string>[] = [{ n: "100", r: "800" }, { r: "1000" }, { n: "100" }];

export async function* preparation(bench: Bench) {
  yield await growth(bench);
  if (bench.options.region) yield await firstLayout(bench, bench.options.region);
}

async function growth(bench: Bench) {
  const rows: Row[] = [];
  let last = { vertices: 0, ms: 0 };
  for (const { vertices } of bench.select(COASTS, nameOf)) {
    const solutions = await solveFile(bench, nameOf({ vertices }), coast(vertices), QUESTIONS[1]);
    const ms = median(solutions.map(({ preparedMs }) => preparedMs));
    rows.push({
      Vertices: vertices,
      "First layout": duration(median(solutions.map(firstMs))),
      Preparation: duration(ms),
      ...(vertices === 10 * last.vertices && { Growth: times(ms / last.ms) }),
    });
    last = { vertices, ms };
  }
  return {
    title: "Preparation",
    note: "From the bytes of a GeoJSON coastline to the `start` event, and to the first full cover; medians.",
    rows,
  };
}

async function firstLayout(bench: Bench, file: string) {
  const rows: Row[] = [];
  for (const question of QUESTIONS) {
    const solutions = await solveFile(bench, basename(file), readFileSync(file), question);
    const worstMs = Math.max(...solutions.map(firstMs));
    rows.push({
      Request: String(new URLSearchParams(question)),
      Preparation: duration(median(solutions.map(({ preparedMs }) => preparedMs))),
      "First layout": duration(median(solutions.map(firstMs))),
      Worst: duration(worstMs),
    });
  }
  return { title: `First layout of ${basename(file)}`, rows };
}

/** With the least of budgets, a solve ends at its first layout. */
async function solveFile(
  bench: Bench,
  name: string,
  body: Uint8Array,
  question: Record<string, string>,
) {
  const solutions: Solution[] = [];
  for (const seed of bench.seeds(5)) {
    const query = { ...question, budgetMs: "1", seed: String(seed) };
    const solution = await bench.solve({ body, query });
    bench.raw.push({ name, query, preparedMs: solution.preparedMs, firstMs: firstMs(solution) });
    solutions.push(solution);
  }
  return solutions;
}

const nameOf = ({ vertices }: { vertices: number }) => `${vertices} vertices`;
const firstMs = ({ progress }: Solution) => progress[0].elapsedMs;

/** An island about 20 km across, as rough at every scale as its vertices allow. */
function coast(vertices: number): Uint8Array {
  const ring = regularPolygon(vertices, 1).map(([x, y]) => {
    let reach = 1;
    for (let waves = 3; waves < vertices / 4; waves *= 3) {
      reach += Math.sin(waves * (Math.atan2(y, x) + 1)) / (2 * waves);
    }
    return [10 + 0.14 * reach * x, 50 + 0.09 * reach * y].map((degrees) =>
      Number(degrees.toFixed(8)),
    );
  });
  return new TextEncoder().encode(
    JSON.stringify({ type: "Polygon", coordinates: [[...ring, ring[0]]] }),
  );
}
