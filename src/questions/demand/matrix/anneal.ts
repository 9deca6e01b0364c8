import { WORK } from "../../../geometry/work.ts";
import type { Random } from "../../../search/random.ts";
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
export function* anneal(run: Run, set: ColumnSet, { hot, cold, moves }: Schedule): Task {
  for (let stage = 0; stage < STAGES; stage++) {
    const cooled = stage / (STAGES - QUENCHES - 1);
    const temperature = cooled > 1 ? 0 : hot * (cold / hot) ** cooled;
    for (let left = moves / STAGES; left > 0 && set.openRows > 0; left -= MOVES_BETWEEN_PAUSES) {
      shake(run, set, temperature, Math.min(left, MOVES_BETWEEN_PAUSES));
      if (run.isPauseDue()) yield;
    }
  }
}

function shake(run: Run, set: ColumnSet, temperature: number, moves: number): void {
  const { random } = run;
  const { matrix, columns } = set;
  const { count } = matrix.columns;
  const [rows, visits] = [set.visits, matrix.columns.visits];
  for (let move = 0; move < moves; move++) {
    const slot = random.below(columns.length);
    const near = matrix.near(columns[slot]);
    const isLeap = random.chance(LEAPS) || near.length === 0;
    const column = isLeap
      ? leapFrom(columns[slot], count, random)
      : near[random.below(near.length)];
    const allowance = -temperature * Math.log(1 - random.next());
    if (set.isAffordable(slot, column, allowance)) set.move(slot, column);
  }
  const leaves = matrix.leaves.length / count;
  run.work +=
    moves * (4 * WORK.glance + leaves * 3 * WORK.clip) +
    (set.visits - rows) * 3 * WORK.clip +
    (matrix.columns.visits - visits) * WORK.visit;
}

/** In the tree's order, a stride of any size is a leap of a like size. */
function leapFrom(column: number, count: number, random: Random): number {
  const stride = Math.floor(count ** Math.sqrt(random.next()));
  return (column + (random.chance(0.5) ? stride : count - stride)) % count;
}
