import { LEAF } from "./point-tree.ts";

/** The order in which a `PointTree` wants x, y pairs: each node's halves lie side by side. */
export function treeOrder(points: ArrayLike<number>): Int32Array {
  const count = points.length / 2;
  const order = new Int32Array(count).map((_, i) => i);
  const moved = new Float64Array(points);

  function split(from: number, size: number): void {
    const to = Math.min(from + size, count);
    if (size <= LEAF || to - from <= LEAF) return;
    const middle = from + size / 2;
    if (middle < to)
      select(from, to - 1, middle, spread(from, to, 0) < spread(from, to, 1) ? 1 : 0);
    split(from, size / 2);
    split(middle, size / 2);
  }

  function spread(from: number, to: number, axis: number): number {
    let [least, most] = [Infinity, -Infinity];
    for (let i = from; i < to; i += 1 + ((to - from) >> 6)) {
      least = Math.min(least, moved[2 * i + axis]);
      most = Math.max(most, moved[2 * i + axis]);
    }
    return most - least;
  }

  /** Hoare's selection. Golden-ratio pivots suit sorted input as well as any other. */
  function select(left: number, right: number, rank: number, axis: number): void {
    while (left < right) {
      const pivot = moved[2 * (left + Math.floor(0.618 * (right - left))) + axis];
      let i = left;
      let j = right;
      while (i <= j) {
        while (moved[2 * i + axis] < pivot) i++;
        while (moved[2 * j + axis] > pivot) j--;
        if (i <= j) swap(i++, j--);
      }
      if (j < rank) left = i;
      if (rank < i) right = j;
    }
  }

  function swap(i: number, j: number): void {
    const index = order[i];
    const x = moved[2 * i];
    const y = moved[2 * i + 1];
    order[i] = order[j];
    moved[2 * i] = moved[2 * j];
    moved[2 * i + 1] = moved[2 * j + 1];
    order[j] = index;
    moved[2 * j] = x;
    moved[2 * j + 1] = y;
  }

  split(0, 2 ** Math.ceil(Math.log2(Math.max(count, LEAF))));
  return order;
}

/** The items at `indices`, each `stride` numbers long. */
export function picked(values: ArrayLike<number>, indices: ArrayLike<number>, stride = 2) {
  const result = new Float64Array(stride * indices.length);
  for (let k = 0; k < indices.length; k++) {
    for (let part = 0; part < stride; part++) {
      result[stride * k + part] = values[stride * indices[k] + part];
    }
  }
  return result;
}

/** A typed array's own `filter` takes several times the memory. */
export function indicesWhere(count: number, holds: (index: number) => boolean): Int32Array {
  const indices = new Int32Array(count);
  let length = 0;
  for (let i = 0; i < count; i++) if (holds(i)) indices[length++] = i;
  return indices.subarray(0, length);
}

export function inTreeOrder(points: ArrayLike<number>): Float64Array {
  return picked(points, treeOrder(points));
}
