import { positionsOf } from "../../../geometry/vertices.ts";
import { WORK } from "../../../geometry/work.ts";
import type { Task } from "../../../search/run.ts";
import { buildMatrix } from "../matrix/build.ts";
import { ColumnSet } from "../matrix/column-set.ts";
import { crossOver } from "../matrix/crossover.ts";
import { addGreedily } from "../matrix/greedy.ts";
import type { Matrix } from "../matrix/matrix.ts";
import { Population } from "../matrix/population.ts";
import { annealRound } from "../matrix/rounds.ts";
import type { Sample } from "../parts/part.ts";
import { MANY_ROWS, MOST_MATRIX_WORK } from "../places/places.ts";
import { crowding, sampleOutside, thinned } from "../samples.ts";
import { fixedAt } from "../score.ts";
import type { DemandRun } from "./run.ts";

/** In radii: how finely lines and areas are sampled, and very many points; and how far apart thinned rows are. */
const PITCH = { fine: 1 / 32, many: 1 / 16, thinned: 1 / 8 };
/** Points are thinned if a circle holds more than this many, and all circles more than that. */
const CROWDED = { each: 100, all: 4e6 };
/** A matrix of all places is built once the search has done this share of that work, or if it is this little. */
const PATIENCE = { share: 0.25, work: 100_000 };
/** Moves for each centre in a round. Rounds grow, since the budget is not known; past the most, a population takes over. */
const MOVES = { first: 100, firstInAll: 100_000, growth: 1.5, most: 12_000 };
const TRANSFER_CHANCE = 0.4;

/** Looks for the most weight that a given number of circles of radius `r` can cover. */
export class MostWeight {
  readonly r: number;
  /** The rounds done, also by a search at another radius that this one goes on from. */
  rounds: number;
  private readonly run: DemandRun;
  private readonly began: number;
  /** All the demand that is left to cover, or a fine sample of it. */
  private fine: Sample;
  private matrix?: Matrix;
  /** What a matrix with all places would take, until there is one. */
  private workOfAll = Infinity;
  private population?: Population;
  private isExact = false;

  constructor(run: DemandRun, r: number, rounds = 0) {
    this.run = run;
    this.r = r;
    this.rounds = rounds;
    this.began = run.work;
    this.fine = sampleOutside(run.problem.demand.sample(PITCH.fine * r), fixedAt(run.problem, r));
  }

  /** Adds or takes away centres one by one, until there are `count` or only `missed` weight is open. */
  *resized(start: Float64Array, count: number, missed = 0): Task<Float64Array> {
    const matrix = yield* this.broadMatrix();
    if (matrix.columns.count === 0) return start.slice(0, 2 * count);
    const set = new ColumnSet(matrix, matrix.columnsAt(start));
    const isEnough = () => set.columns.length >= count || set.missed <= missed;
    while (set.columns.length > count) set.remove(set.idlest());
    if (!isEnough()) yield* addGreedily(this.run, set, isEnough);
    return matrix.centersOf(set.columns);
  }

  /** One round of search. The result covers no less of the fine sample than the start. */
  *improved(start: Float64Array): Task<Float64Array> {
    const matrix = yield* this.broadMatrix();
    if (matrix.columns.count === 0 || start.length === 0) return start;
    const first = Math.min(MOVES.first, (2 * MOVES.firstInAll) / start.length);
    const moves = Math.min(MOVES.most, first * MOVES.growth ** this.rounds++);
    const centers = yield* moves < MOVES.most
      ? this.annealed(matrix, start, moves)
      : this.bred(matrix, start);
    if (this.isExact) return centers;
    const brief = Math.max(first, moves / 32);
    return yield* this.adjusted(
      yield* this.crossed(yield* this.adjusted(centers, brief), start),
      brief,
    );
  }

  private *annealed(matrix: Matrix, start: Float64Array, moves: number): Task<Float64Array> {
    const { run, r } = this;
    const round = run.random.chance(TRANSFER_CHANCE)
      ? { moves: moves / 4, heat: 0.5, transfers: true }
      : { moves };
    const centers = yield* annealRound(run, matrix, start, round);
    if (!run.promising) return centers;
    const core = yield* buildMatrix(run, matrix.rows, run.promising, r, centers);
    return yield* annealRound(run, core, centers, { moves: moves / 4 });
  }

  private *bred(matrix: Matrix, start: Float64Array): Task<Float64Array> {
    const { run } = this;
    if (this.population?.matrix !== matrix) this.population = new Population(run, matrix);
    const promising = positionsOf(run.promising ?? start).map(
      ([x, y]) => matrix.columns.closest(x, y, 1)[0],
    );
    run.work += promising.length * WORK.call;
    return matrix.centersOf(yield* this.population.generation(matrix.columnsAt(start), promising));
  }

  /** The better parts of two layouts with as many centres. */
  *crossed(ours: Float64Array, theirs: Float64Array): Task<Float64Array> {
    if (this.fine.tree.count === 0 || ours.length !== theirs.length) return ours;
    const matrix = yield* buildMatrix(this.run, this.fine, [], this.r, [...ours, ...theirs]);
    const set = new ColumnSet(matrix, matrix.columnsAt(ours));
    crossOver(this.run, set, matrix.columnsAt(theirs));
    return matrix.centersOf(set.columns);
  }

  /** Anneals on the fine rows, among places near the centres. */
  private *adjusted(start: Float64Array, moves: number): Task<Float64Array> {
    const { run, r, fine } = this;
    const reach = r / run.random.count(4, 64);
    const places: number[] = [];
    for (let at = 0; at < start.length; at += 2) {
      places.push(...run.problem.places.around(start[at], start[at + 1], reach, run.random));
    }
    const matrix = yield* buildMatrix(run, fine, places, r, start);
    return yield* annealRound(run, matrix, start, { moves, heat: 0.1 });
  }

  /** A matrix over all the demand: with some places at first, and with all if that is not too much. */
  private *broadMatrix(): Task<Matrix> {
    const { run, r, fine } = this;
    const { places, sites, shift } = run.problem;
    let rows = this.matrix?.rows ?? fine;
    if (!this.matrix) {
      const crowd = crowding(fine.tree, r);
      const isCrowded = crowd > CROWDED.each && crowd * fine.tree.count > CROWDED.all;
      // Free places are found from distinct rows.
      if (isCrowded || fine.slack > 0) rows = yield* thinned(run, fine, PITCH.thinned * r);
      else if (!sites) rows = yield* thinned(run, fine, 0);
      if (isCrowded && fine.tree.count > MANY_ROWS)
        this.fine = yield* thinned(run, fine, PITCH.many * r);
      if (rows.slack === 0 || sites) this.workOfAll = places.workOfAll(rows, r);
    }
    const allowance = PATIENCE.work + (run.work - this.began) / PATIENCE.share;
    if (this.workOfAll <= Math.min(MOST_MATRIX_WORK, allowance)) {
      this.matrix = yield* buildMatrix(run, rows, yield* places.all(run, rows, r), r);
      this.isExact = rows.slack === 0 && (shift === 0 || sites !== undefined);
      this.workOfAll = Infinity;
    }
    this.matrix ??= yield* buildMatrix(run, rows, yield* places.some(run, rows, r), r);
    return this.matrix;
  }
}
