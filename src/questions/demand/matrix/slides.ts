import { LEAF, lowestBit } from "../point-tree.ts";
import { doubled, type Matrix, NEIGHBOURS } from "./matrix.ts";

/** The lists take at most this many numbers. Past that, a slide is weighed by its masks. */
const MOST_ENTRIES = 2 ** 22;
/** Longer lists than this are slower than masks. */
const LONGEST = 160;

/**
 * For a slide from a column to a near one, the rows that it enters and leaves. Annealing weighs
 * the same few slides again and again, and a list is quicker to go through than masks are.
 */
export class Slides {
  /**
   * At a slide's place: where its list ends, and then the list, in fours. It indexes the `stakes` of
   * a `ColumnSet`: first for the rows entered, so that a sum which falls below 0 stays there.
   */
  entries = new Int32Array(1024);
  private length = 1;
  private readonly matrix: Matrix;
  private readonly places: Int32Array;

  constructor(matrix: Matrix) {
    this.matrix = matrix;
    this.places = new Int32Array(matrix.columns.count * NEIGHBOURS);
  }

  /** The place of the slide to the column's `k`th nearest; negative if it has no lists. */
  placeOf(column: number, k: number): number {
    const at = column * NEIGHBOURS + k;
    this.places[at] ||= this.list(column, this.matrix.near(column)[k]);
    return this.places[at];
  }

  private list(from: number, to: number): number {
    const place = this.length;
    if (place + LONGEST + 1 > this.entries.length) {
      if (this.entries.length >= MOST_ENTRIES) return -1;
      this.entries = doubled(this.entries);
    }
    const limit = place + 1 + LONGEST;
    const middle = this.writeDifference(to, from, 0, place + 1, limit);
    let end = this.writeDifference(from, to, 1, middle, limit);
    if (end === limit) return -1;
    while ((end - place) % 4 !== 1) this.entries[end++] = 2 * this.matrix.rows.tree.count;
    this.entries[place] = end;
    this.length = end;
    return place;
  }

  /** Writes the rows of one column that another lacks, and returns where they end. */
  private writeDifference(
    column: number,
    other: number,
    stake: number,
    start: number,
    limit: number,
  ): number {
    const { starts, leaves, masks } = this.matrix;
    let end = start;
    for (let k = starts[column], at = starts[other]; k < starts[column + 1]; k++) {
      while (at < starts[other + 1] && leaves[at] < leaves[k]) at++;
      const shared = at < starts[other + 1] && leaves[at] === leaves[k] ? masks[at] : 0;
      for (let bits = masks[k] & ~shared; bits !== 0 && end < limit; bits &= bits - 1) {
        this.entries[end++] = 2 * (leaves[k] * LEAF + lowestBit(bits)) + stake;
      }
    }
    return end;
  }
}
