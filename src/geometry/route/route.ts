import type { Surface } from "../surface.ts";
import { Stops } from "./stops.ts";
import { ThreeOpt } from "./three-opt.ts";

/** Kicks matter most to short routes, whose faults do not average out, and cost most on long ones. */
const KICKS = { each: 20, most: 1500, timesCount: 500_000 };
/** The most nodes in a stretch that a kick moves. */
const STRETCH = 30;
/** Kicks among this many of the longest edges, which are measured again each round. */
const LEAPS = { edges: 40, rounds: 6, each: 50 };
/** Multiples of these irrationals spread the kicks evenly, with no random numbers. */
const STRIDES = [0.8191725133961645, 0.6710436067037893, 0.5497004779019703];

/** The indices of points, given as x, y, along a short open path. */
export function shortRoute(points: Float64Array, surface?: Surface): number[] {
  // Points that coincide would be one another's only neighbours.
  const byPlace = Array.from({ length: points.length / 2 }, (_, i) => i);
  const compare = (a: number, b: number) =>
    points[2 * a] - points[2 * b] || points[2 * a + 1] - points[2 * b + 1];
  const groups: number[][] = [];
  for (const [k, i] of byPlace.sort(compare).entries()) {
    if (k > 0 && compare(byPlace[k - 1], i) === 0) groups[groups.length - 1].push(i);
    else groups.push([i]);
  }
  const distinct = Float64Array.from(groups.flatMap(([i]) => [points[2 * i], points[2 * i + 1]]));
  return routeThrough(distinct, surface).flatMap((index) => groups[index]);
}

/** The greedy path, shortened by 3-opt, then kicked and shortened again a counted number of times. */
function routeThrough(points: Float64Array, surface?: Surface): number[] {
  const count = points.length / 2;
  if (count < 3) return Array.from({ length: count }, (_, i) => i);
  const stops = new Stops(points, surface);
  const search = new ThreeOpt(stops);
  const { tour } = search;
  search.descend();

  const stretch = Math.min(STRETCH, (count - 1) >> 1);
  const kicks = Math.min(KICKS.most, KICKS.each * count, KICKS.timesCount / count);
  for (let kick = 1; kick <= kicks; kick++) {
    const [at, first, second] = STRIDES.map((stride) => (kick * stride) % 1);
    const start = Math.floor(at * (count + 1));
    search.tryKick(start, Math.ceil(first * stretch), Math.ceil(second * stretch));
  }
  for (let round = 0; round < LEAPS.rounds; round++) reorderClusters(search, stops, round);
  return Array.from({ length: count }, (_, k) => tour.step(stops.depot, k + 1));
}

/** Kicks that cut three of the longest edges, and so move whole clusters. */
function reorderClusters(search: ThreeOpt, stops: Stops, round: number): void {
  const { tour } = search;
  const lengths = Float64Array.from(tour.nodes, (node) => stops.distance(node, tour.step(node, 1)));
  const long = lengths.slice().sort().at(-LEAPS.edges) ?? 0;
  const starts = [stops.depot, ...tour.nodes.filter((_, place) => lengths[place] > long)];
  for (let kick = round * LEAPS.each; kick < (round + 1) * LEAPS.each; kick++) {
    const [start, ...others] = STRIDES.map((stride) => {
      const node = starts[Math.floor(((kick * stride) % 1) * starts.length)];
      // Since the edges were measured, this part of the tour may have turned round.
      const before = tour.step(node, -1);
      return stops.distance(before, node) > stops.distance(node, tour.step(node, 1))
        ? before
        : node;
    });
    const [first, second] = others.map((node) => tour.stepsTo(start, node)).sort((a, b) => a - b);
    if (first > 0 && second > first && second < stops.depot)
      search.tryKick(start, first, second - first);
  }
}
