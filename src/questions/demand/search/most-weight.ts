import type { Task } from "../../../search/run.ts";
import { anneal, type Schedule, transfer } from "../matrix/anneal.ts";
import { buildMatrix } from "../matrix/build.ts";
import { ColumnSet } from "../matrix/column-set.ts";
import { crossOver } from "../matrix/crossover.ts";
import { addGreedily } from "../matrix/greedy.ts";
import type { Matrix } from "../matrix/matrix.ts";
import type { Sample } from "../parts/part.ts";
import { MOST_MATRIX_WORK } from "../places/places.ts";
import { crowding, sampleOutside, thinned } from "../samples.ts";
import { fixedAt } from "../score.ts";
import type { DemandRun } from "./run.ts";

/** Rows are thinned to this many radii apart, where a matrix of them all would be too full. */
const ROW_PITCH = 1 / 8;
const MOST_ENTRIES = 4e6;
const FEW_ROWS = 100;
/** In radii: how finely lines and areas are sampled for the last adjustments. */
const FINE_PITCH = 1 / 32;

/** Moves for each centre in a round of annealing. Rounds grow, since the budget is not known. */
const MOVES = { first: 100, growth: 1.5, most: 12_000, firstInAll: 100_000 };
/** Temperatures, in the units of `scheduleFor`. */
const HOT = { least: 0.025, most: 0.09 };
const COLD = 0.02;

/** Counts rounds of annealing, which may go on at another radius. */
export interface Pace {
  rounds: number;
}

/** Looks for the most weight that a given number of circles of radius `r` can cover. */
export class MostWeight {
  readonly r: number;
  private readonly run: DemandRun;
  private readonly pace: Pace;
  private readonly began: number;
  /** All the demand that is left to cover, or a fine sample of it. */
  private readonly fine: Sample;
  private matrix?: Matrix;
  /** What a matrix with all places would take, until there is one. */
  private workOfAll = Infinity;
  private isExact = false;

  constructor(run: DemandRun, r: number, pace: Pace = { rounds: 0 }) {
    this.run = run;
    this.r = r;
    this.pace = pace;
    this.began = run.work;
    this.fine = sampleOutside(run.problem.demand.sample(FINE_PITCH * r), fixedAt(run.problem, r));
  }

  /** Adds centres one by one, until there are `count`, or at most `missed` weight is left. */
  *grown(start: Float64Array, count: number, missed: number): Task<Float64Array> {
    const matrix = yield* this.broadMatrix();
    if (matrix.columns.count === 0) return start;
    const selection = new ColumnSet(matrix, matrix.columnsAt(start));
    const isEnough = () => selection.columns.length >= count || selection.missed <= missed;
    yield* addGreedily(this.run, selection, isEnough);
    return matrix.centersOf(selection.columns);
  }

  /** Takes centres away one by one, until there are `count`. */
  *shrunk(start: Float64Array, count: number): Task<Float64Array> {
    const matrix = yield* this.broadMatrix();
    if (matrix.columns.count === 0) return start.slice(0, 2 * count);
    const selection = new ColumnSet(matrix, matrix.columnsAt(start));
    while (selection.columns.length > count) selection.remove(selection.idlest());
    return matrix.centersOf(selection.columns);
  }

  /** One round of search. The result covers no less of the fine sample than the start. */
  *improved(start: Float64Array): Task<Float64Array> {
    const { promising } = this.run;
    const matrix = yield* this.broadMatrix();
    if (matrix.columns.count === 0 || start.length === 0) return start;
    let centers = yield* this.annealedOn(matrix, start, 1);
    this.pace.rounds++;
    if (promising) centers = yield* this.annealedAmong(promising, centers);
    if (this.isExact) return centers;
    return yield* this.adjusted(yield* this.crossed(yield* this.adjusted(centers), start));
  }

  /** Anneals among a few places, and those of the start. */
  private *annealedAmong(places: Float64Array, start: Float64Array): Task<Float64Array> {
    const { rows } = yield* this.broadMatrix();
    return yield* this.annealedOn(
      yield* buildMatrix(this.run, rows, places, this.r, start),
      start,
      1,
      0.25,
    );
  }

  /** Anneals on the fine rows, among places near the centres. */
  private *adjusted(start: Float64Array): Task<Float64Array> {
    const { run, r, fine } = this;
    const reach = r / run.random.count(4, 64);
    const places: number[] = [];
    for (let at = 0; at < start.length; at += 2) {
      places.push(...run.problem.places.around(start[at], start[at + 1], reach, run.random));
    }
    return yield* this.annealedOn(yield* buildMatrix(run, fine, places, r, start), start, 0.03);
  }

  /** The better parts of two layouts with as many centres. */
  *crossed(ours: Float64Array, theirs: Float64Array): Task<Float64Array> {
    if (this.fine.tree.count === 0 || ours.length !== theirs.length) return ours;
    const matrix = yield* buildMatrix(this.run, this.fine, [], this.r, [...ours, ...theirs]);
    const selection = new ColumnSet(matrix, matrix.columnsAt(ours));
    crossOver(selection, matrix.columnsAt(theirs));
    return matrix.centersOf(selection.columns);
  }

  /** `vigour` scales both the heat and the length of the round. */
  private *annealedOn(
    matrix: Matrix,
    start: Float64Array,
    vigour: number,
    len = 1,
  ): Task<Float64Array> {
    const columns = matrix.columnsAt(start);
    const selection = new ColumnSet(matrix, columns);
    const schedule = this.scheduleFor(selection, vigour);
    schedule.moves *= len;
    if (vigour === 1 && this.run.random.chance(0.4)) {
      transfer(this.run, selection, this.run.random.count(1, Math.max(1, columns.length * 0.08)));
      schedule.hot *= 0.5;
      schedule.moves *= 0.25;
    }
    yield* anneal(this.run, selection, schedule);
    crossOver(selection, columns);
    return matrix.centersOf(selection.columns);
  }

  /**
   * A layout melts at a temperature that goes with what one circle covers. Where little is missed,
   * it sets at a far lower one, that goes with what one more circle would gain.
   */
  private scheduleFor({ columns, missed, weights }: ColumnSet, vigour: number): Schedule {
    const n = columns.length;
    const covered = weights.reduce((sum, weight) => sum + weight, 0) - missed;
    const marginal = Math.sqrt(covered * Math.min(covered, Math.max(missed, 1e-9 * covered))) / n;
    const first = Math.min(MOVES.first, MOVES.firstInAll / n);
    const moves = Math.min(MOVES.most, first * MOVES.growth ** this.pace.rounds);
    const heat = HOT.least * (HOT.most / HOT.least) ** this.run.random.next();
    // A short round cannot set again what it has melted.
    const hot = vigour * Math.min(1, moves / 1000) * heat * Math.sqrt((marginal * covered) / n);
    const cold = Math.min(COLD * marginal, hot / 3);
    return { hot, cold, moves: n * Math.max(first, vigour * moves) };
  }

  /** A matrix over all the demand. It gets all places once the search has run as long as that takes. */
  private *broadMatrix(): Task<Matrix> {
    const { run, r, fine } = this;
    const { places, sites, shift } = run.problem;
    let rows = this.matrix?.rows ?? fine;
    if (!this.matrix) {
      const crowd = crowding(fine.tree, r);
      const isFull = crowd > FEW_ROWS && crowd * fine.tree.count > MOST_ENTRIES;
      if (isFull || fine.slack > 0) rows = yield* thinned(run, fine, ROW_PITCH * r);
      else if (!sites) rows = yield* thinned(run, fine, 0);
      if (rows.slack === 0 || sites) this.workOfAll = places.workOfAll(rows, r);
    }
    const allowance = Math.min(MOST_MATRIX_WORK, 100_000 + 4 * (run.work - this.began));
    if (this.workOfAll <= allowance) {
      const all = yield* places.all(run, rows, r);
      this.matrix = yield* buildMatrix(run, rows, all, r);
      this.isExact = rows.slack === 0 && (shift === 0 || sites !== undefined);
      this.workOfAll = Infinity;
    }
    this.matrix ??= yield* buildMatrix(run, rows, yield* places.some(run, rows, r), r);
    return this.matrix;
  }
}
