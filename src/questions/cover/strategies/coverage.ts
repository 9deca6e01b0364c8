import { isWide } from "../../../geometry/map-sides.ts";
import { AreaDescent } from "../../../search/area-descent.ts";
import { confined } from "../../../search/confinement.ts";
import { CoverageMeter } from "../../../search/coverage-meter.ts";
import type { Level, Strategy } from "../../../search/explore.ts";
import { findGaps } from "../../../search/gaps.ts";
import { inTurns, type Task } from "../../../search/run.ts";
import { searchCoverage } from "../../../search/spread.ts";
import { Starts } from "../../../search/starts.ts";
import { suitsSweep } from "../../../search/sweep.ts";
import { attainableBoundOf, estimateCount } from "../bounds.ts";
import { followIqpd, suitsIqpd } from "../iqpd/follow.ts";
import type { CoverRun } from "../problem.ts";
import { strongest, withCount } from "../repair.ts";
import { Springs } from "../springs/springs.ts";
import { closeGaps } from "../springs/tighten.ts";
import { thinOneGrid } from "../thinning/one-grid.ts";

/** Only a proof earns a coverage of 1. */
const NEARLY_ALL = 1 - 1e-13;
/** Gaps that total less than this, in squared radii, may be closed by a small move. */
const CLOSABLE = 2e-3;
/**
 * A gain in coverage below this is not worth a line, unless it halves the distance to the bound.
 */
const NOTICEABLE = 1e-8;
/** A grid is thinned if n circles leave room for this share of the waste that is likely to last. */
const THINNING_HOPE = 0.92;
/** IQPD's share of the first lane, up to this many circles. Past them it falls, as IQPD slows. */
const IQPD = { share: 0.15, circles: 300 };

/** The most area that n given circles can cover. */
export class MostCoverage implements Strategy {
  private readonly run: CoverRun;
  private readonly meter: CoverageMeter;
  private readonly springs: Springs;
  /** The least uncovered area visited. */
  private record = Infinity;
  /** On curved ground a figure costs a pass over all circles, which waits until this work. */
  private measureAt = 0;

  constructor(run: CoverRun) {
    this.run = run;
    this.meter = new CoverageMeter(run);
    this.springs = new Springs(run);
  }

  *search(): Task {
    const { run } = this;
    const { problem, options } = run;
    const { n, r, initial } = problem;
    if (initial) yield* this.measure(yield* withCount(run, initial, n, r), "initial");
    if (problem.algorithm === "iqpd") {
      if (options.lane === 0) yield* this.iqpd();
      return;
    }
    if (!initial) yield* this.measure(new Starts(run, n, r).plain(), "lattice");
    yield;
    if (!problem.radii && suitsSweep(run, n) && n >= estimateCount(problem)) yield* this.tryGrid();
    const hasIqpd = options.lane === 0 && suitsIqpd(problem);
    if (hasIqpd && options.trace) yield* this.refine(yield* this.iqpd());
    yield* inTurns(run, [
      [
        hasIqpd && !options.trace ? IQPD.share * Math.min(1, IQPD.circles / n) : 0,
        this.refinedIqpd(),
      ],
      [1, this.refineAndExplore()],
    ]);
  }

  nextLevel(): Level {
    return this.run.problem;
  }

  incumbent(): Float64Array | undefined {
    return this.run.best?.centers;
  }

  *visit(centers: Float64Array, r: number, uncovered?: number): Task<boolean> {
    const { run } = this;
    const { problem, domain } = run;
    if (uncovered !== undefined) {
      if (uncovered >= this.record || run.work < this.measureAt) return false;
      this.record = uncovered;
    }
    const start = run.work;
    const coverage =
      problem.surface || uncovered === undefined
        ? this.meter.coverageOf(centers, r)
        : 1 - uncovered / domain.area;
    this.measureAt = run.work + 4 * (run.work - start);
    const best = run.best?.coverage ?? 0;
    if (coverage > best + Math.min(NOTICEABLE, (attainableBoundOf(problem) - best) / 2)) {
      run.offer({ centers, r, coverage: Math.min(coverage, NEARLY_ALL), phase: "refine" });
    }
    const isClosable =
      !isWide(problem.rings) &&
      (1 - coverage) * problem.area < CLOSABLE * r * r &&
      attainableBoundOf(problem) === 1;
    if (isClosable && (yield* closeGaps(this.springs, problem, centers, r))) {
      run.offer({ centers: this.springs.centers, r, coverage: 1, phase: "refine" });
    }
    return false;
  }

  /** With circles to spare, or nearly, a thinned grid settles the matter. */
  private tryGrid(): Task {
    const { n } = this.run.problem;
    return thinOneGrid(this.run, (cover) => this.takeCover(cover), {
      enough: n,
      isWanted: ({ useful, waste }) => useful + THINNING_HOPE * waste <= n,
    });
  }

  private *takeCover(cover: Float64Array): Task {
    const { run } = this;
    const { n, r } = run.problem;
    if (cover.length > 2 * n) return yield* this.measure(strongest(run, cover, r, n), "refine");
    const centers = yield* withCount(run, cover, n, r);
    run.offer({ centers, r, coverage: 1, phase: "lattice" });
  }

  private *refineAndExplore(): Task {
    if (this.run.best && !suitsSweep(this.run, this.run.problem.n))
      yield* this.refine(this.run.best.centers, 3);
    yield* searchCoverage(this.run, this, this.run.problem.n);
  }

  private *refinedIqpd(): Task {
    yield* this.refine(yield* this.iqpd());
  }

  private iqpd(): Task<Float64Array> {
    return followIqpd(this.run, (centers, phase) => this.measure(centers, phase));
  }

  /** Descends in legs, so that a large layout shows its gains on the way. */
  private *refine(centers: Float64Array, legs = 20): Task {
    const { run } = this;
    const { r } = run.problem;
    const descent = new AreaDescent(run);
    descent.load(run.scene, centers, r);
    for (let leg = 0; leg < legs && (leg === 0 || descent.isCutShort); leg++) {
      const uncovered = yield* descent.descend({ gain: 1e-7 * r * r, steps: 3 + 2 * leg });
      run.show(descent.centers, r);
      yield* this.visit(descent.centers, r, uncovered);
    }
  }

  /** Offers a layout as it stands, but for centres that must move to an allowed point. */
  private *measure(from: Float64Array, phase: string): Task {
    const { run } = this;
    const { r } = run.problem;
    const centers = confined(run, from);
    const coverage = this.meter.coverageOf(centers, r);
    const mayBeFull = coverage > 1 - 1e-4;
    const isFull = mayBeFull && (yield* findGaps(run, centers, r)).length === 0;
    run.offer({ centers, r, phase, coverage: isFull ? 1 : Math.min(coverage, NEARLY_ALL) });
  }
}
