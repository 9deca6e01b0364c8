import { WORK } from "../../../geometry/work.ts";
import type { Run, Task } from "../../../search/run.ts";
import type { Sample } from "../parts/part.ts";
import { PointTree } from "../point-tree.ts";
import { picked, treeOrder } from "../tree-order.ts";
import { doubled, Matrix } from "./matrix.ts";

/** How far apart in the tree's order two columns may be, and still be compared. */
const RIVALS = 24;

/** The matrix of discs of radius `r` about `places`, less most of those that another outdoes. The `pinned` places all become columns. */
export function* buildMatrix(
  run: Run,
  rows: Sample,
  places: ArrayLike<number>,
  r: number,
  pinned: ArrayLike<number> = [],
): Task<Matrix> {
  const all = new Float64Array(pinned.length + places.length);
  all.set(pinned);
  all.set(places, pinned.length);
  const order = treeOrder(all);
  const columns = new PointTree(picked(all, order), rows.tree.ground);
  const { points, count } = columns;
  const starts = new Int32Array(count + 1);
  let [leaves, masks] = [new Int32Array(count), new Int32Array(count)];
  let length = 0;
  const append = (leaf: number, mask: number) => {
    if (length === leaves.length) [leaves, masks] = [doubled(leaves), doubled(masks)];
    leaves[length] = leaf;
    masks[length++] = mask;
  };
  for (let j = 0; j < count; j++) {
    const before = rows.tree.visits;
    rows.tree.leavesWithin(points[2 * j], points[2 * j + 1], r, append);
    starts[j + 1] = length;
    run.work += WORK.call + (rows.tree.visits - before) * WORK.visit;
    if (run.isPauseDue()) yield;
  }
  const sets = { starts, leaves: leaves.subarray(0, length), masks: masks.subarray(0, length) };
  const matrix = new Matrix(rows, columns, r, sets);
  const isPinned = (column: number) => 2 * order[column] < pinned.length;
  return matrix.restrictedTo(matrix.inTreeOrder(yield* undominated(run, matrix, isPinned)));
}

/** Columns that lie near in the tree's order lie near on the plane, and so are likely to nest. */
function* undominated(run: Run, matrix: Matrix, isPinned: (j: number) => boolean): Task<number[]> {
  const { count } = matrix.columns;
  const isDropped = new Uint8Array(count);
  const kept: number[] = [];
  for (let j = 0; j < count; j++) {
    isDropped[j] = +(matrix.starts[j] === matrix.starts[j + 1]);
    const last = Math.min(count - 1, j + RIVALS);
    for (let other = Math.max(0, j - RIVALS); other <= last && !isDropped[j]; other++) {
      isDropped[j] = +(other !== j && !isDropped[other] && isWithin(matrix, j, other));
    }
    if (isPinned(j)) isDropped[j] = 0;
    if (!isDropped[j]) kept.push(j);
    run.work += WORK.call;
    if (run.isPauseDue()) yield;
  }
  return kept;
}

function isWithin({ starts, leaves, masks }: Matrix, inner: number, outer: number): boolean {
  const end = starts[outer + 1];
  let at = starts[outer];
  for (let k = starts[inner]; k < starts[inner + 1]; k++) {
    while (at < end && leaves[at] < leaves[k]) at++;
    if (at === end || leaves[at] !== leaves[k] || (masks[k] & ~masks[at]) !== 0) return false;
  }
  return true;
}
