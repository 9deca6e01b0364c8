import { HEXAGON_AREA } from "../../geometry/hexagon.ts";
import { norm, type Point } from "../../geometry/rings.ts";
import { AreaDescent } from "../../search/area-descent.ts";
import { centerOf } from "../../search/moves.ts";
import { Patch } from "../../search/patch.ts";
import type { Task } from "../../search/run.ts";
import type { CoverRun } from "./problem.ts";
import { joined, without } from "./repair.ts";
import { Springs } from "./springs/springs.ts";
import { closeGaps } from "./springs/tighten.ts";

/** The smallest patch grows by this many circles a round, so that the easy gains come first. */
const PATCH_GROWTH = 3;
const FULL_PATCH = 12;
/** In squared radii: gaps that springs may well close, and a gain not worth another step. */
const CLOSABLE = 0.015;
const NEGLIGIBLE = 1e-4;
/** How often a circle that is plainly needed is still put back anew, to vary the cover. */
const VARIETY = 0.2;

/** Takes circles out of a full cover, one patch at a time, and keeps it full. */
export class Thinner {
  centers: Float64Array = new Float64Array(0);
  r: number;
  private readonly run: CoverRun;
  private readonly descent: AreaDescent;
  private readonly springs: Springs;
  /** Where the circles stood that this round has still to try. */
  private queue: Point[] = [];
  private round = 0;

  constructor(run: CoverRun, r: number) {
    this.run = run;
    this.r = r;
    this.descent = new AreaDescent(run);
    this.springs = new Springs(run);
  }

  /** Tries to do without one circle, and tells whether that worked. */
  *attempt(): Task<boolean> {
    const { run, descent, springs, r } = this;
    if (this.queue.length === 0) this.beginRound();
    const focus = this.queue.pop() as Point;
    const least = Math.min(FULL_PATCH, PATCH_GROWTH * (1 + this.round));
    const patch = new Patch(run, this.centers, r, [focus], run.random.count(least, 4 * least));
    const { scene } = patch;

    const full = descent.load(scene, patch.centers, r);
    const bar = full + CLOSABLE * r * r;
    const gain = NEGLIGIBLE * r * r;
    descent.load(scene, without(patch.centers, nearestTo(patch.centers, focus)), r);
    if ((yield* descent.descend({ gain, floor: full + gain, bar })) < bar) {
      if (yield* this.close(patch, descent.centers)) return true;
    } else if (run.random.chance(VARIETY)) yield* springs.tie(scene, descent.centers, r, patch);
    else return false;

    // The circle goes back where it is missed most. Its neighbours stay drawn in, so the slack that
    // they had is now gathered around it, for a later patch to add to.
    yield* this.close(patch, joined(springs.centers, [springs.worst.x, springs.worst.y]));
    return false;
  }

  /** Takes the centres into the cover, if their gaps can be closed. */
  private *close(patch: Patch, centers: Float64Array): Task<boolean> {
    const isFull = yield* closeGaps(this.springs, patch.scene, centers, this.r, patch);
    if (isFull) this.centers = patch.pasteInto(this.centers, this.springs.centers);
    return isFull;
  }

  /** Draws circles by how far their share falls short of a hexagon, as many as that adds up to. */
  private beginRound(): void {
    const { run, descent, centers } = this;
    descent.load(run.scene, centers, this.r);
    const due = HEXAGON_AREA * (this.r * run.domain.maxScale) ** 2;
    const wastes = Array.from(descent.kernel.areas.subarray(0, centers.length / 2), (area) =>
      Math.max(1e-3, 1 - area / due),
    );
    this.queue = wastes
      .map((waste, i) => ({ ...centerOf(centers, i), draw: run.random.weighted(waste ** 2) }))
      .sort((a, b) => a.draw - b.draw)
      .slice(-Math.ceil(wastes.reduce((sum, waste) => sum + waste, 1)));
    this.round++;
  }
}

function nearestTo(centers: Float64Array, { x, y }: Point): number {
  const distance = (i: number): number => norm(centers[2 * i] - x, centers[2 * i + 1] - y);
  let nearest = 0;
  for (let i = 1; 2 * i < centers.length; i++) if (distance(i) < distance(nearest)) nearest = i;
  return nearest;
}
