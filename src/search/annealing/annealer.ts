import { norm, type Point } from "../../geometry/rings.ts";
import type { Disc } from "../../geometry/surface.ts";
import { mapped } from "../../geometry/vertices.ts";
import { WORK } from "../../geometry/work.ts";
import type { AreaRun } from "../area-run.ts";
import { centerOf, nearestTo } from "../moves.ts";
import type { Patch } from "../patch.ts";
import type { Task } from "../run.ts";
import { CHART_REACH, type LocalChart } from "./chart.ts";
import { Cluster } from "./cluster.ts";
import { INLAND, Sketch } from "./sketch.ts";

// Lengths are in radii, and areas in their squares.

/** The first temperature, in prices, and the share of the hops after which it is down to 0. */
const HEAT = { first: 0.15, until: 0.87 };
/** For each circle too many, the share by which a hop's price is higher, and at the end. */
const SURCHARGE = { usual: 0.025, last: 0.2 };
/** The share by which the price itself rises with each hop while there are too many. */
const INFLATION = 0.003;
/** Of the spots that lie inland, this share is tried. Elsewhere a disc must be worth so many prices. */
const SPOTS = { inland: 0.04, leastWorth: 1, jitter: 0.3 };
/** How far from its spot a hop moves circles, and how much farther it feels them. */
const HOP_REACH = { least: 3.5, most: 7.5, held: 2.4 };
/** A new circle keeps this far from the nearest. */
const ELBOW_ROOM = 0.95;
/** How far beyond the last of a patch's circles new ones may go, and how near to the end of its range. */
const OUTREACH = { most: 10, fromEdge: 2 };
/** Annealing finds better places for a circle than the mean. */
const PRICE_MARKUP = 1.1;
const LEGS = { first: 5, hop: 10, last: 15 };

/**
 * Rearranges a patch on a sketch of its ground, far faster than exact descents could.
 * Each hop adds a circle or takes one out, and lets those around it settle. Metropolis's rule
 * judges it by the area, less a price for each circle. The price moves so that the count stays.
 */
export class Annealer {
  private readonly run: AreaRun;
  private readonly sketch: Sketch;
  private readonly all: Cluster;
  private readonly near: Cluster;
  /** The indices in `all` of the circles that move in `near`, in order. */
  private readonly slots: number[] = [];

  constructor(run: AreaRun) {
    this.run = run;
    this.sketch = new Sketch(run);
    this.all = new Cluster(run, this.sketch);
    this.near = new Cluster(run, this.sketch);
  }

  /**
   * New centres for a patch whose circles have free arcs of a mean length, from `effort` hops for each
   * spot. They are the old ones if the count does not come back.
   */
  *anneal(patch: Patch, chart: LocalChart, freeArc: number, effort: number): Task<Float64Array> {
    const { run, all, sketch } = this;
    const { random } = run;
    // One circle more would add about its area times the share of the rims that is free.
    const guess = (PRICE_MARKUP * freeArc) / (2 * chart.unit);
    if (!(guess > 0 && chart.reach > CHART_REACH.least)) return patch.centers;
    this.load(patch, chart);
    const quota = all.count;
    const spots = sketch.spots((share) =>
      share > INLAND ? random.chance(SPOTS.inland) : Math.PI * share > SPOTS.leastWorth * guess,
    );
    const hops = effort * spots.length;
    all.settle(LEGS.first);
    for (let hop = 0, price = guess; hop < hops * (all.count === quota ? 1 : 2); hop++) {
      const surplus = all.count - quota;
      const heat = HEAT.first * Math.max(0, 1 - hop / hops / HEAT.until);
      price *= 1 + INFLATION * Math.sign(surplus);
      const surcharge = (heat > 0 ? SURCHARGE.usual : SURCHARGE.last) * surplus;
      const { x, y } = spots[random.below(spots.length)];
      const [dx, dy] = random.step(SPOTS.jitter);
      const adds = hop < hops ? random.chance(0.5) : surplus < 0;
      this.hop({ x: x + dx, y: y + dy }, adds, price * (1 + surcharge), price * heat);
      if (run.isPauseDue()) yield;
    }
    all.settle(LEGS.last);
    run.work += (sketch.discs.known + sketch.lenses.known) * WORK.brush;
    return all.count === quota ? mapped(all.centers, chart.toPlane) : patch.centers;
  }

  private load({ scene, centers, range }: Patch, chart: LocalChart): void {
    const { all } = this;
    const { fixed } = scene;
    const holes: Disc[] = [];
    all.count = 0;
    for (let at = 0; at < fixed.length; at += 3) {
      const [x, y] = chart.fromPlane(fixed[at], fixed[at + 1]);
      if (fixed[at + 2] > 0) holes.push({ x, y, r: fixed[at + 2] / chart.r });
      else all.add(x, y);
    }
    all.held = all.count;
    let extent = 0;
    for (let at = 0; at < centers.length; at += 2) {
      const [x, y] = chart.fromPlane(centers[at], centers[at + 1]);
      all.add(x, y);
      extent = Math.max(extent, norm(x, y));
    }
    const room = Math.max(0, range / chart.unit - OUTREACH.fromEdge);
    this.sketch.draw(chart, Math.min(room, extent + OUTREACH.most), holes);
  }

  private hop(spot: Point, adds: boolean, price: number, temperature: number): void {
    const { near } = this;
    const { random } = this.run;
    this.gather(spot, random.between(HOP_REACH.least, HOP_REACH.most));
    const { centers } = near;
    if (!adds && centers.length === 0) return;
    const bar = near.measure() + (adds ? price : -price) + temperature * Math.log(random.next());
    const nearest = nearestTo(centers, spot);
    if (adds) {
      const { x, y } = clearOf(spot, centerOf(centers, nearest));
      near.add(x, y);
    } else near.remove(near.held + nearest);
    if (near.settle(LEGS.hop, bar) > bar) this.scatter();
  }

  private gather({ x, y }: Point, reach: number): void {
    const { near, slots } = this;
    const { points, held, count } = this.all;
    near.count = slots.length = 0;
    for (let i = 0; i < count; i++) {
      const squared = (points[2 * i] - x) ** 2 + (points[2 * i + 1] - y) ** 2;
      if (squared > (reach + HOP_REACH.held) ** 2) continue;
      if (i >= held && squared < reach * reach) slots.push(i);
      else near.add(points[2 * i], points[2 * i + 1]);
    }
    near.held = near.count;
    for (const i of slots) near.add(points[2 * i], points[2 * i + 1]);
    this.run.work += WORK.call + 2 * count * WORK.multiply;
  }

  /** Writes a hop back, with its circle more or fewer. */
  private scatter(): void {
    const { all, slots } = this;
    const { centers } = this.near;
    if (centers.length > 2 * slots.length) {
      slots.push(all.count);
      all.add(0, 0);
    }
    for (let k = 0; 2 * k < centers.length; k++) {
      all.points[2 * slots[k]] = centers[2 * k];
      all.points[2 * slots[k] + 1] = centers[2 * k + 1];
    }
    if (centers.length < 2 * slots.length) all.remove(slots[slots.length - 1]);
  }
}

/** A point, pushed away from a centre that is too near. */
function clearOf(point: Point, { x, y }: Point): Point {
  const stretch = ELBOW_ROOM / norm(point.x - x, point.y - y);
  return stretch > 1 && stretch < Infinity
    ? { x: x + stretch * (point.x - x), y: y + stretch * (point.y - y) }
    : point;
}
