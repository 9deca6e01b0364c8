import { HEXAGON_AREA } from "../../../geometry/hexagon.ts";
import type { Point } from "../../../geometry/rings.ts";
import type { AreaRun } from "../../../search/area-run.ts";
import { fewerIn } from "../../../search/differences.ts";
import { centerOf, nearestTo } from "../../../search/moves.ts";
import { Patch } from "../../../search/patch.ts";
import type { Task } from "../../../search/run.ts";
import { sharesOf } from "../../../search/shares.ts";
import type { Improver } from "../../../search/sweep.ts";
import type { Ownership, Window } from "../../../search/windows.ts";
import { joined, without } from "../repair.ts";
import { PatchSprings } from "./patch-springs.ts";

/**
 * The least number of circles that may move, at full effort. Easy gains come first. Later ones need the slack of a
 * long stretch of coast, and rows that can bend to bring it together.
 */
const PATCH = { mainland: 80, islands: 20 };
/** The share of that to begin with, and what each failure adds and each success takes away. */
const EFFORT = { least: 0.25, failure: 0.012, success: 0.04 };
/** The mean waste of a circle on a compact mainland, and among islands, where slack cannot travel. */
const WASTE = { mainland: 0.15, islands: 0.35 };
/** In squared radii: the energy of the springs at which an attempt is still worth going on with. */
const HOPE = 0.002;
/** Some attempts only rearrange a few circles, which is what helps among islands. */
const HOP = { effort: 0.8, chance: 0.35, size: 6, hope: 0.06 };

/** Takes circles out of a full cover, one patch at a time, and keeps it full. */
export class Thinner implements Improver {
  readonly name = "thinner";
  readonly choose = fewerIn;
  private readonly run: AreaRun;
  private readonly springs = new Map<AreaRun, PatchSprings>();
  /** From 0 on a mainland to 1 among islands. */
  private scatter = 0;
  private effort = EFFORT.least;

  constructor(run: AreaRun) {
    this.run = run;
  }

  movedTo(run: AreaRun): Thinner {
    return Object.assign(new Thinner(run), { effort: this.effort, scatter: this.scatter });
  }

  restart(): void {
    this.effort = EFFORT.least;
  }

  /** Draws circles by how far their share falls short of a hexagon, as many as that adds up to. */
  *fociOf(layout: Float64Array, r: number, isOwn: Ownership): Task<Point[]> {
    const own: number[] = [];
    for (let at = 0; at < layout.length; at += 2) {
      if (isOwn(layout[at], layout[at + 1])) own.push(layout[at], layout[at + 1]);
    }
    const centers = new Float64Array(own);
    const { random } = this.run;
    const wastes = sharesOf(this.run, centers, r).map((share) =>
      Math.max(1e-3, 1 - share / HEXAGON_AREA),
    );
    yield;
    const draws = wastes.map((waste) => random.weighted(waste ** 2));
    const total = wastes.reduce((sum, waste) => sum + waste, 0);
    const scatter = (total / wastes.length - WASTE.mainland) / (WASTE.islands - WASTE.mainland);
    this.scatter = scatter > 0 ? Math.min(1, scatter) : 0;
    const count = Math.min(wastes.length, Math.ceil(total));
    const least = draws.toSorted()[wastes.length - count];
    const drawn = [...wastes.keys()].filter((i) => draws[i] >= least);
    return drawn.sort((a, b) => wastes[a] - wastes[b]).map((i) => centerOf(centers, i));
  }

  /** Tries to do without the circle at `focus`, by moving those around it. */
  *improve(window: Window, focus: Point): Task {
    const before = window.centers.length;
    yield* this.attempt(window, focus);
    const change = window.centers.length < before ? -EFFORT.success : EFFORT.failure;
    this.effort = Math.min(1, Math.max(EFFORT.least, this.effort + change));
  }

  private *attempt(window: Window, focus: Point): Task {
    const { r, scene } = window;
    const { run } = window.sheet;
    const springs = this.springs.get(run) ?? new PatchSprings(run);
    this.springs.set(run, springs);
    const isHop = this.effort > HOP.effort && run.random.chance(HOP.chance);
    const most = PATCH.mainland + (PATCH.islands - PATCH.mainland) * this.scatter;
    const least = isHop ? HOP.size : Math.max(HOP.size, most * this.effort);
    const size = run.random.count(least, 3 * least);
    const hope = isHop ? HOP.hope : HOPE;
    const unit = r * (scene.surface?.scale(focus.x, focus.y) ?? 1);
    // Circles farther off than so many would reach in a half-disc are on other shores.
    const limit = unit * Math.sqrt(2.5 * size);
    const patch = new Patch(run, window.centers, r, [focus], size, { scene, limit });
    if (patch.members.length === 0) return;
    springs.load(patch.scene, r, { ...focus, r: patch.reach });

    let centers = without(patch.centers, nearestTo(patch.centers, focus));
    const energy = yield* springs.settle(centers, hope);
    if (energy > 1.5 * hope) return;
    if (energy > 0) {
      // The circle goes back where it is missed most. Its neighbours stay drawn in, so the slack
      // that they had is now gathered around it, for a later patch to add to.
      centers = joined(centers, [springs.worst.x, springs.worst.y]);
      if ((yield* springs.settle(centers, HOPE / 2)) > 0) return;
    }
    window.centers = patch.pasteInto(window.centers, centers);
  }
}
