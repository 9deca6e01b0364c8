import { dot, farthestFrom, inSpace, minus, unit } from "../geometry/sphere.ts";
import type { Vector } from "../geometry/surface.ts";
import type { AreaRun } from "./area-run.ts";
import type { Replica } from "./layout.ts";
import { chordsOf, samplesOf } from "./samples.ts";

/** A zone with fewer circles would cramp the patches in it. */
const LEAST_CIRCLES = 200;
/** How far the borders move from one epoch to the next, in zones. */
const DRIFT = 0.3;
const MAX_MARKS = 4000;
/** In radii: circles this near a border stand still, so that changes on its two sides never meet. */
const BUFFER = 1.4;

/**
 * Shares a region out among lanes, in strips across its long axis that hold equal lengths of
 * outline. The borders drift from epoch to epoch. A lane takes over new ground only once its
 * last owner has been heard from in that epoch, and so has handed in its changes.
 */
export class Zones {
  readonly own: number;
  /** Lanes form teams of one for each zone, and each team has a layout of its own. */
  readonly team: number;
  readonly count: number;
  private readonly run: AreaRun;
  private readonly axis: Vector;
  /** Where the work lies along the axis: points of the outline, in order. */
  private readonly marks: Float64Array;
  /** The latest epoch that the zone before this one has been heard from in. */
  private heard = 0;
  private epoch = 0;
  private picks = 0;

  /** Where there are too few circles for a zone each, lanes form several teams. */
  constructor(run: AreaRun, circles: number, r: number) {
    const { lane, lanes } = run.options;
    const samples = samplesOf(run);
    const end = farthestFrom(samples[0], samples);
    this.run = run;
    let count = Math.max(1, Math.min(lanes, Math.floor(circles / LEAST_CIRCLES)));
    while (lanes % count > 0) count--;
    this.count = count;
    this.team = Math.floor(lane / count);
    this.own = lane % this.count;
    this.axis = unit(minus(farthestFrom(end, samples), end));
    const length = Math.max(r, run.domain.perimeter / MAX_MARKS);
    const coast = count > 1 ? chordsOf(run, length).map(([{ x, y }]) => this.along(x, y)) : [];
    this.marks = Float64Array.from(
      samples.map((sample) => dot(sample, this.axis)).concat(coast),
    ).sort();
  }

  /** Moves on to an epoch, unless a later one has begun, and returns the present one. */
  enter(epoch: number): number {
    this.epoch = Math.max(this.epoch, epoch);
    return this.epoch;
  }

  /**
   * Picks the replicas worth combining: that of the zone whose ground this one inherits, and of one
   * that is 2, 4, 8, … zones back, in turn. So news reaches every lane in a few turns.
   */
  pick(replicas: Replica[]): Replica[] {
    const { count, own, team } = this;
    const far = 2 ** (1 + (this.picks++ % Math.max(1, Math.ceil(Math.log2(count)) - 1)));
    return [1, far].flatMap((back) => {
      const replica = replicas.findLast(
        (each) => each.team === team && (each.zone + back) % count === own,
      );
      if (!replica) return [];
      if (back === 1) this.heard = replica.epoch;
      this.enter(replica.epoch);
      return [replica];
    });
  }

  /** Whether this lane may now move a circle of radius `r` that stands here. */
  isOwn(x: number, y: number, r: number): boolean {
    if (this.count === 1) return true;
    const along = this.along(x, y);
    const behind = this.rankOf(along - BUFFER * r);
    const ahead = this.rankOf(along + BUFFER * r);
    const holds = (epoch: number) =>
      this.zoneAt(behind, epoch) === this.own && this.zoneAt(ahead, epoch) === this.own;
    return holds(this.epoch) && (this.heard === this.epoch || holds(this.epoch - 1));
  }

  /** Whether the sender of a replica had the say over a place, and this lane has not. */
  isTheirs(x: number, y: number, { zone, epoch }: Replica): boolean {
    return zone !== this.own && this.zoneAt(this.rankOf(this.along(x, y)), epoch) === zone;
  }

  private along(x: number, y: number): number {
    return dot(inSpace(this.run.problem.surface, x, y), this.axis);
  }

  private zoneAt(rank: number, epoch: number): number {
    return Math.floor(rank * this.count + epoch * DRIFT) % this.count;
  }

  /** The share of the marks that lie before a place on the axis. */
  private rankOf(along: number): number {
    const { marks } = this;
    let low = 0;
    for (let high = marks.length - 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (marks[middle] < along) low = middle + 1;
      else high = middle;
    }
    return low / marks.length;
  }
}
