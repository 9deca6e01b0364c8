import { LEAF, lowestBit } from "../point-tree.ts";
import type { Matrix } from "./matrix.ts";

/** The lists take at most this many numbers. Past that, a slide is weighed by its masks. */
const MOST_ENTRIES = 2 ** 22;
/** Longer lists than this are slower than masks. */
const LONGEST = 160;

/**
 * For a slide from a column to a near one, the rows that it enters and leaves. Annealing weighs
 * the same few slides again and again, and a list is quicker to go through than masks are.
 */
export class Slides {
  /** At a slide's place: where the rows entered end, where those left end, and then the rows. */
  entries = new Int32Array(1024);
  private length = 1;
  private readonly matrix: Matrix;
  private readonly places: (Int32Array | undefined)[];

  constructor(matrix: Matrix) {
    this.matrix = matrix;
    this.places = new Array(matrix.columns.count);
  }

  /** The place of the slide to the column's `k`th nearest; negative if it has no lists. */
  placeOf(column: number, k: number): number {
    this.places[column] ??= new Int32Array(this.matrix.near(column).length);
    const places = this.places[column];
    places[k] ||= this.list(column, this.matrix.near(column)[k]);
    return places[k];
  }

  private list(from: number, to: number): number {
    const place = this.length;
    if (place + LONGEST + 2 > this.entries.length) {
      if (this.entries.length >= MOST_ENTRIES) return -1;
      const grown = new Int32Array(2 * this.entries.length);
      grown.set(this.entries);
      this.entries = grown;
    }
    const limit = place + 2 + LONGEST;
    const middle = this.writeDifference(to, from, place + 2, limit);
    const end = this.writeDifference(from, to, middle, limit);
    if (end === limit) return -1;
    this.entries[place] = middle;
    this.entries[place + 1] = end;
    this.length = end;
    return place;
  }

  /** Writes the rows of one column that another lacks, and returns where they end. */
  private writeDifference(column: number, other: number, start: number, limit: number): number {
    const { starts, leaves, masks } = this.matrix;
    let end = start;
    for (let k = starts[column], at = starts[other]; k < starts[column + 1]; k++) {
      while (at < starts[other + 1] && leaves[at] < leaves[k]) at++;
      const shared = at < starts[other + 1] && leaves[at] === leaves[k] ? masks[at] : 0;
      for (let bits = masks[k] & ~shared; bits !== 0 && end < limit; bits &= bits - 1) {
        this.entries[end++] = leaves[k] * LEAF + lowestBit(bits);
      }
    }
    return end;
  }
}
