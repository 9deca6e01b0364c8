import { grown } from "../geometry/half-planes.ts";
import { isWide, sideAt, sidesOf } from "../geometry/map-sides.ts";
import { type Outline, outlineOf } from "../geometry/outline.ts";
import { norm, type Point, type Position, type Rings, type Transform } from "../geometry/rings.ts";
import { RoundPoints } from "../geometry/round-points.ts";
import { mapped } from "../geometry/vertices.ts";
import { WORK } from "../geometry/work.ts";
import type { AreaProblem, AreaRun } from "./area-run.ts";
import { sheetsOf } from "./sheets.ts";

/** Steps along a wall, in margins, that lead out of ever sharper corners. */
const SIDESTEPS = [0, 2, -2, 30, -30, 1000, -1000];

// What is remembered of each centre: a circle that is clear of walls, or the wall that it is at.
const X = 0;
const Y = 1;
const ROOM = 2;
const WALL_X = 3;
const WALL_Y = 4;
const STRIDE = 5;
const AT_WALL = -1;
/** Where centres are rounded, one is this much of its margin from a wall, or on a round point. */
const SAFE_SHARE = 0.95;

const MANY_CENTERS = 1000;

const roundPoints = new WeakMap<Rings, RoundPoints>();

/**
 * Keeps centres where they may stand, by a margin that survives the trip to the user's system. It
 * serves a single map: `confined` and `nearestAllowed` serve any region.
 */
export class Confinement {
  private readonly run: AreaRun;
  private readonly outline?: Outline;
  private readonly roundPoints?: RoundPoints;
  private readonly margin: number;
  private readonly spot = { x: 0, y: 0, room: 0, wallX: 0, wallY: 0 };
  private notes = new Float64Array(0);

  constructor(run: AreaRun, problem: AreaProblem = run.problem) {
    const { allowed, resolution, surface } = problem;
    this.run = run;
    this.outline = allowed?.length ? outlineOf(allowed) : undefined;
    this.roundPoints = roundPointsOf(problem);
    const room = this.roundPoints ? 1 / SAFE_SHARE : 2;
    this.margin = room * (resolution + (surface?.outlineError ?? 0)) * run.domain.maxScale + 1e-14;
  }

  /** The allowed point nearest to (x, y). */
  nearest(x: number, y: number): Point {
    if (!this.outline) return { x, y };
    this.settle(this.outline, x, y);
    return { x: this.spot.x, y: this.spot.y };
  }

  /** Moves each of the first `count` centres to its nearest allowed point. */
  confine(centers: Float64Array, count = centers.length / 2): void {
    const { outline, spot } = this;
    if (!outline) return;
    if (this.notes.length < STRIDE * count) this.notes = grown(this.notes, STRIDE * (count + 8));
    const { notes } = this;
    for (let i = 0, at = 0; i < count; i++, at += STRIDE) {
      const x = centers[2 * i];
      const y = centers[2 * i + 1];
      if (norm(x - notes[at + X], y - notes[at + Y]) < notes[at + ROOM]) continue;
      // In a large layout, most centres lie in the clear circle about the last one settled.
      if (count > MANY_CENTERS && norm(x - spot.x, y - spot.y) < spot.room) {
        notes.set([x, y, spot.room - norm(x - spot.x, y - spot.y)], at);
        continue;
      }
      this.settle(outline, x, y);
      centers[2 * i] = notes[at + X] = spot.x;
      centers[2 * i + 1] = notes[at + Y] = spot.y;
      notes[at + ROOM] = spot.room;
      notes[at + WALL_X] = spot.wallX;
      notes[at + WALL_Y] = spot.wallY;
    }
  }

  /** Takes from a gradient the part that would drive the centres last confined through a wall. */
  slide(gradient: Float64Array, count: number): void {
    if (!this.outline) return;
    const { notes } = this;
    for (let i = 0, at = 0; i < count; i++, at += STRIDE) {
      if (notes[at + ROOM] !== AT_WALL) continue;
      const push = gradient[2 * i] * notes[at + WALL_X] + gradient[2 * i + 1] * notes[at + WALL_Y];
      if (push <= 0) continue;
      gradient[2 * i] -= push * notes[at + WALL_X];
      gradient[2 * i + 1] -= push * notes[at + WALL_Y];
    }
  }

  private settle(outline: Outline, x: number, y: number): void {
    const { spot, margin } = this;
    const visits = outline.visits;
    const foot = outline.nearest(x, y);
    if (foot.distance > 2 * margin && outline.contains(x, y)) {
      spot.x = x;
      spot.y = y;
      spot.room = foot.distance - 2 * margin;
    } else {
      spot.x = foot.x;
      spot.y = foot.y;
      spot.room = AT_WALL;
      spot.wallX = foot.nx;
      spot.wallY = foot.ny;
      if (this.roundPoints) this.stepToSafety(outline, this.roundPoints, x, y);
      else this.stepInside(outline);
    }
    this.run.work += (outline.visits - visits) * WORK.visit;
  }

  /** This margin is wide, so a centre that is already safe must not be moved again. */
  private stepToSafety(outline: Outline, points: RoundPoints, x: number, y: number): void {
    const { spot, margin } = this;
    const depth = outline.depth(x, y);
    if (depth > margin / SAFE_SHARE) spot.room = depth - margin;
    let place: Position = [x, y];
    if (depth < SAFE_SHARE * margin) {
      place = [spot.x + margin * spot.wallX, spot.y + margin * spot.wallY];
      const isRound = depth > -margin && String(points.near(x, y)) === String([x, y]);
      if (isRound) place = [x, y];
      else if (outline.depth(...place) < SAFE_SHARE * margin)
        place = points.near(...place) ?? place;
    }
    [spot.x, spot.y] = place;
  }

  /** Leaves the spot on the wall where the allowed area is too thin to hold the margin. */
  private stepInside(outline: Outline): void {
    const { spot, margin } = this;
    for (const along of SIDESTEPS) {
      const x = spot.x + margin * (spot.wallX + along * spot.wallY);
      const y = spot.y + margin * (spot.wallY - along * spot.wallX);
      if (outline.depth(x, y) < margin / 2) continue;
      spot.x = x;
      spot.y = y;
      return;
    }
  }
}

/** Gives the allowed point nearest to a point of the plane. */
export function nearestAllowed(run: AreaRun): Transform {
  const { rings, allowed, surface } = run.problem;
  const sheets = sheetsOf(run.problem).map(({ problem, flip }) => {
    const confinement = new Confinement(run, problem);
    return (x: number, y: number): Position | undefined => {
      if (problem.allowed?.length === 0) return undefined;
      const given = flip(x, y);
      const spot = confinement.nearest(...given);
      return spot.x === given[0] && spot.y === given[1] ? [x, y] : flip(spot.x, spot.y);
    };
  });
  const sides = sidesOf(rings);
  return (x, y) => {
    if (!allowed) return [x, y];
    const side = sideAt(sides, x, y);
    const own = sheets[side](x, y);
    if (own && (sides.length === 1 || (own[0] === x && own[1] === y))) return own;
    // What lies past the equator is for the other side to judge.
    const spots = [own, sheets[1 - side]?.(x, y)].flatMap((spot) =>
      spot ? [sheets[sideAt(sides, ...spot)](...spot) ?? spot] : [],
    );
    const distanceTo = (spot: Position) => surface?.distance(x, y, ...spot) ?? 0;
    return spots.sort((a, b) => distanceTo(a) - distanceTo(b))[0] ?? [x, y];
  };
}

/** A copy of the centres, each at its nearest allowed point. */
export function confined(run: AreaRun, centers: Float64Array): Float64Array {
  if (isWide(run.problem.rings)) return mapped(centers, nearestAllowed(run));
  const copy = centers.slice();
  new Confinement(run).confine(copy);
  return copy;
}

/** The same, and rounded as the user will get them: what is measured with no inset must be this. */
export function asSent(run: AreaRun, centers: Float64Array): Float64Array {
  const { snap } = run.problem;
  return snap ? mapped(confined(run, mapped(centers, snap)), snap) : confined(run, centers);
}

/** Where rounded centres may stand; nothing if they are not rounded, or may stand anywhere. */
export function roundPointsOf(
  problem: Pick<AreaProblem, "allowed" | "snap" | "surface" | "precision">,
): RoundPoints | undefined {
  const { allowed, snap, surface, precision } = problem;
  if (!allowed?.length || !snap) return undefined;
  const leastDepth = surface?.outlineError ?? -precision;
  const points = roundPoints.get(allowed) ?? new RoundPoints(allowed, snap, leastDepth);
  roundPoints.set(allowed, points);
  return points;
}

/** Where centres may stand, unless that is just the region, or anywhere. */
export function confinesOf({ allowed, rings }: AreaProblem): Rings | undefined {
  return allowed?.length && allowed !== rings ? allowed : undefined;
}
