import { leastRoot } from "../../../geometry/measure/root.ts";
import { confined, confinesOf } from "../../../search/confinement.ts";
import { CoverageMeter } from "../../../search/coverage-meter.ts";
import type { Level, Strategy } from "../../../search/explore.ts";
import type { Task } from "../../../search/run.ts";
import { searchCoverage } from "../../../search/spread.ts";
import { Starts } from "../../../search/starts.ts";
import { suitsSweep } from "../../../search/sweep.ts";
import type { CoverRun } from "../problem.ts";
import { withCount, withSpares } from "../repair.ts";
import type { Draft } from "../springs/tighten.ts";
import { fitGrids } from "./fit-grids.ts";
import { isNearlyFull, likelySweptRadius } from "./likely.ts";
import { thinGrids } from "./radius-by-count.ts";

/** Keeps the target met whatever the order in which shares are summed. */
const MARGIN = 1e-13;
/** A level is outdated once the next one's radius differs by this share. */
const OUTDATED = 2e-3;
/** A sweep does not make up for a radius that is too small by this share. */
const HOPELESS = 0.005;
/** A lattice is a fair first answer if it meets the target at this times the likely radius. */
const AMPLE = 1.2;
/** For a target that is nearly full: a team's work on full covers, for each circle. */
const THINNING_WORK = 1600;

/** The smallest radius at which n circles cover the share `target`. */
export class SmallestForShare implements Strategy {
  private readonly run: CoverRun;
  private readonly meter: CoverageMeter;
  private readonly target: number;
  /** On a map, a radius that should do. A lattice needs far more, since it reaches no remote part. */
  private hoped = Infinity;

  constructor(run: CoverRun) {
    const { target } = run.problem;
    this.run = run;
    this.meter = new CoverageMeter(run);
    this.target = target + MARGIN * Math.min(target, 1e3 * (1 - target));
  }

  *search(): Task {
    const { run } = this;
    const { n, initial, area, target } = run.problem;
    const guess = Math.sqrt((target * area) / (Math.PI * n));
    if (initial) this.offer(yield* withCount(run, initial, n, guess), guess, "initial");
    const lattice = confined(run, new Starts(run, n, guess).plain());
    if (suitsSweep(run, n)) yield* this.beginOnMap(lattice);
    if (!run.best || run.best.phase === "initial") this.offer(lattice, guess, "lattice");
    yield;
    if (run.best) yield* searchCoverage(run, this, n);
  }

  nextLevel(): Level {
    return { n: this.run.problem.n, r: Math.min(this.record, this.hoped) };
  }

  incumbent(): Float64Array | undefined {
    return this.run.best?.centers;
  }

  *visit(centers: Float64Array, r: number): Task<boolean> {
    const { meter, target } = this;
    const smaller = this.record * (1 - 1e-10);
    const lacking = r < this.record ? this.radiusLacking(centers, r) : 0;
    if (lacking > HOPELESS * r) this.hoped = r + Math.min(lacking, r) / 2;
    if (meter.coverageOf(centers, smaller) >= target)
      this.offer(centers, Math.min(smaller, Math.max(r + lacking, r / 2)), "refine");
    yield;
    return Math.abs(this.nextLevel().r / r - 1) > OUTDATED;
  }

  /** A lattice that leaves islands out needs a vast radius, which is slow to find. A full cover does not. */
  private *beginOnMap(lattice: Float64Array): Task {
    const { run } = this;
    this.hoped = likelySweptRadius(run);
    const ample = Math.min(AMPLE * this.hoped, run.problem.surface?.maxRadius ?? Infinity);
    const thins = isNearlyFull(run, this.hoped);
    const suffices = !thins && this.meter.coverageOf(lattice, ample) >= this.target;
    if (suffices || confinesOf(run.problem)) return;
    const take = (cover: Draft) => this.takeCover(cover);
    const grid = yield* fitGrids(run, true, take);
    if (!grid || !thins) return;
    this.hoped = Infinity;
    const thinning = thinGrids(run, grid, take);
    const end = run.work + (THINNING_WORK * run.problem.n) / (1 + run.team.hands);
    while (run.work < end && !thinning.next().done) yield;
  }

  private *takeCover({ centers, r }: Draft): Task {
    this.offer(yield* withSpares(this.run, centers, this.run.problem.n, 0.9 * r), r, "lattice");
    yield;
  }

  private get record(): number {
    return this.run.best?.r ?? Infinity;
  }

  /** By one step of Newton's method, which errs on the low side. */
  private radiusLacking(centers: Float64Array, r: number): number {
    const { meter, target } = this;
    return (target - meter.coverageOf(centers, r)) / meter.slope() || 0;
  }

  private offer(centers: Float64Array, guess: number, phase: string): void {
    const { meter, target } = this;
    const { area, n, surface, resolution, fixed } = this.run.problem;
    const perimeter = 2 * Math.PI * guess * n;
    const excessAt = (r: number): number =>
      ((target - meter.coverageOf(centers, r)) * area) / perimeter;
    const isMet = fixed.length > 0 && excessAt(0) <= 0;
    const r = isMet ? 0 : leastRoot(excessAt, guess, surface?.maxRadius ?? Infinity) + resolution;
    if (r < Infinity) this.run.offer({ centers, r, coverage: this.run.problem.target, phase });
  }
}
