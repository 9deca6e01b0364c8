import { orient2d } from "robust-predicates";
import type { Position, Ring, Rings } from "../rings.ts";
import { countVertices } from "../rings.ts";

/** Up to so many vertices are sorted by insertion. */
const FEW = 32;

/** The vertices of many rings, numbered through. Edge k runs from vertex k to vertex next[k]. */
export class Edges {
  readonly count: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly next: Int32Array;
  readonly previous: Int32Array;
  readonly ring: Int32Array;
  /** 1 for an edge that ends after it starts, by `compare`. */
  readonly runsRight: Uint8Array;

  constructor(rings: Rings) {
    this.count = countVertices(rings);
    this.x = new Float64Array(this.count);
    this.y = new Float64Array(this.count);
    this.next = new Int32Array(this.count);
    this.previous = new Int32Array(this.count);
    this.ring = new Int32Array(this.count);
    this.runsRight = new Uint8Array(this.count);
    let first = 0;
    for (let index = 0; index < rings.length; index++) first = this.add(rings[index], index, first);
    for (let e = 0; e < this.count; e++)
      this.runsRight[e] = this.compare(e, this.next[e]) < 0 ? 1 : 0;
  }

  /** Exactly: 1 if vertex c lies left of the line from a to b, -1 if right, 0 if on it. */
  side(a: number, b: number, c: number): number {
    const { x, y } = this;
    return -Math.sign(orient2d(x[a], y[a], x[b], y[b], x[c], y[c]));
  }

  /** For two edges that share some x. Edges that follow each other count as apart. */
  contact(e: number, f: number): "apart" | "touch" | "cross" {
    const { y, next } = this;
    if (next[e] === f || next[f] === e) return "apart";
    if (Math.min(y[e], y[next[e]]) > Math.max(y[f], y[next[f]])) return "apart";
    if (Math.min(y[f], y[next[f]]) > Math.max(y[e], y[next[e]])) return "apart";
    const acrossE = this.side(e, next[e], f) * this.side(e, next[e], next[f]);
    if (acrossE > 0) return "apart";
    const acrossF = this.side(f, next[f], e) * this.side(f, next[f], next[e]);
    if (acrossF > 0) return "apart";
    return acrossE < 0 && acrossF < 0 ? "cross" : "touch";
  }

  /** For two edges that touch: the end of one that lies on the other. */
  touchOf(e: number, f: number): Position {
    const { x, y, next } = this;
    const liesOn = (vertex: number, edge: number) =>
      this.side(edge, next[edge], vertex) === 0 &&
      Math.sign(this.compare(edge, vertex)) !== Math.sign(this.compare(next[edge], vertex));
    const vertex = [f, next[f]].find((end) => liesOn(end, e)) ?? (liesOn(e, f) ? e : next[e]);
    return [x[vertex], y[vertex]];
  }

  /** Negative if vertex a lies left of b, or straight below it. */
  compare(a: number, b: number): number {
    return this.x[a] - this.x[b] || this.y[a] - this.y[b];
  }

  fromLeftToRight(): Int32Array {
    // Dealing them into columns first leaves the sort next to nothing to compare.
    const columns = columnsOf(this.x);
    const ends = startsOf(columns);
    const order = dealt(columns, ends);
    for (let column = 0, from = 0; column <= this.count; from = ends[column++]) {
      if (ends[column] - from > 1) this.sort(order, from, ends[column]);
    }
    return order;
  }

  private sort(order: Int32Array, from: number, to: number): void {
    if (to - from > FEW) order.subarray(from, to).sort((a, b) => this.compare(a, b));
    for (let k = from + 1; k < to; k++) {
      const vertex = order[k];
      let at = k;
      for (; at > from && this.compare(order[at - 1], vertex) > 0; at--) order[at] = order[at - 1];
      order[at] = vertex;
    }
  }

  /** Returns the number of the next ring's first vertex. */
  private add(ring: Ring, index: number, first: number): number {
    const { x, y, next, previous } = this;
    const end = first + ring.length / 2;
    for (let vertex = first, k = 0; vertex < end; vertex++, k += 2) {
      x[vertex] = ring[k];
      y[vertex] = ring[k + 1];
      next[vertex] = vertex + 1 < end ? vertex + 1 : first;
      previous[vertex] = vertex > first ? vertex - 1 : end - 1;
    }
    this.ring.fill(index, first, end);
    return end;
  }
}

/** For each value, its place from 0 for the least to their number for the greatest. */
function columnsOf(values: Float64Array): Int32Array {
  let least = Infinity;
  let most = -Infinity;
  for (let k = 0; k < values.length; k++) {
    least = Math.min(least, values[k]);
    most = Math.max(most, values[k]);
  }
  const columns = new Int32Array(values.length);
  for (let k = 0; k < values.length; k++) {
    columns[k] = ((values[k] - least) / (most - least)) * values.length;
  }
  return columns;
}

function startsOf(columns: Int32Array): Int32Array {
  const starts = new Int32Array(columns.length + 2);
  for (let k = 0; k < columns.length; k++) starts[columns[k] + 1]++;
  for (let column = 1; column < starts.length; column++) starts[column] += starts[column - 1];
  return starts;
}

/** The indices by column. Each of `starts` moves on to its column's end. */
function dealt(columns: Int32Array, starts: Int32Array): Int32Array {
  const order = new Int32Array(columns.length);
  for (let k = 0; k < columns.length; k++) order[starts[columns[k]]++] = k;
  return order;
}
