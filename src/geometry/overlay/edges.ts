import { orient2d } from "robust-predicates";
import type { Position, Rings } from "../rings.ts";
import { countVertices } from "../rings.ts";

/** The vertices of many rings, numbered through. Edge k runs from vertex k to vertex next[k]. */
export class Edges {
  readonly count: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly next: Int32Array;
  readonly previous: Int32Array;
  readonly ring: Int32Array;

  constructor(rings: Rings) {
    this.count = countVertices(rings);
    this.x = new Float64Array(this.count);
    this.y = new Float64Array(this.count);
    this.next = new Int32Array(this.count);
    this.previous = new Int32Array(this.count);
    this.ring = new Int32Array(this.count);
    let first = 0;
    rings.forEach((ring, index) => {
      const size = ring.length / 2;
      for (let k = 0; k < size; k++) {
        this.x[first + k] = ring[2 * k];
        this.y[first + k] = ring[2 * k + 1];
        this.next[first + k] = first + ((k + 1) % size);
        this.previous[first + k] = first + ((k + size - 1) % size);
        this.ring[first + k] = index;
      }
      first += size;
    });
  }

  /** Exactly: 1 if vertex c lies left of the line from a to b, -1 if right, 0 if on it. */
  side(a: number, b: number, c: number): number {
    const { x, y } = this;
    return -Math.sign(orient2d(x[a], y[a], x[b], y[b], x[c], y[c]));
  }

  /** For two edges whose boxes meet. Edges that follow each other count as apart. */
  contact(e: number, f: number): "apart" | "touch" | "cross" {
    const { next } = this;
    if (next[e] === f || next[f] === e) return "apart";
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

  boxOf(edge: number): [minX: number, minY: number, maxX: number, maxY: number] {
    const { x, y } = this;
    const end = this.next[edge];
    return [
      Math.min(x[edge], x[end]),
      Math.min(y[edge], y[end]),
      Math.max(x[edge], x[end]),
      Math.max(y[edge], y[end]),
    ];
  }

  /** Negative if vertex a lies left of b, or straight below it. */
  compare(a: number, b: number): number {
    return this.x[a] - this.x[b] || this.y[a] - this.y[b];
  }

  fromLeftToRight(): number[] {
    // Dealing them into columns first leaves the sort next to nothing to compare.
    const { x, count } = this;
    const left = x.reduce((least, each) => Math.min(least, each), Infinity);
    const width = x.reduce((most, each) => Math.max(most, each), left) - left;
    const columnOf = (vertex: number) => (((x[vertex] - left) / width) * count) | 0;
    const starts = new Int32Array(count + 2);
    for (let vertex = 0; vertex < count; vertex++) starts[columnOf(vertex) + 1]++;
    for (let column = 1; column <= count; column++) starts[column] += starts[column - 1];
    const order = new Array<number>(count);
    for (let vertex = 0; vertex < count; vertex++) order[starts[columnOf(vertex)]++] = vertex;
    return order.sort((a, b) => this.compare(a, b));
  }
}
