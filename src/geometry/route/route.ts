import type { Surface } from "../surface.ts";
import { Stops } from "./stops.ts";
import { ThreeOpt } from "./three-opt.ts";

const KICKS = { each: 20, most: 1500 };
/** The most nodes in a stretch that a kick moves. */
const STRETCH = 30;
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
  for (let kick = 1; kick <= Math.min(KICKS.most, KICKS.each * count); kick++) {
    const [at, first, second] = STRIDES.map((stride) => (kick * stride) % 1);
    tour.commit();
    const added = search.kick(
      Math.floor(at * (count + 1)),
      Math.ceil(first * stretch),
      Math.ceil(second * stretch),
    );
    if (search.descend() < added) tour.rollBack();
  }
  return Array.from({ length: count }, (_, k) => tour.step(stops.depot, k + 1));
}
