import { WORK } from "../../../geometry/work.ts";
import type { Run, Task } from "../../../search/run.ts";
import { anneal, type Schedule } from "./anneal.ts";
import { ColumnSet } from "./column-set.ts";
import { crossOver } from "./crossover.ts";
import type { Matrix } from "./matrix.ts";

/** How one round of annealing goes. */
export interface Round {
  /** For each centre. */
  moves: number;
  /** Scales the temperature that it starts at. */
  heat?: number;
  /** Whether some centres are first taken elsewhere. */
  transfers?: boolean;
}

/** Temperatures, in the units of `scheduleFor`. */
const HOT = { least: 0.025, most: 0.09 };
const COLD = 0.02;
/** A round with fewer moves for each centre cannot set again what it has melted, so it is cooler. */
const FULL_ROUND = 1000;
const MOST_TRANSFERS = 0.08;

/** Anneals from `start`, and returns the better parts of the two layouts. */
export function* annealRound(
  run: Run,
  matrix: Matrix,
  start: Float64Array,
  round: Round,
): Task<Float64Array> {
  const before = matrix.columnsAt(start);
  run.work += before.length * 4 * WORK.call;
  const set = yield* annealed(run, matrix, before, round);
  crossOver(run, set, before);
  return matrix.centersOf(set.columns);
}

/** Where one round from `columns` ends, for better or worse. */
export function* annealed(
  run: Run,
  matrix: Matrix,
  columns: number[],
  round: Round,
): Task<ColumnSet> {
  const set = new ColumnSet(matrix, columns);
  const schedule = scheduleFor(run, set, round);
  run.work += (set.visits + set.weights.length) * 3 * WORK.clip;
  if (round.transfers) transfer(run, set, run.random.count(1, 1 + MOST_TRANSFERS * columns.length));
  yield* anneal(run, set, schedule);
  return set;
}

/**
 * A layout melts at a temperature that goes with what one circle covers. Where little is missed,
 * it sets at a far lower one, which goes with what one more circle would gain.
 */
function scheduleFor({ random }: Run, set: ColumnSet, { moves, heat = 1 }: Round): Schedule {
  const n = set.columns.length;
  const covered = set.weights.reduce((sum, weight) => sum + weight, 0) - set.missed;
  const average = covered / n;
  const marginal = average * Math.sqrt(Math.min(1, Math.max(1e-9, set.missed / covered)));
  const drawn = HOT.least * (HOT.most / HOT.least) ** random.next();
  const hot = heat * Math.min(1, moves / FULL_ROUND) * drawn * Math.sqrt(marginal * average);
  return { hot, cold: Math.min(COLD * marginal, hot / 3), moves: n * moves };
}

/** Takes some centres that are little missed to where much is open. Annealing seldom does that. */
function transfer(run: Run, set: ColumnSet, count: number): void {
  const { random } = run;
  const bestOf = (tries: number, among: number, worth: (index: number) => number) =>
    Array.from({ length: tries }, () => random.below(among)).reduce((a, b) =>
      worth(b) > worth(a) ? b : a,
    );
  for (let k = 0; k < count; k++) {
    const column = bestOf(random.count(8, 256), set.matrix.columns.count, (j) => set.gain(j));
    set.move(
      bestOf(random.count(2, 16), set.columns.length, (slot) => -set.losses[slot]),
      column,
    );
    run.work += 20 * WORK.call;
  }
}
