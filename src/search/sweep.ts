import { isWide } from "../geometry/map-sides.ts";
import { areaOf, type Point, perimeterOf, type Rings } from "../geometry/rings.ts";
import { WORK } from "../geometry/work.ts";
import type { AreaProblem, AreaRun } from "./area-run.ts";
import { Assigner } from "./assigner.ts";
import { combined, type Difference } from "./differences.ts";
import { spacingOf } from "./domain.ts";
import { longestSides } from "./lattices/sides.ts";
import type { Task } from "./run.ts";
import type { Replica } from "./team.ts";
import type { Ownership } from "./windows.ts";
import { Window } from "./windows.ts";
import { holds, splitBy, type Zone } from "./zones.ts";

/** A way to improve a layout place by place. */
export interface Improver {
  /** By which a hand is told to use the same. */
  readonly name: string;
  /** How many rounds a layout is worth: `least`, and one more for so many circles. */
  readonly life: { least: number; circlesPerRound: number };
  /** The places worth a try in one round, the most promising last. */
  fociOf(centers: Float64Array, r: number, isOwn: Ownership): Task<Point[]>;
  /** Told that the layout is a new one. */
  restart?(): void;
  /** Goes on in a run on another zone, with what it has learnt. */
  movedTo(run: AreaRun): Improver;
  /** Works on the window around a focus, which is given on its sheet. */
  improve(window: Window, focus: Point): Task;
  /** The differences in which another layout's side is better. `common` is what both have. */
  choose(differences: Difference[], common: Float64Array, r: number): Set<Difference>;
}

/** The least work between two replicas, and the least for each circle that must then be compared. */
const TURN = { work: 9000, perCircle: 1 };
/** Each layout gets more rounds than the last, and some more once it has been crossed. */
const LIFE = { growth: 1.15, afterCrossing: 1.4 };

const MANY = 100;
const SIDES = 16;

/**
 * Whether a problem of about n circles is best left to a sweep. Fresh starts and whole descents pay
 * for a few circles, and on a polygon whose sides a lattice can be bent to fit.
 */
export function suitsSweep({ problem, team }: AreaRun, n: number): boolean {
  return team.hands > 0 || isMap(problem, n);
}

export function isMap({ rings, radii }: AreaProblem, n: number): boolean {
  if (isWide(rings)) return true;
  if (n < MANY || radii) return false;
  return isRagged(rings, 2 * spacingOf({ area: areaOf(rings), perimeter: perimeterOf(rings) }, n));
}

/** Whether under half of an outline lies in a few straight sides that are longer than `least`. */
export function isRagged(rings: Rings, least = 0): boolean {
  const sides = longestSides(rings, SIDES).filter(({ length }) => length > least);
  return sides.reduce((sum, { length }) => sum + length, 0) < perimeterOf(rings) / 2;
}

/**
 * Improves one large layout. If the lane has hands, it keeps one zone for itself, assigns the others,
 * and combines what comes back. Nothing waits for a message, and a late or lost one costs only its
 * own changes.
 */
export class Sweep {
  centers: Float64Array;
  r: number;
  /** Counts fresh starts. */
  generation = 0;
  protected readonly run: AreaRun;
  protected readonly improver: Improver;
  protected foci: Point[] = [];
  /** How many times this lane has gone over its own zones of this layout. */
  protected ownRound = -1;
  private readonly assigner: Assigner;
  private hasCrossed = false;
  private readonly isOwn: Ownership = (x, y) =>
    !this.zone || holds(this.run, this.zone, x, y, this.r);

  constructor(run: AreaRun, improver: Improver, centers: Float64Array, r: number) {
    this.run = run;
    this.improver = improver;
    this.centers = centers;
    this.r = r;
    this.assigner = new Assigner(run, improver.name);
  }

  /** How many times this layout has been gone over, by the whole team. */
  get round(): number {
    return Math.min(this.ownRound, this.assigner.round);
  }

  /** Where this lane may move circles; everywhere if absent. */
  protected get zone(): Zone | undefined {
    return this.assigner.zone;
  }

  restart(centers: Float64Array, r: number): void {
    this.centers = centers;
    this.r = r;
    this.generation++;
    this.ownRound = -1;
    this.foci = [];
    this.hasCrossed = false;
    this.improver.restart?.();
  }

  /**
   * Crosses a layout that has had its time with the best known, and then asks for a fresh start. So
   * does any team but the first, at once, since all begin alike.
   */
  needsFreshStart(best: () => Float64Array | undefined): boolean {
    if (this.generation === 0 && this.run.options.lane > 0) return true;
    const { least, circlesPerRound } = this.improver.life;
    const rounds =
      (least + this.centers.length / 2 / circlesPerRound) * LIFE.growth ** this.generation;
    if (this.round >= rounds && !this.hasCrossed) {
      this.hasCrossed = true;
      const other = best();
      if (other) this.combine(other);
    }
    return this.round >= rounds * LIFE.afterCrossing;
  }

  /** Takes in the hands' changes, and works for a while in its own zone. */
  *turn(): Task {
    const { run } = this;
    for (const replica of run.team.replicas.splice(0)) this.takeIn(replica);
    this.assigner.update(this);
    const end = run.work + Math.max(TURN.work, (TURN.perCircle * this.centers.length) / 2);
    while (run.work < end) {
      if (this.foci.length === 0) {
        this.foci = yield* this.improver.fociOf(this.centers, this.r, this.isOwn);
        this.ownRound++;
      }
      yield* this.visitWindow(end);
    }
    run.show(this.centers, this.r);
  }

  /** Takes turns for so much work, or until the circles are down to `enough`. */
  *turnFor(work: number, enough: number): Task {
    const end = this.run.work + work;
    while (this.run.work < end && this.centers.length > 2 * enough) yield* this.turn();
  }

  /** Takes the parts of another layout that are better. */
  combine(other: Float64Array): void {
    this.centers = this.combined(this.centers, other);
  }

  /** Takes the parts of a zone's newer layout that are no worse. */
  private takeIn(replica: Replica): void {
    const { centers, zone, r, generation } = replica;
    if (generation !== this.generation || r > this.r) return;
    const { run } = this;
    this.assigner.hear(replica);
    const { near, far } = splitBy(run, zone, this.centers, this.r);
    const taken = this.combined(near, centers, (x, y) => holds(run, zone, x, y, this.r));
    this.centers = new Float64Array(taken.length + far.length);
    this.centers.set(taken);
    this.centers.set(far, taken.length);
  }

  private combined(ours: Float64Array, theirs: Float64Array, isTheirs?: Ownership): Float64Array {
    const { run, r, improver } = this;
    const choose = (differences: Difference[], common: Float64Array) =>
      improver.choose(differences, common, r);
    return combined(run, [ours, theirs], r, choose, isTheirs);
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
