import { enclosingDisc } from "../../../geometry/enclosing-disc.ts";
import { isWide } from "../../../geometry/map-sides.ts";
import { proveCover } from "../../../geometry/measure/proof.ts";
import { findAnchors } from "../../../search/anchors.ts";
import { AreaDescent } from "../../../search/area-descent.ts";
import { asSent } from "../../../search/confinement.ts";
import { spacingOf } from "../../../search/domain.ts";
import { explore, type Level, type Strategy } from "../../../search/explore.ts";
import { inTurns, type Task } from "../../../search/run.ts";
import { Starts } from "../../../search/starts.ts";
import { isRagged, suitsSweep } from "../../../search/sweep.ts";
import type { CoverRun } from "../problem.ts";
import { withCount, withSpares } from "../repair.ts";
import { Springs } from "../springs/springs.ts";
import { type Draft, shrinkFinely, shrinkRoughly } from "../springs/tighten.ts";
import { fitGrids } from "./fit-grids.ts";
import { thinGrids, thinIncumbent } from "./radius-by-count.ts";

/**
 * The least gain, as a share of the radius, that tells a new layout from the best one found again.
 */
const WORTHWHILE = 1e-6;
/** On a map of more circles than this, another generation of thinning gains more than springs do. */
const MANY = 400;
const FINISHING_SHARE = 0.1;
/**
 * The explorer's radius, as a share of the best. The smaller, the smoother and the less faithful.
 */
const FRESH_LEVEL = { least: 0.91, most: 0.975 };
const INCUMBENT_LEVEL = { least: 0.965, most: 0.993 };
/** Estimates err on the low side, so one must beat the best radius by this share to be followed. */
const PROMISING = 3e-4;
/** The most work that thinning has to itself, where the explorer is to follow. */
const HEAD_START_WORK = 300_000;

/**
 * The smallest radius at which n circles cover everything. The explorer works a little below the
 * best radius, and springs shrink the radius of each layout that it finds promising. A map
 * with many circles is left to thinning.
 */
export class SmallestRadius implements Strategy {
  private readonly run: CoverRun;
  private readonly springs: Springs;
  private readonly descent: AreaDescent;
  /**
   * The most promising layout that has not had its last digits worked out, which waits its turn.
   */
  private draft?: Draft;
  private readonly isSwept: boolean;
  /** On a ragged outline, thinning gets near far sooner than the explorer. */
  private readonly thinsFirst: boolean;
  /** Whether springs on the whole layout are worth their work. */
  private readonly shrinks: boolean;
  private hasRipened = false;
  private finishAt = 0;
  private anchoredAt = Infinity;

  constructor(run: CoverRun) {
    this.run = run;
    this.isSwept = suitsSweep(run, run.problem.n);
    this.thinsFirst = this.isSwept || isRagged(run.problem.rings);
    this.shrinks = !this.isSwept || (run.problem.n < MANY && !isWide(run.problem.rings));
    this.springs = new Springs(run);
    this.descent = new AreaDescent(run);
  }

  *search(): Task {
    const { run } = this;
    const { n, initial } = run.problem;
    const guess = spacingOf(run.domain, n) / Math.sqrt(3);
    if (initial) this.measure(yield* withCount(run, initial, n, guess), guess, "initial");
    let grid: Draft | undefined;
    if (n === 1) {
      const { x, y } = enclosingDisc(run.domain.hull);
      this.measure(Float64Array.of(x, y), guess, "lattice");
    } else grid = yield* fitGrids(run, this.thinsFirst, (cover) => this.adopt(cover));
    if (!run.best) {
      const starts = new Starts(run, n, guess);
      yield* starts.placeRemote();
      this.measure(starts.plain(), guess, "lattice");
    }
    yield;
    if (!run.best) return;
    const thinning = this.thin(grid);
    if (grid && this.isSwept) return yield* thinning;
    while (
      this.thinsFirst &&
      !this.hasRipened &&
      run.work < HEAD_START_WORK &&
      !thinning.next().done
    )
      yield;
    yield* this.shrink(run.best, this.springs);
    this.finishAt = run.work * 10;
    yield* this.renewAnchors();
    yield* inTurns(run, [
      [1, explore(run, this)],
      [run.scene.anchors.length > 0 ? 2 : 0, thinning],
    ]);
  }

  nextLevel(isForIncumbent: boolean): Level {
    const { problem, random } = this.run;
    const { least, most } = isForIncumbent ? INCUMBENT_LEVEL : FRESH_LEVEL;
    return { n: problem.n, r: this.record * random.between(least, most) };
  }

  incumbent(): Float64Array | undefined {
    return this.run.best?.centers;
  }

  *visit(centers: Float64Array, r: number): Task<boolean> {
    const estimate = this.descent.estimateCoverRadius(centers, r);
    if (estimate < this.record * (1 - PROMISING)) yield* this.shrink({ centers, r }, this.springs);
    yield* this.finishDraft();
    yield* this.renewAnchors();
    return this.record < r * 1.002;
  }

  private get record(): number {
    return this.run.best?.r ?? Infinity;
  }

  /** Fresh grids find the scale. Once they have, the best cover is thinned further too. */
  private *thin(grid: Draft | undefined): Task {
    if (!grid) return;
    const { run } = this;
    const springs = new Springs(run);
    const grids = thinGrids(run, grid, (cover, isRipe) => this.take(cover, springs, isRipe));
    while (!(this.hasRipened && this.isSwept)) {
      grids.next();
      yield;
    }
    const onwards = thinIncumbent(run, (cover) => this.take(cover, this.springs, true));
    yield* inTurns(run, [
      [1, grids],
      [0.5, onwards],
    ]);
  }

  private *take({ centers: fewer, r }: Draft, springs: Springs, isRipe = false): Task {
    const centers = yield* this.adopt({ centers: fewer, r });
    if (!this.shrinks || (this.isSwept && !isRipe)) return;
    yield* this.shrink({ centers, r }, springs);
    this.hasRipened ||= isRipe;
  }

  /** Takes up a cover that may have circles to spare. */
  private *adopt({ centers: fewer, r }: Draft): Task<Float64Array> {
    const centers = yield* withSpares(this.run, fewer, this.run.problem.n, 0.9 * r);
    if (!this.isSwept || this.run.problem.n < MANY) this.measure(centers, r, "lattice");
    else this.run.offer({ centers, r, coverage: 1, phase: "refine" });
    yield;
    return centers;
  }

  /** What counts as thin depends on the radius. */
  private *renewAnchors(): Task {
    if (this.record > 0.8 * this.anchoredAt) return;
    this.anchoredAt = this.record;
    this.run.scene.anchors = yield* findAnchors(this.run, this.record);
  }

  private *shrink(from: Draft, springs: Springs): Task {
    const bar = Math.min(this.record, this.draft?.r ?? Infinity) * (1 - WORTHWHILE);
    const draft = yield* shrinkRoughly(springs, this.run.problem, from, bar);
    if (!draft) return;
    this.draft = draft;
    this.measure(draft.centers, draft.r, "refine");
  }

  private *finishDraft(): Task {
    const { run, draft } = this;
    if (!draft || run.work < this.finishAt) return;
    const start = run.work;
    this.draft = undefined;
    if (draft.r > this.record) return;
    const { centers, r } = yield* shrinkFinely(this.springs, run.problem, draft);
    this.measure(centers, r, "refine");
    this.finishAt = run.work + (run.work - start) / FINISHING_SHARE;
  }

  private measure(from: Float64Array, guess: number, phase: string): void {
    const { run } = this;
    const centers = asSent(run, from);
    const proof = proveCover(run.problem, centers, guess);
    const r = proof.coverRadius;
    run.work += proof.work + centers.length;
    if (r < this.record * (1 - 1e-12)) run.offer({ centers, r, coverage: 1, phase });
  }
}
