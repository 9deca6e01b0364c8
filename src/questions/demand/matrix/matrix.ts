import type { Sample } from "../parts/part.ts";
import { LEAF, lowestBit, PointTree } from "../point-tree.ts";
import { picked, treeOrder } from "../tree-order.ts";

/** Sets of rows, end to end. Set j has the masks from `starts[j]` to `starts[j + 1]`. */
interface Sets {
  starts: Int32Array;
  leaves: Int32Array;
  masks: Int32Array;
}

/** A column is compared with this many of its nearest, and a centre slides to as many. */
export const NEIGHBOURS = 16;

/** Which rows each column covers. A column is a place where a centre may stand. */
export class Matrix implements Sets {
  readonly rows: Sample;
  readonly columns: PointTree;
  readonly r: number;
  readonly starts: Int32Array;
  readonly leaves: Int32Array;
  readonly masks: Int32Array;
  private readonly neighbours: (number[] | undefined)[];

  constructor(rows: Sample, columns: PointTree, r: number, sets: Sets) {
    this.rows = rows;
    this.columns = columns;
    this.r = r;
    this.starts = sets.starts;
    this.leaves = sets.leaves;
    this.masks = sets.masks;
    this.neighbours = new Array(columns.count);
  }

  /** The nearest other columns. */
  near(column: number): number[] {
    const { columns, neighbours } = this;
    const { points } = columns;
    neighbours[column] ??= columns
      .closest(points[2 * column], points[2 * column + 1], NEIGHBOURS + 1)
      .slice(1);
    return neighbours[column];
  }

  /** The sum of `values` over a column's rows. */
  sum(column: number, values: Float64Array): number {
    const { starts, leaves, masks } = this;
    let sum = 0;
    for (let k = starts[column]; k < starts[column + 1]; k++) {
      sum += sumOver(masks[k], leaves[k], values);
    }
    return sum;
  }

  /** Adds `amount` to `values` at each of a column's rows. */
  spread(column: number, amount: number, values: Float64Array): void {
    const { starts, leaves, masks } = this;
    for (let k = starts[column]; k < starts[column + 1]; k++) {
      const first = leaves[k] * LEAF;
      for (let bits = masks[k]; bits !== 0; bits &= bits - 1) {
        values[first + lowestBit(bits)] += amount;
      }
    }
  }

  centersOf(columns: ArrayLike<number>): Float64Array {
    return picked(this.columns.points, columns);
  }

  /** For each centre, the column nearby that covers most of what it does. */
  columnsAt(centers: Float64Array): number[] {
    const { starts, leaves, masks, rows } = this;
    const own = new Int32Array(Math.ceil(rows.tree.count / LEAF));
    return Array.from({ length: centers.length / 2 }, (_, i) => {
      const [x, y] = [centers[2 * i], centers[2 * i + 1]];
      const touched: number[] = [];
      rows.tree.leavesWithin(x, y, this.r, (leaf, mask) => {
        own[leaf] = mask;
        touched.push(leaf);
      });
      let [best, most] = [0, -1];
      for (const column of this.columns.closest(x, y, NEIGHBOURS)) {
        let shared = 0;
        for (let k = starts[column]; k < starts[column + 1]; k++) {
          shared += sumOver(masks[k] & own[leaves[k]], leaves[k], rows.weights);
        }
        if (shared > most) [best, most] = [column, shared];
      }
      for (const leaf of touched) own[leaf] = 0;
      return best;
    });
  }

  inTreeOrder(columns: number[]): number[] {
    const order = treeOrder(this.centersOf(columns));
    return columns.map((_, k) => columns[order[k]]);
  }

  /** The same rows, with only some of the columns, which are `inTreeOrder`. */
  restrictedTo(order: number[]): Matrix {
    const starts = new Int32Array(order.length + 1);
    order.forEach((j, k) => {
      starts[k + 1] = starts[k] + this.starts[j + 1] - this.starts[j];
    });
    const leaves = new Int32Array(starts[order.length]);
    const masks = new Int32Array(leaves.length);
    order.forEach((j, k) => {
      for (let from = this.starts[j], to = starts[k]; to < starts[k + 1]; from++, to++) {
        leaves[to] = this.leaves[from];
        masks[to] = this.masks[from];
      }
    });
    const tree = new PointTree(this.centersOf(order), this.columns.ground);
    return new Matrix(this.rows, tree, this.r, { starts, leaves, masks });
  }
}

export function doubled(list: Int32Array): Int32Array<ArrayBuffer> {
  const longer = new Int32Array(2 * list.length);
  longer.set(list);
  return longer;
}

export function sumOver(mask: number, leaf: number, values: Float64Array): number {
  let sum = 0;
  for (let bits = mask; bits !== 0; bits &= bits - 1) sum += values[leaf * LEAF + lowestBit(bits)];
  return sum;
}
