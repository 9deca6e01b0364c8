import { isWide } from "../geometry/map-sides.ts";
import type { Point } from "../geometry/rings.ts";
import { WORK } from "../geometry/work.ts";
import type { AreaRun } from "./area-run.ts";
import { combined, type Difference } from "./differences.ts";
import { spacingOf } from "./domain.ts";
import { longestSides } from "./lattices/sides.ts";
import type { Replica } from "./layout.ts";
import type { Task } from "./run.ts";
import type { Ownership } from "./windows.ts";
import { Window } from "./windows.ts";
import { Zones } from "./zones.ts";

/** A way to improve a layout place by place. */
export interface Improver {
  /** The places worth a try in one round, the most promising last. */
  fociOf(centers: Float64Array, r: number, isOwn: Ownership): Task<Point[]>;
  /** Told that the layout is a new one. */
  restart?(): void;
  /** Works on the window around a focus, which is given on its sheet. */
  improve(window: Window, focus: Point): Task;
  /** The differences in which another layout's side is better. `common` is what both have. */
  choose(differences: Difference[], common: Float64Array, r: number): Set<Difference>;
}

/** The least work between two replicas, and the least for each circle that must then be compared. */
const TURN = { work: 9000, perCircle: 1 };
const TURNS_PER_EPOCH = 14;
/** How many rounds a layout gets. */
const LIFE = { least: 8, circlesPerRound: 60, growth: 1.15, afterCrossing: 1.4 };

const MANY = 100;
const SIDES = 16;

/**
 * Whether a problem of about n circles is best left to a sweep. Fresh starts and whole descents pay
 * for a few circles, and on a polygon whose sides a lattice can be bent to fit.
 */
export function suitsSweep({ problem, domain }: AreaRun, n: number): boolean {
  if (isWide(problem.rings)) return true;
  if (n < MANY || problem.radii) return false;
  const least = 2 * spacingOf(domain, n);
  const sides = longestSides(problem.rings, SIDES).filter(({ length }) => length > least);
  return sides.reduce((sum, { length }) => sum + length, 0) < domain.perimeter / 2;
}

/**
 * Improves one large layout together with the other lanes. Each works in its own zone, and they
 * combine their replicas as they go, so that their gains add up. Nothing waits for a message, and a
 * late or lost one costs only its own changes.
 */
export class Sweep {
  centers: Float64Array;
  r: number;
  /** Counts fresh starts. A replica of a later one replaces the layout. */
  generation = 0;
  /** How many times this layout has been gone over. */
  round = -1;
  private readonly run: AreaRun;
  private readonly improver: Improver;
  private readonly zones: Zones;
  private readonly turnWork: number;
  private foci: Point[] = [];
  private hasCrossed = false;
  private readonly isOwn: Ownership = (x, y) => this.zones.isOwn(x, y, this.r);

  constructor(run: AreaRun, improver: Improver, centers: Float64Array, r: number) {
    const n = centers.length / 2;
    this.run = run;
    this.improver = improver;
    this.centers = centers;
    this.r = r;
    this.zones = new Zones(run, run.problem.n || n, r);
    this.turnWork = Math.max(TURN.work, TURN.perCircle * n);
  }

  restart(centers: Float64Array, r: number, generation = this.generation + 1): void {
    this.centers = centers;
    this.r = r;
    this.generation = generation;
    this.round = -1;
    this.foci = [];
    this.hasCrossed = false;
    this.improver.restart?.();
  }

  /** One lane of each team decides on fresh starts. */
  get isLeader(): boolean {
    return this.zones.own === 0;
  }

  /**
   * Crosses a layout that has had its time with the best known, and then asks for a fresh start. So
   * does any team but the first, at once, since all begin alike.
   */
  needsFreshStart(best: () => Float64Array | undefined): boolean {
    if (!this.isLeader) return false;
    if (this.generation === 0 && this.zones.team > 0) return true;
    const rounds =
      (LIFE.least + this.centers.length / 2 / LIFE.circlesPerRound) *
      LIFE.growth ** this.generation;
    if (this.round >= rounds && !this.hasCrossed) {
      this.hasCrossed = true;
      const other = best();
      if (other) this.combine(other);
    }
    return this.round >= rounds * LIFE.afterCrossing;
  }

  /** Takes in the other lanes' changes, works on one window, and hands out the outcome. */
  *turn(): Task {
    const { run, zones } = this;
    for (const replica of zones.pick(run.replicas.splice(0))) this.takeIn(replica);
    const epoch = zones.enter(Math.floor(run.work / (TURNS_PER_EPOCH * this.turnWork)));
    const end = run.work + this.turnWork;
    while (run.work < end) {
      if (this.foci.length === 0) {
        this.foci = yield* this.improver.fociOf(this.centers, this.r, this.isOwn);
        this.round++;
      }
      yield* this.visitWindow(end);
    }
    const { centers, r, generation } = this;
    if (zones.count > 1)
      run.replica = { centers, r, generation, epoch, team: zones.team, zone: zones.own };
    run.show(centers, r);
  }

  /** Takes the parts of another layout that are better, and on a tie those that `isNewer`. */
  combine(other: Float64Array, isNewer?: (x: number, y: number) => boolean): void {
    const { centers, r } = this;
    this.centers = combined(this.run, [centers, other], r, (differences, common) => {
      for (const each of differences)
        each.isNewer = each.theirs.length > 0 && isNewer?.(each.theirs[0], each.theirs[1]);
      return this.improver.choose(differences, common, r);
    });
  }

  private takeIn(replica: Replica): void {
    if (replica.generation > this.generation) {
      this.restart(replica.centers, replica.r, replica.generation);
    } else if (replica.generation === this.generation) {
      this.r = Math.max(this.r, replica.r);
      this.combine(replica.centers, (x, y) => this.zones.isTheirs(x, y, replica));
    }
  }

  private *improve(window: Window, focus: Point): Task {
    const local = window.sheet.run;
    const start = local.work;
    yield* this.improver.improve(window, window.onSheet(focus));
    if (local !== this.run) this.run.work += local.work - start;
  }

  private *visitWindow(end: number): Task {
    const { run, isOwn, foci, r } = this;
    let window: Window | undefined;
    for (let k = foci.length - 1; k >= 0 && run.work < end; k--) {
      const focus = foci[k];
      const isMine = isOwn(focus.x, focus.y);
      if (isMine) window ??= new Window(run, this.centers, r, focus, isOwn);
      if (isMine && !window?.admits(focus)) continue;
      // A focus in another zone is left to that zone's lane.
      foci.splice(k, 1);
      if (isMine && window) yield* this.improve(window, focus);
    }
    if (window) this.centers = window.toLayout();
    run.work += 1 + foci.length * WORK.glance;
    yield;
  }
}
