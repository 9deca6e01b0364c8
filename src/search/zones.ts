import { isWide, sidesOf, twoSided } from "../geometry/map-sides.ts";
import { cut, depthInHalf, type HalfPlane, opposite } from "../geometry/overlay/cut.ts";
import { countVertices, type Point, type Rings } from "../geometry/rings.ts";
import { farthestFrom, minus, unit } from "../geometry/sphere.ts";
import type { Vector } from "../geometry/surface.ts";
import { WORK } from "../geometry/work.ts";
import type { AreaProblem, AreaRun } from "./area-run.ts";
import { centerOf } from "./moves.ts";
import { chordsOf } from "./samples.ts";

/** The part of the plane that one lane works on: what lies in both half-planes, or in either. */
export interface Zone {
  from: HalfPlane;
  to: HalfPlane;
  isUnion: boolean;
}

/** How far the borders move from one epoch to the next, in zones. */
const DRIFT = 0.15;
/** Most work lies along the outline. Circles mark the rest, which also bounds how many a zone holds. */
const MARKS = { mostOnOutline: 3000, circlesForEach: 0.5, leastCircles: 200 };
/** In radii: a centre this far inside a border has all its disc inside, and as far outside, none. */
const BUFFER = 1.15;

/**
 * Shares a region out in strips across its long axis, or a wide one in wedges between meridians,
 * which look the same on both sides of its map. The borders drift from epoch to epoch.
 */
export class Zones {
  /** Absent for wedges. */
  private readonly axis?: Vector;
  /** Where the work lies, in order: along the axis, or as angles. */
  private readonly marks: Float64Array;

  constructor(run: AreaRun, centers: Float64Array, r: number) {
    const points = marksOf(run, centers, r).map(({ x, y }): Vector => [x, y, 0]);
    const end = farthestFrom(points[0], points);
    const axis = isWide(run.problem.rings)
      ? undefined
      : unit(minus(farthestFrom(end, points), end));
    this.axis = axis;
    this.marks = Float64Array.from(points, ([x, y]) =>
      axis ? axis[0] * x + axis[1] * y : Math.atan2(y, x),
    ).sort();
  }

  /**
   * So many zones. After a layout's first epoch, the ground that each gives up lies fallow while the
   * last changes there come in, and its neighbour takes that over in the next.
   */
  draw(count: number, epoch: number, isFirst: boolean): Zone[] {
    const { marks, axis } = this;
    const markAt = (zones: number) => {
      const index = Math.floor(((zones / count) % 1) * marks.length);
      return axis && index === 0 ? -Infinity : marks[index];
    };
    return Array.from({ length: count }, (_, k) => {
      const from = markAt(k + epoch * DRIFT);
      const to = markAt(k + 1 + (isFirst ? epoch : epoch - 1) * DRIFT);
      const isUnion = axis ? to < from : Math.sin(to - from) < 0;
      return { from: this.beyond(from), to: opposite(this.beyond(to)), isUnion };
    });
  }

  private beyond(mark: number): HalfPlane {
    const { axis } = this;
    return axis
      ? { nx: axis[0], ny: axis[1], offset: mark }
      : { nx: -Math.sin(mark), ny: Math.cos(mark), offset: 0 };
  }
}

function marksOf(run: AreaRun, centers: Float64Array, r: number): Point[] {
  const coast = chordsOf(run, Math.max(r, run.domain.perimeter / MARKS.mostOnOutline)).map(
    ([from]) => from,
  );
  const n = centers.length / 2;
  const count = Math.max(MARKS.leastCircles, Math.ceil(MARKS.circlesForEach * coast.length));
  return coast.concat(
    Array.from({ length: count }, (_, k) => centerOf(centers, Math.floor((k * n) / count))),
  );
}

/** Whether a circle lies wholly in a zone. Only such circles move, so changes in two zones never meet. */
export function holds(run: AreaRun, zone: Zone, x: number, y: number, r: number): boolean {
  return groundDepthIn(run, zone, x, y) > BUFFER * r;
}

/** The circles that may reach into a zone, and the others. */
export function splitBy(run: AreaRun, zone: Zone, centers: Float64Array, r: number) {
  const sorted = new Float64Array(centers.length);
  let [front, back] = [0, centers.length];
  for (let at = 0; at < centers.length; at += 2) {
    const isNear = groundDepthIn(run, zone, centers[at], centers[at + 1]) > -BUFFER * r;
    if (isNear) front += 2;
    else back -= 2;
    const to = isNear ? front - 2 : back;
    sorted[to] = centers[at];
    sorted[to + 1] = centers[at + 1];
  }
  run.work += (centers.length / 2) * WORK.glance;
  return { near: sorted.slice(0, front), far: sorted.subarray(front) };
}

/** A zone's part of the problem, as a problem of its own. */
export function problemIn(run: AreaRun, zone: Zone, r: number): AreaProblem {
  const { rings, allowed, fixed, area, n, resolution, precision } = run.problem;
  const reaches = (at: number) =>
    groundDepthIn(run, zone, fixed[at], fixed[at + 1]) > -BUFFER * (fixed[at + 2] || r);
  const region = regionIn(zone, rings);
  run.work += (countVertices(rings) + fixed.length / 3) * WORK.glance;
  return {
    ...{ area, n, r, resolution, precision },
    rings: region,
    allowed: allowed === rings ? region : allowed && regionIn(zone, allowed),
    fixed: fixed.filter((_, at) => reaches(at - (at % 3))),
  };
}

function regionIn(zone: Zone, region: Rings): Rings {
  if (!isWide(region)) return ringsIn(zone, region);
  const sides = sidesOf(region);
  return twoSided(
    sides.map(({ share, sheet }) => ({ share: ringsIn(zone, share), sheet: ringsIn(zone, sheet) })),
    sides[0].equator,
  );
}

function ringsIn({ from, to, isUnion }: Zone, rings: Rings): Rings {
  if (!isUnion) return cut(cut(rings, from), to);
  return cut(rings, from).concat(cut(cut(rings, to), opposite(from)));
}

function groundDepthIn({ problem }: AreaRun, { from, to, isUnion }: Zone, x: number, y: number) {
  const [a, b] = [depthInHalf(from, x, y), depthInHalf(to, x, y)];
  return (isUnion ? Math.max(a, b) : Math.min(a, b)) / (problem.surface?.scale(x, y) ?? 1);
}
