import { Kernel } from "../geometry/kernel.ts";
import { placeDisc, placeDiscs } from "../geometry/measure/scene.ts";
import { WORK } from "../geometry/work.ts";
import { Anchors } from "./anchors.ts";
import type { AnchoredScene, AreaRun } from "./area-run.ts";
import { Confinement } from "./confinement.ts";
import { Minimizer, type Objective, type Until } from "./minimizer.ts";
import type { Task } from "./run.ts";

/** The longest step of a centre, in radii. */
const MAX_STEP = 0.4;

/** Lets centres settle where they leave the least area of the plane uncovered. */
export class AreaDescent implements Objective {
  readonly kernel: Kernel;
  private readonly run: AreaRun;
  private readonly confinement: Confinement;
  private readonly minimizer: Minimizer;
  private readonly anchors = new Anchors();
  protected scene: AnchoredScene;
  protected discs = new Float64Array(0);
  protected r = 0;

  constructor(run: AreaRun) {
    this.run = run;
    this.scene = run.scene;
    this.kernel = new Kernel(run.problem.rings);
    this.confinement = new Confinement(run);
    this.minimizer = new Minimizer(run, this);
  }

  /** The centres as they now stand. The array is reused. */
  get centers(): Float64Array {
    return this.minimizer.x;
  }

  get isCutShort(): boolean {
    return this.minimizer.isCutShort;
  }

  /** The length of a moving circle's rim that lies on bare ground, on average. */
  get meanFreeArc(): number {
    const n = this.centers.length / 2;
    return this.kernel.freeArcsOf(n) / n;
  }

  /** Takes a layout, and returns its uncovered area. */
  load(scene: AnchoredScene, centers: Float64Array, r: number): number {
    this.scene = scene;
    this.r = r;
    this.discs = placeDiscs(scene, centers, r);
    this.anchors.load(scene.anchors, this.discs);
    this.run.work += 10 * WORK.call;
    return this.minimizer.start(centers, MAX_STEP * Math.min(r, 1));
  }

  descend(until: Until): Task<number> {
    return this.minimizer.descend(until);
  }

  /**
   * About the radius at which a settled layout could cover all. Near it, the uncovered area falls
   * as the square of the radius that is lacking, and its slope is the length of the free arcs.
   */
  estimateCoverRadius(centers: Float64Array, r: number): number {
    const { scene } = this.run;
    const uncovered = this.load(scene, centers, r);
    const { gradient } = this.kernel;
    const n = centers.length / 2;
    let slope = this.anchors.byRadius;
    for (let i = 0; 3 * i < gradient.length; i++) {
      if (i < n || scene.fixed[3 * (i - n) + 2] === 0) slope += gradient[3 * i + 2];
    }
    return slope > 0 ? r + (2 * Math.max(0, uncovered)) / slope : r;
  }

  evaluate(centers: Float64Array, gradient: Float64Array): number {
    const { kernel, discs, scene, run } = this;
    const n = centers.length / 2;
    this.confinement.confine(centers, n);
    for (let i = 0; i < n; i++) {
      placeDisc(scene, discs, i, centers[2 * i], centers[2 * i + 1], scene.radii?.[i] ?? this.r);
    }
    const uncovered = this.measure(centers, gradient);
    const penalty = this.anchors.pull(discs, kernel.neighbours, gradient);
    this.confinement.slide(gradient, n);
    run.work +=
      WORK.call + kernel.work + (n * (scene.surface ? 4 : 1) + scene.anchors.length) * WORK.glance;
    return uncovered + penalty;
  }

  /** The area of the plane that `discs` leave uncovered, with its gradient. */
  protected measure(centers: Float64Array, gradient: Float64Array): number {
    const { kernel, discs } = this;
    const n = centers.length / 2;
    const covered = kernel.evaluate(discs);
    for (let i = 0; i < n; i++) {
      // On curved ground a disc grows as it moves, towards the side to which its image is drawn.
      const growth = (2 * kernel.gradient[3 * i + 2]) / discs[3 * i + 2];
      for (let axis = 0; axis < 2; axis++) {
        const offset = discs[3 * i + axis] - centers[2 * i + axis];
        gradient[2 * i + axis] = -kernel.gradient[3 * i + axis] - growth * offset;
      }
    }
    return this.run.domain.area - covered;
  }
}

/**
 * The same for ground area, taking the map's scale to be even across each disc. That is not exact
 * enough to tell a full cover by, but it lets a circle be worth the same all over a large map.
 */
export class GroundDescent extends AreaDescent {
  protected override measure(centers: Float64Array, gradient: Float64Array): number {
    const { kernel, discs, scene } = this;
    const n = centers.length / 2;
    kernel.evaluate(discs);
    let uncovered = scene.area;
    for (let i = 0; 3 * i < discs.length; i++) {
      const r = (i >= n && scene.fixed[3 * (i - n) + 2]) || this.r;
      const weight = discs[3 * i + 2] > 0 ? (r / discs[3 * i + 2]) ** 2 : 0;
      uncovered -= weight * kernel.areas[i];
      if (i >= n) continue;
      gradient[2 * i] = -weight * kernel.gradient[3 * i];
      gradient[2 * i + 1] = -weight * kernel.gradient[3 * i + 1];
    }
    return uncovered;
  }
}
