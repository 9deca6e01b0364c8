import type { Task } from "../../../search/run.ts";
import { buildMatrix } from "../matrix/build.ts";
import { ColumnSet } from "../matrix/column-set.ts";
import type { Matrix } from "../matrix/matrix.ts";
import { Weighting } from "../matrix/weighting.ts";
import type { Sample } from "../parts/part.ts";
import { MOST_MATRIX_WORK } from "../places/places.ts";
import { crowding, evenSample, sampleOf, sampleOutside, thinned } from "../samples.ts";
import { fixedAt } from "../score.ts";
import { recentered } from "./recenter.ts";
import type { DemandRun } from "./run.ts";
import { repaired } from "./starts.ts";

/** With no more points than this to a circle, all are witnesses from the start. */
const FEW_POINTS = 20;
/** In radii: how far apart the first witnesses are otherwise, and those added together. */
const FIRST_PITCH = 0.5;
const ADDED_PITCH = 0.2;
/** Sites cannot slide to close a gap, so they get closer witnesses, unless that makes too many `across` the demand. */
const PITCH_ON_SITES = { least: 0.08, most: 0.25, across: 200 };
/** In radii: how the margin grows, and its most. With one, a search may take a few times the `work` of its matrix. */
const MARGIN = { step: 0.02, most: 0.08, work: 3 };
const MOST_ROUNDS = 60;
/** With this share of the way to a smaller radius left, new witnesses are better spent on the next. */
const NEAR_ENOUGH = 0.4;
const RECENTERINGS = 10;
/** The work after which a smaller cover is handed in, though more may be had. */
const PATIENCE = 20_000;
/** How much of their added weight the witnesses keep from one search to the next. */
const MEMORY = 0.5;

/**
 * Looks for full covers. It covers only some points of the demand, the witnesses, and adds more
 * wherever such a cover proves to have gaps. A witness's weight is how hard it has been to cover.
 */
export class FullCover {
  private readonly run: DemandRun;
  private hasAll = false;
  /** Circles that hold the witnesses with this share of their radius to spare leave few gaps between them. */
  private margin = 0;
  private mostMargin = 0;
  private cached?: { witnesses: Sample; matrix: Matrix };

  constructor(run: DemandRun) {
    this.run = run;
  }

  /**
   * Submits a cover at radius `r`, unless `effort` is spent on the witnesses first. It has at most
   * `most` centres, and is made no smaller than `least` where that could be in vain. Says whether it did, or
   * for goal `radius` came near.
   */
  *attempt(start: Float64Array, r: number, counts: Counts, effort: number): Task<boolean> {
    const { run } = this;
    let witnesses = run.witnesses ?? (yield* this.firstWitnesses(r));
    run.witnesses = witnesses;
    let centers = start;
    const nearEnough = r + NEAR_ENOUGH * ((run.best?.r ?? r) - r);
    let wanted = this.hasAll && counts.most < start.length / 2 ? { ...counts, least: 0 } : counts;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const open = sampleOutside(witnesses, fixedAt(run.problem, r));
      if (open.tree.count > 0) {
        const found = yield* this.coverWithMargin(witnesses, open, r, centers, wanted, effort);
        if (!found) return false;
        centers = found;
      } else centers = centers.subarray(0, 2 * wanted.most);
      const gaps = run.gaps(centers, r);
      if (run.problem.goal === "radius" || (gaps.length > 0 && !run.problem.sites)) {
        centers = yield* recentered(run, centers, r, RECENTERINGS);
      }
      const layout = run.submit(centers, r, "swap");
      if (gaps.length === 0 || (layout?.coverage === 1 && layout.r <= r)) return true;
      if (run.problem.goal === "count") {
        const whole = yield* repaired(run, centers);
        if (whole.centers.length < 2 * run.bestCount) run.submit(whole.centers, r, "swap");
      }
      witnesses = yield* this.extended(witnesses, gaps, r);
      run.witnesses = witnesses;
      if (run.problem.goal === "radius" && run.best && run.best.r < nearEnough) return true;
      wanted = { least: centers.length / 2, most: centers.length / 2 };
    }
    return false;
  }

  private *firstWitnesses(r: number): Task<Sample> {
    const { demand, sites } = this.run.problem;
    const { least, most, across } = PITCH_ON_SITES;
    const pitch = sites ? Math.min(most * r, Math.max(least * r, 1 / across)) : FIRST_PITCH * r;
    const sample = demand.sample(pitch);
    if (sites && sample.slack > 0) this.mostMargin = MARGIN.most;
    this.hasAll = sample.slack === 0 && crowding(sample.tree, r) <= FEW_POINTS;
    const { tree } = yield* thinned(this.run, sample, this.hasAll ? 0 : pitch);
    return evenSample(tree);
  }

  private *extended({ tree, weights }: Sample, gaps: number[], r: number): Task<Sample> {
    const all = sampleOf(tree.ground, gaps, new Float64Array(gaps.length / 2), 0);
    const added = (yield* thinned(this.run, all, ADDED_PITCH * r)).tree;
    const mean = weights.reduce((sum, weight) => sum + weight, 0) / weights.length;
    const more = [...weights, ...Array(added.count).fill(Math.round(mean))];
    return sampleOf(tree.ground, [...tree.points, ...added.points], more, 0);
  }

  /** The margin grows while covers are quicker to find than their matrix, and shrinks where none is found. */
  private *coverWithMargin(
    witnesses: Sample,
    open: Sample,
    r: number,
    centers: Float64Array,
    counts: Counts,
    effort: number,
  ): Task<Float64Array | undefined> {
    const { run } = this;
    for (;;) {
      const { margin } = this;
      const began = run.work;
      const matrix = yield* this.matrixFor(witnesses, open, r * (1 - margin), centers);
      const building = run.work - began;
      const allowed = margin > 0 ? Math.min(effort, MARGIN.work * building) : effort;
      const found = yield* this.cover(matrix, open.weights, centers, counts, allowed);
      if (!found) this.margin = margin > MARGIN.step ? margin / 2 : 0;
      else if (run.work - began < 2 * building)
        this.margin = Math.min(this.mostMargin, margin + MARGIN.step);
      if (found || margin === 0) return found;
    }
  }

  private *matrixFor(
    witnesses: Sample,
    open: Sample,
    r: number,
    centers: Float64Array,
  ): Task<Matrix> {
    const { run, cached } = this;
    const { places } = run.problem;
    if (this.hasAll && cached?.witnesses === witnesses && cached.matrix.r === r)
      return cached.matrix;
    const rows = evenSample(open.tree);
    const columns = yield* places.workOfAll(rows, r) <= MOST_MATRIX_WORK
      ? places.all(run, rows, r)
      : places.some(run, rows, r);
    const matrix = yield* buildMatrix(run, rows, columns, r, this.hasAll ? [] : centers);
    this.cached = { witnesses, matrix };
    return matrix;
  }

  private *cover(
    matrix: Matrix,
    penalties: Float64Array,
    centers: Float64Array,
    { least, most }: Counts,
    effort: number,
  ): Task<Float64Array | undefined> {
    const { run } = this;
    if (new ColumnSet(matrix, Array(matrix.columns.count).keys()).openRows > 0) return undefined;
    penalties.forEach((penalty, i) => {
      penalties[i] = Math.ceil(MEMORY * penalty);
    });
    const began = run.work;
    const search = new Weighting(run, matrix, matrix.columnsAt(centers), penalties);
    const { set } = search;
    const { columns } = set;
    while (columns.length > most) search.drop(set.idlest());
    const patience = run.work + Math.max(PATIENCE, 10 * (run.work - began));
    let found: number[] | undefined;
    for (const end = run.work + effort; run.work < (found ? patience : end); ) {
      if (set.openRows > 0) search.step();
      else {
        found = [...columns];
        if (columns.length <= Math.max(1, least)) break;
        search.drop(set.idlest());
      }
      if (!run.isPauseDue()) continue;
      yield;
      if (this.isOvertaken(matrix.r, columns.length)) break;
    }
    return found && matrix.centersOf(found);
  }

  private isOvertaken(r: number, count: number): boolean {
    const hoped = { centers: new Float64Array(2 * count), r, coverage: 1, phase: "" };
    return !this.run.isBetter(hoped, this.run.best);
  }
}

interface Counts {
  least: number;
  most: number;
}
