import { DiscTree } from "../geometry/disc-tree.ts";
import { Kernel } from "../geometry/kernel.ts";
import type { Neighbours } from "../geometry/neighbours.ts";
import { norm, type Point, pointsAlong } from "../geometry/rings.ts";
import type { Surface } from "../geometry/surface.ts";
import { WORK } from "../geometry/work.ts";
import type { AreaRun } from "./area-run.ts";
import { type Gap, spreadOut } from "./gaps.ts";
import type { Task } from "./run.ts";

/** In radii: the size of the disc that feels how thin the region is, and the anchors' spacing. */
const PROBE = 0.2;
/**
 * Where the region fills less of that disc than this, it is thin. A right angle fills a quarter.
 */
const THIN = 0.2;
const MAX_PROBES = 20_000;

/**
 * Points of spikes, slivers and specks. They hold next to no area, so a descent on area would
 * leave them out, but a full cover may not.
 */
export function* findAnchors(run: AreaRun, r: number): Task<Point[]> {
  const { rings } = run.problem;
  const kernel = new Kernel(rings);
  const all = pointsAlong(rings, Math.max(2 * PROBE * r, run.domain.perimeter / MAX_PROBES));
  const probes = all.filter(() => run.random.chance(MAX_PROBES / all.length));

  const thin: Gap[] = [];
  const probe = Float64Array.of(0, 0, PROBE * r);
  for (const { x, y } of probes) {
    probe.set([x, y]);
    const excess = THIN - kernel.evaluate(probe) / (Math.PI * probe[2] ** 2);
    if (excess > 0) thin.push({ x, y, excess });
    run.work += kernel.work + WORK.call;
    if (run.isPauseDue()) yield;
  }
  thin.sort((a, b) => b.excess - a.excess);
  return spreadOut(thin, () => PROBE * r);
}

/** Ties each anchor to its nearest disc, at a cost of the squared distance from the rim. */
export class Anchors {
  /** How fast the last cost falls as all radii grow. */
  byRadius = 0;
  private points: Point[] = [];
  private owners: number[] = [];
  private readonly tree = new DiscTree();

  load(points: Point[], discs: Float64Array): void {
    this.points = discs.length > 0 ? points : [];
    if (points.length > 0) this.tree.build(discs);
    this.owners = this.points.map(({ x, y }) => this.tree.nearest(x, y));
  }

  /** Returns the cost, and adds its derivatives to those by the centres that move, and their radii. Given a `ground`, the cost is taken there, but not its derivatives. */
  pull(
    discs: Float64Array,
    neighbours: Neighbours,
    gradient: Float64Array,
    byRadii?: Float64Array,
    ground?: Surface,
  ): number {
    let cost = 0;
    this.byRadius = 0;
    for (let k = 0; k < this.points.length; k++) {
      const point = this.points[k];
      if (excessOf(point, discs, this.owners[k]) <= 0) continue;
      const i = nearestAround(point, discs, this.owners[k], neighbours);
      const excess = Math.max(0, excessOf(point, discs, i));
      this.owners[k] = i;
      cost += (excess * excess) / (ground?.scale(point.x, point.y) ?? 1) ** 2;
      this.byRadius += 2 * excess;
      if (2 * i >= gradient.length) continue;
      if (byRadii) byRadii[i] -= 2 * excess;
      const force = (2 * excess) / (excess + discs[3 * i + 2]);
      gradient[2 * i] += force * (discs[3 * i] - point.x);
      gradient[2 * i + 1] += force * (discs[3 * i + 1] - point.y);
    }
    return cost;
  }
}

function nearestAround(
  point: Point,
  discs: Float64Array,
  disc: number,
  { start, list }: Neighbours,
): number {
  let nearest = disc;
  for (let k = start[disc]; k < start[disc + 1]; k++) {
    if (excessOf(point, discs, list[k]) < excessOf(point, discs, nearest)) nearest = list[k];
  }
  return nearest;
}

function excessOf({ x, y }: Point, discs: Float64Array, i: number): number {
  return norm(x - discs[3 * i], y - discs[3 * i + 1]) - discs[3 * i + 2];
}
