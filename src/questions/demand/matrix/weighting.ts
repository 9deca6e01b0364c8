import { WORK } from "../../../geometry/work.ts";
import type { Run } from "../../../search/run.ts";
import { hasBit, LEAF, lowestBit } from "../point-tree.ts";
import { ColumnSet } from "./column-set.ts";
import type { Matrix } from "./matrix.ts";

/** Of the columns that cover a row, and of the slots that could be given up: how many are tried. */
const MOST_COLUMNS = 48;
const MOST_SLOTS = 128;

/**
 * Swap search with row weighting (after Zhang, Lü, Su and others, IJCAI 2020). Each step covers one
 * open row by the best swap, and the rows still open grow heavier, until they are worth covering.
 */
export class Weighting {
  readonly set: ColumnSet;
  private readonly run: Run;
  private readonly coverers: (number[] | undefined)[];
  /** Holds every open row, and some that no longer are. */
  private readonly pending: number[] = [];
  private readonly isPending: Uint8Array;
  /** The step at which a column last came or went. */
  private readonly changedAt: Float64Array;
  /** For each slot, how much of its loss the column being tried would make good. */
  private readonly relief: Float64Array;
  private readonly relieved: Int32Array;
  private steps = 0;
  private best = { column: -1, slot: -1, gain: 0, age: 0 };

  /** `penalties` are the rows' weights to begin with, and grow in place. */
  constructor(run: Run, matrix: Matrix, columns: number[], penalties: Float64Array) {
    this.run = run;
    this.set = new ColumnSet(matrix, columns, penalties);
    this.coverers = new Array(penalties.length);
    this.isPending = new Uint8Array(penalties.length);
    this.changedAt = new Float64Array(matrix.columns.count).fill(-9);
    this.relief = new Float64Array(columns.length);
    this.relieved = new Int32Array(columns.length);
    for (const [leaf, mask] of this.set.open.entries()) this.watch(leaf, mask);
    run.work += this.set.visits * WORK.clip + penalties.length * WORK.glance;
  }

  drop(slot: number): void {
    const column = this.set.columns[slot];
    this.set.remove(slot);
    this.watchColumn(column);
  }

  /** For a set that leaves some row open. */
  step(): void {
    const { set, run, best, changedAt } = this;
    const { random } = run;
    const row = this.weighOpenRows();
    const columns = this.coverersOf(row);
    const settled = ++this.steps - 1 - random.below(2);
    const spare = this.spareSlot(settled);
    best.gain = -Infinity;
    const stride = Math.ceil(columns.length / MOST_COLUMNS);
    for (let k = random.below(stride); k < columns.length; k += stride) {
      if (changedAt[columns[k]] < settled) this.tryColumn(columns[k], spare, settled);
    }
    if (best.gain === -Infinity) return;
    const [before, left] = [set.visits, set.columns[best.slot]];
    set.move(best.slot, best.column);
    changedAt[left] = changedAt[best.column] = this.steps;
    this.watchColumn(left);
    run.work += (set.visits - before) * WORK.clip;
  }

  /** Makes each open row heavier, and picks one of them. */
  private weighOpenRows(): number {
    const { pending, set } = this;
    let kept = 0;
    for (const row of pending) {
      const isOpen = hasBit(set.open, row);
      this.isPending[row] = +isOpen;
      if (!isOpen) continue;
      pending[kept++] = row;
      set.weights[row] += set.matrix.rows.weights[row];
    }
    this.run.work += WORK.chord * 4 + pending.length * WORK.clip;
    pending.length = kept;
    return pending[this.run.random.below(kept)];
  }

  /** A slot that would be little missed, wherever it is. */
  private spareSlot(settled: number): number {
    const { columns, losses } = this.set;
    const stride = Math.ceil(columns.length / MOST_SLOTS);
    let spare = -1;
    for (let slot = this.run.random.below(stride); slot < columns.length; slot += stride) {
      if (spare >= 0 && losses[slot] >= losses[spare]) continue;
      if (this.changedAt[columns[slot]] < settled) spare = slot;
    }
    this.run.work += (columns.length / stride) * WORK.multiply;
    return spare;
  }

  /** Weighs a column against the spare slot, and against each slot whose rows it shares. */
  private tryColumn(column: number, spare: number, settled: number): void {
    const { relief, relieved, set } = this;
    const { single, owners, weights, losses, columns } = set;
    const { starts, leaves, masks } = set.matrix;
    const gain = set.gain(column);
    if (gain < this.best.gain) return;
    let count = 0;
    let visits = 0;
    for (let k = starts[column]; k < starts[column + 1]; k++) {
      for (let bits = masks[k] & single[leaves[k]]; bits !== 0; bits &= bits - 1, visits++) {
        const row = leaves[k] * LEAF + lowestBit(bits);
        if (relief[owners[row]] === 0) relieved[count++] = owners[row];
        relief[owners[row]] += weights[row];
      }
    }
    if (spare >= 0) this.consider(column, spare, gain - losses[spare]);
    while (count > 0) {
      const slot = relieved[--count];
      const isFree = this.changedAt[columns[slot]] < settled;
      if (isFree) this.consider(column, slot, gain - losses[slot] + relief[slot]);
      relief[slot] = 0;
    }
    this.run.work += 2 * WORK.chord + visits * WORK.clip;
  }

  /** Of equal swaps, that of the columns longest left alone wins. */
  private consider(column: number, slot: number, gain: number): void {
    const { best, changedAt } = this;
    if (gain < best.gain) return;
    const age = -changedAt[column] - changedAt[this.set.columns[slot]];
    if (gain === best.gain && age <= best.age) return;
    best.column = column;
    best.slot = slot;
    best.gain = gain;
    best.age = age;
  }

  private coverersOf(row: number): number[] {
    const known = this.coverers[row];
    if (known) return known;
    const { rows, columns, r } = this.set.matrix;
    const found: number[] = [];
    columns.within(rows.tree.points[2 * row], rows.tree.points[2 * row + 1], r, (j) =>
      found.push(j),
    );
    this.run.work += WORK.call + found.length * WORK.visit;
    this.coverers[row] = found;
    return found;
  }

  private watchColumn(column: number): void {
    const { open, matrix } = this.set;
    for (let k = matrix.starts[column]; k < matrix.starts[column + 1]; k++) {
      this.watch(matrix.leaves[k], matrix.masks[k] & open[matrix.leaves[k]]);
    }
  }

  private watch(leaf: number, mask: number): void {
    for (let bits = mask; bits !== 0; bits &= bits - 1) {
      const row = leaf * LEAF + lowestBit(bits);
      if (!this.isPending[row]) this.pending.push(row);
      this.isPending[row] = 1;
    }
  }
}
