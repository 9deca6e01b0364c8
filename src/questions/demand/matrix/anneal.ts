import { WORK } from "../../../geometry/work.ts";
import type { Run, Task } from "../../../search/run.ts";
import type { ColumnSet } from "./column-set.ts";

export interface Schedule {
  /** Temperatures, in units of weight. */
  hot: number;
  cold: number;
  moves: number;
}

const STAGES = 32;
/** The last stages take no loss at all. */
const QUENCHES = 2;
/** Of the moves, this share goes farther than the nearest columns. */
const LEAPS = 0.15;
const MOVES_BETWEEN_PAUSES = 512;

/** Simulated annealing: a centre moves to another column, most often a near one. */
export function* anneal(run: Run, selection: ColumnSet, { hot, cold, moves }: Schedule): Task {
  for (let stage = 0; stage < STAGES; stage++) {
    const cooled = stage / (STAGES - QUENCHES - 1);
    const temperature = cooled > 1 ? 0 : hot * (cold / hot) ** cooled;
    for (
      let left = moves / STAGES;
      left > 0 && selection.openRows > 0;
      left -= MOVES_BETWEEN_PAUSES
    ) {
      shake(run, selection, temperature, Math.min(left, MOVES_BETWEEN_PAUSES));
      if (run.isPauseDue()) yield;
    }
  }
}

function shake(run: Run, selection: ColumnSet, temperature: number, moves: number): void {
  const { random } = run;
  const { matrix, columns } = selection;
  const { count } = matrix.columns;
  const [rows, visits] = [selection.visits, matrix.columns.visits];
  for (let move = 0; move < moves; move++) {
    const slot = random.below(columns.length);
    const near = matrix.near(columns[slot]);
    const draw = random.next();
    // In the tree's order, a stride of any size is a leap of a like size.
    const column =
      draw < LEAPS || near.length === 0
        ? (columns[slot] +
            count +
            (draw < LEAPS / 2 ? 1 : -1) * Math.floor(count ** Math.sqrt(random.next()))) %
          count
        : near[random.below(near.length)];
    const allowance = -temperature * Math.log(1 - random.next());
    if (selection.isAffordable(slot, column, allowance)) selection.move(slot, column);
  }
  const leaves = matrix.leaves.length / count;
  run.work +=
    moves * (3 * WORK.glance + leaves * 2.5 * WORK.clip) +
    (selection.visits - rows) * 2 * WORK.clip +
    (matrix.columns.visits - visits) * WORK.visit;
}

/** Takes some centres that are little missed to where much is open. Annealing seldom does that. */
export function transfer(run: Run, selection: ColumnSet, count: number): void {
  const { random } = run;
  const { columns, losses, matrix } = selection;
  const bestOf = (tries: number, among: number, worth: (index: number) => number) =>
    Array.from({ length: tries }, () => random.below(among)).reduce((a, b) =>
      worth(b) > worth(a) ? b : a,
    );
  for (let k = 0; k < count; k++) {
    const column = bestOf(random.count(8, 256), matrix.columns.count, (j) => selection.gain(j));
    selection.move(
      bestOf(random.count(2, 16), columns.length, (slot) => -losses[slot]),
      column,
    );
    run.work += 20 * WORK.call;
  }
}
