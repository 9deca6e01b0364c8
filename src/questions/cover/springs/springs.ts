import { NO_DISC } from "../../../geometry/cell-polygon.ts";
import { type Corner, Corners } from "../../../geometry/corners.ts";
import type { Scene } from "../../../geometry/measure/scene.ts";
import { placeDiscs } from "../../../geometry/measure/scene.ts";
import { norm } from "../../../geometry/rings.ts";
import { WORK } from "../../../geometry/work.ts";
import type { AreaRun } from "../../../search/area-run.ts";
import { Confinement } from "../../../search/confinement.ts";
import type { Gap } from "../../../search/gaps.ts";
import { Minimizer, type Objective } from "../../../search/minimizer.ts";
import type { Task } from "../../../search/run.ts";
import { Constraints } from "./constraints.ts";

/** Vertices nearer to a centre than this, in radii, are too far from the rim to matter. */
const CORE = 0.7;
const MAX_STEP = 0.2;

/**
 * A layout's constraints, as springs that pull its gaps shut. Unlike area, they feel a sliver or a speck
 * as keenly as a wide gap, and stay exact as the gap closes.
 *
 * The variables are the centres and, last, a change of the common radius. That is held at 0 unless
 * there is a `tension`, which draws the radius in against the springs.
 */
export class Springs implements Objective {
  readonly minimizer: Minimizer;
  /**
   * The corner that lay farthest beyond a rim when the springs were attached. Not positive: a full cover.
   */
  worst: Gap = { x: 0, y: 0, excess: 0 };
  /** The pull on the radius, as the mean strain of one constraint a circle. */
  tension = 0;
  /** How much smaller than they are the discs are taken to be, as a share of the radius. */
  slack = 0;
  private readonly run: AreaRun;
  private readonly corners: Corners;
  private readonly confinement: Confinement;
  private readonly constraints = new Constraints();
  private n = 0;
  private r = 0;
  /** Each disc as attached: the offset of its image from its centre, and its squared radius. */
  private attached = new Float64Array(0);
  /** 1 for each disc that has the common radius. */
  private grows = new Uint8Array(0);
  /** Each disc now, as x, y and squared radius. */
  private discs: Float64Array = new Float64Array(0);

  constructor(run: AreaRun) {
    this.run = run;
    this.corners = new Corners(run.problem.rings);
    this.confinement = new Confinement(run);
    this.minimizer = new Minimizer(run, this);
  }

  /** The centres as they now stand. The array is reused. */
  get centers(): Float64Array {
    return this.minimizer.x.subarray(0, 2 * this.n);
  }

  /** The common radius as it now stands. */
  get radius(): number {
    return this.r * Math.sqrt(Math.max(this.stretch(this.minimizer.x), 0.01));
  }

  /** Puts a spring on each corner. Returns the springs' energy. */
  *attach(scene: Scene, centers: Float64Array, r: number): Task<number> {
    const { corners, run } = this;
    const start = new Float64Array(centers.length + 1);
    start.set(centers);
    this.n = centers.length / 2;
    this.r = r;
    this.confinement.confine(start, this.n);
    const discs = placeDiscs(scene, start.subarray(0, centers.length), r, run.insetAt(r));
    this.constraints.count = 0;
    this.worst = { x: 0, y: 0, excess: discs.length > 0 ? -Infinity : Infinity };
    corners.load(discs);
    const visit = (corner: Corner) => this.addCorner(corner, discs);
    for (let at = 0; at < discs.length; at += 3) {
      const before = corners.work;
      corners.forEach(at / 3, CORE * discs[at + 2], visit);
      run.work += corners.work - before + 2 * WORK.call;
      if (run.isPauseDue()) yield;
    }
    this.keepDiscs(scene, discs, start);
    return this.minimizer.start(start, MAX_STEP * r);
  }

  /** Makes each constraint's strain its preload, so that the same tension leaves less of a gap. */
  preload(): void {
    this.minimizer.resume();
    this.constraints.preload();
    this.minimizer.resume();
  }

  /** The radius at which the springs would just go slack, if the strained ones stayed the same. */
  restingRadius(): number {
    this.minimizer.resume();
    return Math.sqrt(Math.max(0, this.radius ** 2 + 2 * this.r * this.constraints.meanViolation()));
  }

  evaluate(x: Float64Array, gradient: Float64Array): number {
    const { discs, constraints, attached, grows, n, r } = this;
    this.confinement.confine(x, n);
    const stretch = this.stretch(x);
    const shrink = (1 - this.slack) ** 2;
    for (let i = 0; i < n; i++) {
      discs[3 * i] = x[2 * i] + attached[3 * i];
      discs[3 * i + 1] = x[2 * i + 1] + attached[3 * i + 1];
    }
    for (let i = 0; i < grows.length; i++) {
      discs[3 * i + 2] = attached[3 * i + 2] * shrink * (grows[i] ? stretch : 1);
    }

    const energy = constraints.strain(discs, r);
    const { forces } = constraints;
    let byStretch = 0;
    for (let i = 0; i < grows.length; i++)
      byStretch += grows[i] * forces[3 * i + 2] * attached[3 * i + 2];
    for (let i = 0; i < n; i++) {
      gradient[2 * i] = forces[3 * i];
      gradient[2 * i + 1] = forces[3 * i + 1];
    }
    this.confinement.slide(gradient, n);
    const pull = this.tension * r * Math.sqrt(n);
    gradient[2 * n] = pull && pull + (2 * byStretch) / (r * Math.sqrt(n));
    this.run.work += WORK.call + (constraints.count + grows.length) * WORK.constraint;
    return energy + pull * x[2 * n];
  }

  /** The factor on the squared radius. The variable is scaled to be about as stiff as a centre. */
  private stretch(x: Float64Array): number {
    return 1 + (2 * x[2 * this.n]) / (this.r * Math.sqrt(this.n || 1));
  }

  private addCorner(corner: Corner, discs: Float64Array): void {
    const { disc, rival, secondRival } = corner;
    const x = discs[3 * disc] + corner.x;
    const y = discs[3 * disc + 1] + corner.y;
    const excess = norm(corner.x, corner.y) - discs[3 * disc + 2];
    if (excess > this.worst.excess) this.worst = { x, y, excess };
    const isFirstVisit = [rival, secondRival].every((other) => other === NO_DISC || other > disc);
    if (isFirstVisit) this.constraints.add(corner, discs);
  }

  private keepDiscs({ fixed, radii }: Scene, discs: Float64Array, centers: Float64Array): void {
    const { n } = this;
    this.discs = discs;
    this.attached = discs.slice();
    this.grows = new Uint8Array(discs.length / 3);
    for (let i = 0; i < this.grows.length; i++) {
      this.attached[3 * i + 2] **= 2;
      this.grows[i] = (i < n ? !radii : fixed[3 * (i - n) + 2] === 0) ? 1 : 0;
      if (i >= n) continue;
      this.attached[3 * i] -= centers[2 * i];
      this.attached[3 * i + 1] -= centers[2 * i + 1];
    }
  }
}
