import { LEAF, lowestBit } from "../point-tree.ts";
import { type Matrix, sumOver } from "./matrix.ts";

/** Some columns of a matrix, each in a slot, and how often each row is covered by them. */
export class ColumnSet {
  readonly matrix: Matrix;
  /** The column in each slot. */
  readonly columns: number[] = [];
  /** For each slot, the weight that it alone covers. */
  readonly losses: number[] = [];
  /** Masks of the rows that no column covers, and of those that just one does. */
  readonly open: Int32Array;
  readonly single: Int32Array;
  /** The slots that cover a row, by exclusive or: the slot itself, where there is just one. */
  readonly owners: Int32Array;
  /** The weights that `losses` and `gain` go by. */
  readonly weights: Float64Array;
  /** The number of open rows, and their weight in the matrix. */
  openRows: number;
  missed: number;
  /** Counts the rows updated. */
  visits = 0;
  private readonly covers: Int32Array;
  /** Two for each row: what one more column over it would gain, and what one fewer would. Last, a 0. */
  private readonly stakes: Float64Array;
  /** The masks of one column, while it is compared with another. Otherwise zero. */
  private readonly marks: Int32Array;

  constructor(matrix: Matrix, columns: Iterable<number>, weights = matrix.rows.weights) {
    const { count } = matrix.rows.tree;
    this.matrix = matrix;
    this.weights = weights;
    this.open = matrix.rows.tree.outside(new Float64Array(0));
    this.single = new Int32Array(this.open.length);
    this.marks = new Int32Array(this.open.length);
    this.owners = new Int32Array(count);
    this.covers = new Int32Array(count);
    this.stakes = new Float64Array(2 * count + 1);
    for (let row = 0; row < count; row++) this.stakes[2 * row] = weights[row];
    this.openRows = count;
    this.missed = matrix.rows.weights.reduce((sum, weight) => sum + weight, 0);
    for (const column of columns) this.add(column);
  }

  add(column: number): void {
    this.losses.push(0);
    this.enter(this.columns.push(column) - 1, column);
  }

  /** The last slot's column takes the freed slot. */
  remove(slot: number): void {
    const last = this.columns.length - 1;
    this.leave(last, this.columns[last]);
    if (slot < last) this.move(slot, this.columns[last]);
    this.columns.pop();
    this.losses.pop();
  }

  /** Touches only the rows in which the two columns differ. */
  move(slot: number, column: number): void {
    const old = this.columns[slot];
    this.mark(column, -1);
    this.leave(slot, old);
    this.mark(column, 0);
    this.mark(old, -1);
    this.enter(slot, column);
    this.mark(old, 0);
    this.columns[slot] = column;
  }

  /** Whether `move` would lose no more than `allowance`. */
  isAffordable(slot: number, column: number, allowance: number): boolean {
    const { open, single, marks, weights } = this;
    const { starts, leaves, masks } = this.matrix;
    let balance = allowance;
    for (let k = starts[column]; k < starts[column + 1]; k++) {
      marks[leaves[k]] = masks[k];
      balance += sumOver(masks[k] & open[leaves[k]], leaves[k], weights);
    }
    const old = this.columns[slot];
    for (let k = starts[old]; k < starts[old + 1] && balance >= 0; k++) {
      balance -= sumOver(masks[k] & single[leaves[k]] & ~marks[leaves[k]], leaves[k], weights);
    }
    this.mark(column, 0);
    return balance >= 0;
  }

  /** The same, from the lists of `Slides`. */
  isSlideAffordable(entries: Int32Array, place: number, allowance: number): boolean {
    const { stakes } = this;
    let balance = allowance;
    for (let at = place + 1, end = entries[place]; at < end && balance >= 0; at += 4) {
      balance +=
        stakes[entries[at]] +
        stakes[entries[at + 1]] +
        (stakes[entries[at + 2]] + stakes[entries[at + 3]]);
    }
    return balance >= 0;
  }

  /** The open weight that a column would cover. */
  gain(column: number): number {
    const { starts, leaves, masks } = this.matrix;
    let gain = 0;
    for (let k = starts[column]; k < starts[column + 1]; k++) {
      gain += sumOver(masks[k] & this.open[leaves[k]], leaves[k], this.weights);
    }
    return gain;
  }

  /** The slot that would be missed least. */
  idlest(): number {
    const { losses } = this;
    let best = 0;
    for (let slot = 1; slot < losses.length; slot++) if (losses[slot] < losses[best]) best = slot;
    return best;
  }

  private mark(column: number, filter: number): void {
    const { starts, leaves, masks } = this.matrix;
    for (let k = starts[column]; k < starts[column + 1]; k++) {
      this.marks[leaves[k]] = masks[k] & filter;
    }
  }

  private enter(slot: number, column: number): void {
    const { open, single, owners, covers, losses, stakes, weights, matrix } = this;
    const { starts, leaves, masks } = matrix;
    for (let k = starts[column]; k < starts[column + 1]; k++) {
      const leaf = leaves[k];
      const mask = masks[k] & ~this.marks[leaf];
      for (let bits = mask; bits !== 0; bits &= bits - 1, this.visits++) {
        const row = leaf * LEAF + lowestBit(bits);
        const before = covers[row]++;
        if (before === 1) {
          losses[owners[row]] -= weights[row];
          stakes[2 * row + 1] = 0;
        }
        owners[row] ^= slot;
        if (before > 0) continue;
        losses[slot] += weights[row];
        stakes[2 * row] = 0;
        stakes[2 * row + 1] = -weights[row];
        this.missed -= matrix.rows.weights[row];
        this.openRows--;
      }
      single[leaf] = (single[leaf] & ~mask) | (open[leaf] & mask);
      open[leaf] &= ~mask;
    }
  }

  private leave(slot: number, column: number): void {
    const { open, single, owners, covers, losses, stakes, weights, matrix } = this;
    const { starts, leaves, masks } = matrix;
    for (let k = starts[column]; k < starts[column + 1]; k++) {
      const leaf = leaves[k];
      const mask = masks[k] & ~this.marks[leaf];
      open[leaf] |= single[leaf] & mask;
      single[leaf] &= ~mask;
      for (let bits = mask; bits !== 0; bits &= bits - 1, this.visits++) {
        const row = leaf * LEAF + lowestBit(bits);
        const after = --covers[row];
        owners[row] ^= slot;
        if (after === 1) {
          losses[owners[row]] += weights[row];
          stakes[2 * row + 1] = -weights[row];
          single[leaf] |= bits & -bits;
        } else if (after === 0) {
          losses[slot] -= weights[row];
          stakes[2 * row] = weights[row];
          stakes[2 * row + 1] = 0;
          this.missed += matrix.rows.weights[row];
          this.openRows++;
        }
      }
    }
  }
}
