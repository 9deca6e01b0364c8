import type { Point } from "../../../geometry/rings.ts";
import { WORK } from "../../../geometry/work.ts";
import type { Task } from "../../../search/run.ts";
import { closings } from "../places/places.ts";
import { PointTree } from "../point-tree.ts";
import { sampleOutside } from "../samples.ts";
import { circlesOf, fixedAt } from "../score.ts";
import { inTreeOrder } from "../tree-order.ts";
import type { DemandRun } from "./run.ts";

const MOST_REPAIRS = 200;
/** A repair is given up at this many times the most circles allowed. No search saves so many. */
export const HOPELESS = 3;

/** `n` centres at even steps through the demand's weight, after those of `initial`. */
export function spread(run: DemandRun, n: number, pitch: number): Float64Array {
  const { demand, places } = run.problem;
  const { tree, weights } = demand.sample(pitch);
  const centers = [...placed(run, run.problem.initial ?? []).subarray(0, 2 * n)];
  const step = demand.weight / (n - centers.length / 2);
  for (let i = 0, due = step / 2; centers.length < 2 * n; due -= weights[i++ % tree.count]) {
    const at = 2 * (i % tree.count);
    if (due > weights[at / 2] && i < tree.count) continue;
    centers.push(...places.nearest(tree.points[at], tree.points[at + 1]));
    due += step;
  }
  run.work += demand.work + n * WORK.call;
  return Float64Array.from(centers);
}

/** Each centre at the nearest place where it may stand. */
export function placed({ problem }: DemandRun, centers: ArrayLike<number>): Float64Array {
  const result = new Float64Array(centers.length);
  for (let at = 0; at < centers.length; at += 2) {
    result.set(problem.places.nearest(centers[at], centers[at + 1]), at);
  }
  return result;
}

/** Adds a centre near each gap, until the cover is full or there is a `gap` that none can close. */
export function* repaired(
  run: DemandRun,
  start: Float64Array,
): Task<{ centers: Float64Array; gap?: Point }> {
  const { demand, places, ground, r } = run.problem;
  const centers = [...start];
  let open = sampleOutside(demand.sample(r), circlesOf(run.problem, start, r)).tree;
  let gap: Point | undefined;
  for (let round = 1; !gap; round++) {
    for (const { at, place } of closings(places, open, r)) {
      if (place && round < MOST_REPAIRS) centers.push(...place);
      else gap = at;
      run.work += 3 * WORK.call;
      if (run.isPauseDue()) yield;
    }
    if (centers.length / 2 > HOPELESS * run.problem.maxCircles) break;
    const gaps = gap ? [] : run.gaps(Float64Array.from(centers), r);
    if (gaps.length === 0) break;
    open = new PointTree(inTreeOrder(gaps), ground);
  }
  return { centers: Float64Array.from(centers), gap };
}

/** The occupied cells of a honeycomb, which is hard to beat where demand is dense. */
export function honeycomb(run: DemandRun, reach: number): Float64Array {
  const { demand, ground, r, shift } = run.problem;
  const { points } = sampleOutside(demand.sample(r / 4), fixedAt(run.problem, r)).tree;
  let scale = Infinity;
  for (let at = 0; at < points.length; at += 2) {
    scale = Math.min(scale, ground.surface?.scale(points[at], points[at + 1]) ?? 1);
  }
  const side = (reach - shift) * scale * (1 - (ground.surface ? 1e-3 : 1e-9));
  const [width, height] = [Math.sqrt(3) * side, 1.5 * side];
  const taken = new Map<number, Set<number>>();
  const centers: number[] = [];
  for (let at = 0; at < points.length; at += 2) {
    const [x, y] = [points[at], points[at + 1]];
    const columnIn = (row: number) => Math.round(x / width - row / 2) + row / 2;
    const awayIn = (row: number) => (x - columnIn(row) * width) ** 2 + (y - row * height) ** 2;
    const below = Math.floor(y / height);
    const row = awayIn(below) <= awayIn(below + 1) ? below : below + 1;
    const columns = taken.get(row) ?? new Set();
    if (!columns.has(columnIn(row))) centers.push(columnIn(row) * width, row * height);
    taken.set(row, columns.add(columnIn(row)));
  }
  run.work += points.length * 2 * WORK.glance + centers.length * WORK.call;
  return run.problem.places.completed(placed(run, centers), 0);
}
