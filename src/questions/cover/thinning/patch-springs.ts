import type { Corner } from "../../../geometry/corners.ts";
import { placeDiscs, type Scene } from "../../../geometry/measure/scene.ts";
import { PieceCorners } from "../../../geometry/piece-corners.ts";
import { norm } from "../../../geometry/rings.ts";
import type { Disc } from "../../../geometry/surface.ts";
import { WORK } from "../../../geometry/work.ts";
import type { AreaRun } from "../../../search/area-run.ts";
import { Confinement } from "../../../search/confinement.ts";
import type { Gap } from "../../../search/gaps.ts";
import { Minimizer, type Objective } from "../../../search/minimizer.ts";
import type { Task } from "../../../search/run.ts";
import { Constraints } from "../springs/constraints.ts";

/** Springs aim for a radius this much smaller, so that they reach a full cover in finite time. */
const SLACK = 3e-4;
/** Corners nearer to a centre than this, in radii, stay covered through one round. */
const CORE = 0.77;
const MAX_STEP = 0.2;
/** A descent ends when a step gains less than this share of the energy that it began with. */
const LEAST_GAIN = 0.01;
/** A round must bring the energy down to this share. */
const LEAST_PROGRESS = 0.9;
/** A round that brings it down to this share earns another, up to so many beyond those allowed. */
const EXTRA = { progress: 0.3, rounds: 4 };

/** How long springs are given. A round finds the corners anew, and descends for so many steps. */
interface Allowance {
  rounds: number;
  steps: number;
  /** In squared radii: they give up once the energy looks sure to stay above this. */
  hope: number;
}

/**
 * Springs on the corners of one patch, built for speed: they feel only near neighbours, and put
 * centres back where they may stand only between rounds. Within one, those at a wall slide along it.
 */
export class PatchSprings implements Objective {
  /** The corner that lay farthest beyond a rim, when they were last found. */
  worst: Gap = { x: 0, y: 0, excess: 0 };
  private readonly run: AreaRun;
  private readonly minimizer: Minimizer;
  private readonly confinement: Confinement;
  private readonly corners = new PieceCorners(CORE);
  private readonly constraints = new Constraints();
  private scene: Scene;
  private r = 0;
  /** The radius on the plane, roughly. */
  private unit = 0;
  /** Each disc as x, y and squared radius, less the slack; and its offset from its centre. */
  private discs: Float64Array = new Float64Array(0);
  private offsets: Float64Array = new Float64Array(0);

  constructor(run: AreaRun) {
    this.run = run;
    this.scene = run.scene;
    this.minimizer = new Minimizer(run, this);
    this.confinement = new Confinement(run);
  }

  /** Takes up a patch, outside whose `view` no gap can open. */
  load(scene: Scene, r: number, view: Disc): void {
    const { outline } = this.run.domain;
    const visits = outline.visits;
    this.scene = scene;
    this.r = r;
    this.unit = r * (scene.surface?.scale(view.x, view.y) ?? 1);
    this.corners.piece.cut(outline, view);
    this.run.work += (outline.visits - visits) * 3 * WORK.visit;
  }

  /**
   * Moves `centers` to close their gaps, and returns the energy that is left, in squared radii: 0
   * for a full cover.
   */
  *settle(centers: Float64Array, { rounds, steps, hope }: Allowance): Task<number> {
    const { minimizer, unit } = this;
    for (let round = 0, last = Infinity; ; round++) {
      if (this.attach(centers, false) <= 0) return this.attach(centers, true) <= 0 ? 0 : Infinity;
      if (round === 0) minimizer.start(centers, MAX_STEP * unit);
      else minimizer.resume(centers);
      const energy = Math.max(minimizer.value / unit ** 2, Number.MIN_VALUE);
      const progress = energy / last;
      const isOver = round >= rounds + (progress < EXTRA.progress ? EXTRA.rounds : 0);
      const isStuck = isOver || (round > 1 && progress > LEAST_PROGRESS);
      if (isStuck || (energy > 1.5 * hope && energy * progress > hope)) return energy;
      last = energy;
      yield* minimizer.descend({ gain: LEAST_GAIN * minimizer.value, floor: 0, steps });
      centers.set(minimizer.x);
    }
  }

  evaluate(centers: Float64Array, gradient: Float64Array): number {
    const { constraints, discs, offsets } = this;
    for (let i = 0; 2 * i < centers.length; i++) {
      discs[3 * i] = centers[2 * i] + offsets[2 * i];
      discs[3 * i + 1] = centers[2 * i + 1] + offsets[2 * i + 1];
    }
    const energy = constraints.strain(discs, this.unit);
    for (let i = 0; 2 * i < centers.length; i++) {
      gradient[2 * i] = constraints.forces[3 * i];
      gradient[2 * i + 1] = constraints.forces[3 * i + 1];
    }
    this.confinement.slide(gradient, centers.length / 2);
    this.run.work += WORK.call + constraints.count * WORK.constraint;
    return constraints.greatest < 0.7 * SLACK * this.unit ? 0 : energy;
  }

  /** Puts a spring on each corner that a member holds. Returns the widest gap's excess. */
  private attach(centers: Float64Array, checksAll: boolean): number {
    const { constraints, corners, run, r } = this;
    const n = centers.length / 2;
    this.confinement.confine(centers);
    const discs = placeDiscs(this.scene, centers, r, run.insetAt(r));
    if (discs.length === 0) return Infinity;
    const worst = { x: 0, y: 0, excess: -Infinity };
    constraints.count = 0;
    corners.forEach(discs, checksAll ? discs.length / 3 : n, (corner: Corner) => {
      const { disc, rival } = corner;
      if (disc < n || (rival >= 0 && rival < n)) constraints.add(corner, discs);
      const excess = norm(corner.x, corner.y) - discs[3 * disc + 2];
      if (excess <= worst.excess) return;
      worst.x = discs[3 * disc] + corner.x;
      worst.y = discs[3 * disc + 1] + corner.y;
      worst.excess = excess;
    });
    this.worst = worst;
    this.keep(discs, centers);
    run.work += corners.work + 5 * WORK.call + discs.length * WORK.glance;
    return worst.excess;
  }

  private keep(discs: Float64Array, centers: Float64Array): void {
    if (this.offsets.length < centers.length) this.offsets = new Float64Array(2 * centers.length);
    for (let at = 2; at < discs.length; at += 3) discs[at] = (discs[at] * (1 - SLACK)) ** 2;
    for (let i = 0; 2 * i < centers.length; i++) {
      this.offsets[2 * i] = discs[3 * i] - centers[2 * i];
      this.offsets[2 * i + 1] = discs[3 * i + 1] - centers[2 * i + 1];
    }
    this.discs = discs;
  }
}
