import { grown } from "../geometry/half-planes.ts";
import { type Outline, outlineOf } from "../geometry/outline.ts";
import { norm, type Point } from "../geometry/rings.ts";
import { WORK } from "../geometry/work.ts";
import type { AreaRun } from "./area-run.ts";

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

/** Keeps centres where they may stand, by a margin that survives the trip to the user's system. */
export class Confinement {
  private readonly run: AreaRun;
  private readonly outline?: Outline;
  private readonly margin: number;
  private readonly spot = { x: 0, y: 0, room: 0, wallX: 0, wallY: 0 };
  private notes = new Float64Array(0);

  constructor(run: AreaRun) {
    const { allowed, resolution, surface } = run.problem;
    this.run = run;
    this.outline = allowed?.length ? outlineOf(allowed) : undefined;
    this.margin = 2 * (resolution + (surface?.outlineError ?? 0)) * run.domain.maxScale + 1e-14;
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
      this.stepInside(outline);
    }
    this.run.work += (outline.visits - visits) * WORK.visit;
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

/** A copy of the centres, each at its nearest allowed point. */
export function confined(run: AreaRun, centers: Float64Array): Float64Array {
  const copy = centers.slice();
  new Confinement(run).confine(copy);
  return copy;
}
