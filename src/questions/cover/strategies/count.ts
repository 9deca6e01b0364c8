import { enclosingDisc } from "../../../geometry/enclosing-disc.ts";
import { isWide } from "../../../geometry/map-sides.ts";
import { proveCover } from "../../../geometry/measure/proof.ts";
import { without } from "../../../geometry/vertices.ts";
import { findAnchors } from "../../../search/anchors.ts";
import { AreaDescent } from "../../../search/area-descent.ts";
import { asSent } from "../../../search/confinement.ts";
import { explore, type Level, type Strategy } from "../../../search/explore.ts";
import { inTurns, type Task } from "../../../search/run.ts";
import { isRagged, Sweep, suitsSweep } from "../../../search/sweep.ts";
import { attainableBoundOf, estimateCount } from "../bounds.ts";
import { Grids } from "../grids.ts";
import type { CoverRun } from "../problem.ts";
import { repair } from "../repair.ts";
import { Springs } from "../springs/springs.ts";
import { closeGaps, type Draft, finishNearMiss } from "../springs/tighten.ts";
import { Thinner } from "../thinning/thinner.ts";

/** Past this many circles, fresh starts take long to catch up. They get less work, and on a map none. */
const MANY = 400;
const LEAST_EXPLORING = 0.3;
/** On a ragged outline, the work for each circle that thinning has to itself: its first gains come quickest. */
const HEAD_START = 4000;
/** In radii: a ragged outline calls for one more circle in about this length. */
export const OUTLINE_PER_CIRCLE = 6;
/** The explorer's circles are up to this much too small, which gives it gaps to go by. */
const HANDICAP = 0.025;
/** Closing a layout's gaps is tried if it seems to need no more than this above the radius. */
const NEAR_MISS = 0.002;
/** The most of the work that goes to near misses which stay misses. */
const FINISHING_SHARE = 0.15;

/**
 * The fewest circles of a given radius that cover everything. Grids are thinned circle by circle.
 * Where it suits, the explorer also looks for a wholly different cover with fewer.
 */
export class FewestCircles implements Strategy {
  private readonly run: CoverRun;
  private readonly springs: Springs;
  private readonly descent: AreaDescent;
  /** The explorer's layout that comes nearest to a full cover. */
  private runnerUp?: Draft;
  /** How many circles fewer than the best a fresh start has. It doubles while that succeeds. */
  private stride = 1;
  private finishAt = 0;

  constructor(run: CoverRun) {
    this.run = run;
    this.springs = new Springs(run);
    this.descent = new AreaDescent(run);
  }

  *search(): Task {
    const { run } = this;
    const { initial, fixed, r } = run.problem;
    const grids = new Grids(run, r);
    if (fixed.length > 0) this.offerIfFull(new Float64Array(0), "initial");
    if (initial) this.offerIfFull(initial, "initial");
    const alongOutline = run.domain.perimeter / (OUTLINE_PER_CIRCLE * r);
    const isSwept = suitsSweep(run, estimateCount(run.problem) + alongOutline);
    const thinsFirst = isSwept || isRagged(run.problem.rings);
    const first = thinsFirst ? grids.phased() : grids.plain();
    let start = yield* grids.repaired(first);
    this.offer(start, "lattice");
    yield;
    yield* this.tryOne();
    const resumed = initial && (yield* repair(run, initial, r));
    this.offer(resumed, "initial");
    const raced = thinsFirst ? first : yield* grids.best(first);
    if (raced.length < first.length) start = yield* repair(run, raced, r);
    this.offer(start, "lattice");
    if (resumed && !(start && start.length < resumed.length)) start = resumed;
    if (!run.best) return;
    const thinning = this.thin(start ?? run.best.centers, grids);
    const share = Math.min(1, MANY / run.bestCount);
    if (isSwept && (share < 1 || run.team.hands > 0 || isWide(run.problem.rings)))
      return yield* thinning;
    while (thinsFirst && run.work < HEAD_START * run.bestCount && !thinning.next().done) yield;
    yield* inTurns(run, [
      [1, thinning],
      [Math.max(LEAST_EXPLORING, share), this.explore()],
    ]);
  }

  nextLevel(isForIncumbent: boolean): Level {
    const { problem, random } = this.run;
    // The incumbent's turn comes only after a fresh start has failed.
    if (isForIncumbent) this.stride = Math.ceil(this.stride / 2);
    const n = Math.max(1, this.run.bestCount - (isForIncumbent ? 1 : this.stride));
    return { n, r: problem.r * (1 - HANDICAP * random.next()) };
  }

  incumbent({ n }: Level): Float64Array | undefined {
    const { best, random } = this.run;
    if (this.runnerUp?.centers.length === 2 * n && random.chance(0.7)) return this.runnerUp.centers;
    return best && n < this.run.bestCount
      ? without(best.centers, random.below(this.run.bestCount))
      : undefined;
  }

  *visit(centers: Float64Array, r: number): Task<boolean> {
    const { problem } = this.run;
    if (centers.length / 2 >= this.run.bestCount) return true;
    const needed = this.descent.estimateCoverRadius(centers, r);
    if (this.runnerUp?.centers.length !== centers.length || needed < this.runnerUp.r) {
      this.runnerUp = { centers, r: needed };
    }
    if (needed > problem.r * (1 + NEAR_MISS)) return false;
    const isFull = yield* closeGaps(this.springs, problem, centers, problem.r);
    if (isFull) this.offer(this.springs.centers, "refine");
    else yield* this.finish(this.springs.centers.slice());
    if (centers.length / 2 < this.run.bestCount) return false;
    this.stride = Math.min(2 * this.stride, Math.ceil(this.run.bestCount / 50));
    return true;
  }

  /** On the Earth, the middle of the region's image is a little off that of the region. */
  private *tryOne(): Task {
    if (attainableBoundOf(this.run.problem) > 1) return;
    const { x, y } = enclosingDisc(this.run.domain.hull);
    const lacking = this.offerIfFull(Float64Array.of(x, y), "refine");
    if (lacking > 0 && lacking < NEAR_MISS) yield* this.finish(Float64Array.of(x, y));
    yield;
  }

  /** A cover may exist with less to spare than `closeGaps` needs. */
  private *finish(centers: Float64Array): Task {
    const { run } = this;
    const start = run.work;
    if (start < this.finishAt) return;
    // Springs leave room for rounding, which an exact fit on round points does not need.
    const r = run.problem.r + run.insetAt(run.problem.r);
    const finished = yield* finishNearMiss(this.springs, run.problem, { centers, r });
    if (finished) this.offerIfFull(finished, "refine");
    this.finishAt = start + (run.work - start) / FINISHING_SHARE;
  }

  private *explore(): Task {
    const { run } = this;
    run.scene.anchors = yield* findAnchors(run, run.problem.r);
    this.stride = Math.ceil(run.bestCount / 100);
    yield* explore(run, this);
  }

  private *thin(start: Float64Array, grids: Grids): Task {
    const { run } = this;
    const { r } = run.problem;
    const sweep = new Sweep(run, new Thinner(run), start, r);
    while (run.bestCount > 0) {
      if (sweep.needsFreshStart(() => run.best?.centers)) {
        sweep.restart((yield* grids.repaired(grids.fresh())) ?? sweep.centers, r);
      }
      yield* sweep.turn();
      this.offer(sweep.centers, "refine");
    }
  }

  /**
   * Proves at the very radius, with no margin: an exact fit, or the user's own, must count. Returns
   * the share by which the radius falls short.
   */
  private offerIfFull(from: Float64Array, phase: string): number {
    const { run } = this;
    const centers = asSent(run, from);
    const proof = proveCover(run.problem, centers, run.problem.r);
    if (proof.fullCover) this.offer(centers, phase);
    run.work += proof.work;
    return proof.coverRadius / run.problem.r - 1;
  }

  private offer(centers: Float64Array | undefined, phase: string): void {
    if (centers) this.run.offer({ centers, r: this.run.problem.r, coverage: 1, phase });
  }
}
