import { WORK } from "../../../geometry/work.ts";
import type { Random } from "../../../search/random.ts";
import type { Run, Task } from "../../../search/run.ts";
import type { ColumnSet } from "./column-set.ts";
import { NEIGHBOURS } from "./matrix.ts";
import { Slides } from "./slides.ts";

export interface Schedule {
  /** Temperatures, in units of weight. */
  hot: number;
  cold: number;
  moves: number;
}

const STAGES = 32;
/** The last stages take no loss at all. */
const QUENCHES = 2;
/** One move in so many goes farther than the nearest columns. */
const LEAP_EVERY = 12;
const MOVES_BETWEEN_PAUSES = 512;
/** Quantiles of the loss that a move may have at a temperature of 1. Looking up is quicker than `log`. */
const ALLOWANCES = Float64Array.from({ length: 4096 }, (_, k) => -Math.log((k + 0.5) / 4096));

const slidesOf = new WeakMap<object, Slides>();

/** Simulated annealing: a centre slides to a near column, or now and then leaps to another. */
export function* anneal(run: Run, set: ColumnSet, { hot, cold, moves }: Schedule): Task {
  const slides = slidesOf.get(set.matrix) ?? new Slides(set.matrix);
  slidesOf.set(set.matrix, slides);
  for (let stage = 0; stage < STAGES; stage++) {
    const cooled = stage / (STAGES - QUENCHES - 1);
    const temperature = cooled > 1 ? 0 : hot * (cold / hot) ** cooled;
    for (let left = moves / STAGES; left > 0 && set.openRows > 0; left -= MOVES_BETWEEN_PAUSES) {
      shake(run, set, slides, temperature, Math.min(left, MOVES_BETWEEN_PAUSES));
      if (run.isPauseDue()) yield;
    }
  }
}

function shake(run: Run, set: ColumnSet, slides: Slides, temperature: number, moves: number): void {
  const { random } = run;
  const { matrix, columns } = set;
  const { count } = matrix.columns;
  const [rows, visits] = [set.visits, matrix.columns.visits];
  const choices = Math.min(NEIGHBOURS, count - 1);
  let byMasks = 0;
  for (let move = 1; move <= moves; move++) {
    const slot = random.below(columns.length);
    const draw = random.below(ALLOWANCES.length * choices);
    const k = draw >> 12;
    const allowance = temperature * ALLOWANCES[draw & 4095];
    const isLeap = move % LEAP_EVERY === 0 || choices === 0;
    const place = isLeap ? -1 : slides.placeOf(columns[slot], k);
    if (place >= 0 && !set.isSlideAffordable(slides.entries, place, allowance)) continue;
    const column = isLeap ? leapFrom(columns[slot], count, random) : matrix.near(columns[slot])[k];
    if (place < 0) byMasks++;
    if (place >= 0 || set.isAffordable(slot, column, allowance)) set.move(slot, column);
  }
  run.work +=
    moves * 3 * WORK.glance +
    byMasks * (matrix.leaves.length / count) * 4 * WORK.clip +
    (set.visits - rows) * 3 * WORK.clip +
    (matrix.columns.visits - visits) * 2 * WORK.visit;
}

/** In the tree's order, a stride of any size is a leap of a like size. */
function leapFrom(column: number, count: number, random: Random): number {
  const stride = Math.floor(count ** Math.sqrt(random.next()));
  return (column + (random.chance(0.5) ? stride : count - stride)) % count;
}
