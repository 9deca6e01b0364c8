import { padded, rectangle } from "../../../geometry/box.ts";
import { Kernel } from "../../../geometry/kernel.ts";
import { placeDisc } from "../../../geometry/measure/scene.ts";
import type { Point } from "../../../geometry/rings.ts";
import type { Disc } from "../../../geometry/surface.ts";
import { WORK } from "../../../geometry/work.ts";
import { Anchors } from "../../../search/anchors.ts";
import { Confinement } from "../../../search/confinement.ts";
import { Minimizer, type Objective, type Until } from "../../../search/minimizer.ts";
import type { Task } from "../../../search/run.ts";
import { circlesIn, type SpillRun, searchGroundOf } from "../problem.ts";
import { type Areas, costOf, type Penalty, slopesOf } from "./penalty.ts";

/** The circles that move, and all that they can meet. */
export interface Surround {
  /** Images of the circles that stand still. */
  held: Disc[];
  anchors: Point[];
  /** What to add to the areas found here, to get those of the whole layout. */
  offset: Areas;
}

/** The longest step, in median radii. */
const MAX_STEP = 0.15;

/**
 * Lets centres and radii settle together. The kernel gives the covered area once within the region
 * and once in the whole plane; the difference is what spills, and so it is with their gradients.
 * The variables are all centres, then all radii.
 */
export class JointDescent implements Objective {
  /** As of the last evaluation. */
  areas: Areas = { uncovered: 0, spilt: 0 };
  private readonly run: SpillRun;
  private readonly within: Kernel;
  private readonly everywhere: Kernel;
  private readonly confinement: Confinement;
  private readonly minimizer: Minimizer;
  private readonly anchors = new Anchors();
  private readonly surround: Surround = { held: [], anchors: [], offset: this.areas };
  private penalty!: Penalty;
  private isSizing = false;
  private discs = new Float64Array(0);
  private pulls = new Float64Array(0);

  constructor(run: SpillRun) {
    const { rings, r } = run.problem;
    const sphere = searchGroundOf(run.problem);
    this.run = run;
    this.within = new Kernel(rings, { sphere });
    this.everywhere = new Kernel([rectangle(padded(run.domain.outline.box, 8 * r + 8))], {
      sphere,
    });
    this.confinement = new Confinement(run);
    this.minimizer = new Minimizer(run, this);
  }

  /** Takes circles, and returns their areas. Unless `isSizing`, their radii stay as they are. */
  load(circles: readonly Disc[], surround: Surround, penalty: Penalty, isSizing: boolean): Areas {
    const n = circles.length;
    const x = new Float64Array(3 * n);
    Object.assign(this.surround, surround);
    this.penalty = penalty;
    this.isSizing = isSizing;
    this.discs = new Float64Array(3 * (n + surround.held.length));
    this.pulls = new Float64Array(3 * n);
    [...circles, ...surround.held].forEach((disc, i) => {
      [this.discs[3 * i], this.discs[3 * i + 1], this.discs[3 * i + 2]] = [disc.x, disc.y, disc.r];
      if (i < n) [x[2 * i], x[2 * i + 1], x[2 * n + i]] = [disc.x, disc.y, disc.r];
    });
    this.anchors.load(surround.anchors, this.discs);
    this.run.work += 10 * WORK.call + surround.anchors.length * 10 * WORK.glance;
    this.minimizer.start(x, MAX_STEP * (x.slice(2 * n).sort()[n >> 1] ?? 0));
    return this.areas;
  }

  /** Descends, and gives the circles where they come to rest, with the cost there. */
  *descend(until: Until): Task<{ circles: Disc[]; cost: number }> {
    const { minimizer } = this;
    const cost = yield* minimizer.descend(until);
    const n = minimizer.x.length / 3;
    const [centers, radii] = [minimizer.x.subarray(0, 2 * n), minimizer.x.subarray(2 * n)];
    return { circles: circlesIn({ centers, radii, r: 0 }), cost };
  }

  evaluate(x: Float64Array, gradient: Float64Array): number {
    const { within, everywhere, discs, pulls, run, penalty, surround } = this;
    const { problem } = run;
    const { max } = problem.sizes;
    // A disc that the inset leaves nothing of has no gradient.
    const min = Math.max(problem.sizes.min, 2 * penalty.inset);
    const n = x.length / 3;
    this.confinement.confine(x, n);
    for (let i = 0, at = 2 * n; i < n; i++, at++) {
      x[at] = Math.min(max, Math.max(min, x[at]));
      placeDisc(
        problem,
        discs,
        i,
        x[2 * i],
        x[2 * i + 1],
        x[at] * (1 - penalty.slack) - penalty.inset,
      );
    }
    const ground = searchGroundOf(problem);
    const covered = within.evaluate(discs);
    const all = everywhere.evaluate(discs);
    pulls.fill(0);
    const missed = this.anchors.pull(
      discs,
      within.neighbours,
      pulls.subarray(0, 2 * n),
      pulls.subarray(2 * n),
      ground,
    );
    const { offset } = surround;
    this.areas = {
      uncovered: offset.uncovered - covered + missed,
      spilt: offset.spilt + all - covered,
    };

    const { uncovered: byUncovered, spilt: bySpilt } = slopesOf(penalty, this.areas);
    const slope = (k: number) =>
      bySpilt * everywhere.gradient[k] - (bySpilt + byUncovered) * within.gradient[k];
    for (let i = 0, at = 2 * n; i < n; i++, at++) {
      const byImage = slope(3 * i + 2) + byUncovered * pulls[at];
      // On curved ground a disc grows as it moves, towards the side to which its image is drawn.
      const growth = (2 * byImage) / discs[3 * i + 2] || 0;
      const weight = ground ? ground.scale(discs[3 * i], discs[3 * i + 1]) ** -2 : 1;
      for (let axis = 0; axis < 2; axis++) {
        const drift =
          problem.surface && !ground ? growth * (discs[3 * i + axis] - x[2 * i + axis]) : 0;
        gradient[2 * i + axis] =
          weight * (slope(3 * i + axis) + byUncovered * pulls[2 * i + axis] + drift);
      }
      const isStuck = !this.isSizing || (byImage > 0 ? x[at] <= min : x[at] >= max);
      gradient[at] = isStuck ? 0 : (weight * byImage * discs[3 * i + 2]) / x[at];
    }
    this.confinement.slide(gradient, n);
    run.work += WORK.call + within.work + everywhere.work;
    run.work += (n * (problem.surface ? 5 : 2) + surround.anchors.length) * WORK.glance;
    return costOf(penalty, this.areas);
  }
}
