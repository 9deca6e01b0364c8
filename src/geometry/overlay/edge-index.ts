import Flatbush from "flatbush";
import type { Edges } from "./edges.ts";

/** Edges that follow each other lie together, so a run of them shares one entry of the index. */
const RUN_EDGES = 8;
/** Where a run meets more others than this on average, its box says too little of its edges. */
const CROWDED = 16;

/** Finds edges by their boxes. */
export class EdgeIndex {
  /** For each edge: min x, min y, max x, max y. */
  private readonly boxes: Float64Array;
  private readonly runs: Runs;

  constructor(edges: Edges) {
    const { x, y, next, count } = edges;
    const boxes = new Float64Array(4 * count);
    for (let e = 0; e < count; e++) {
      boxes[4 * e] = Math.min(x[e], x[next[e]]);
      boxes[4 * e + 1] = Math.min(y[e], y[next[e]]);
      boxes[4 * e + 2] = Math.max(x[e], x[next[e]]);
      boxes[4 * e + 3] = Math.max(y[e], y[next[e]]);
    }
    const runs = new Runs(edges, boxes, RUN_EDGES);
    this.boxes = boxes;
    this.runs = runs.areCrowded() ? new Runs(edges, boxes, 1) : runs;
  }

  /** Visits each two edges whose boxes meet, once, with the lower first. */
  forEachPair(visit: (e: number, f: number) => void): void {
    const { boxes, runs } = this;
    const { starts } = runs;
    for (let run = 0; run < runs.count; run++) {
      for (const other of runs.near(run)) {
        for (let e = starts[run]; e < starts[run + 1] && other >= run; e++) {
          if (!meet(boxes, e, runs.boxes, other)) continue;
          for (let f = Math.max(e + 1, starts[other]); f < starts[other + 1]; f++) {
            if (meet(boxes, e, boxes, f)) visit(e, f);
          }
        }
      }
    }
  }

  /** Visits each edge whose box holds a point. */
  forEachAt(x: number, y: number, visit: (edge: number) => void): void {
    const { starts, index } = this.runs;
    const point = Float64Array.of(x, y, x, y);
    for (const run of index.search(x, y, x, y)) {
      for (let e = starts[run]; e < starts[run + 1]; e++)
        if (meet(this.boxes, e, point, 0)) visit(e);
    }
  }
}

class Runs {
  /** Each run's first edge, and then the number of edges. */
  readonly starts = [0];
  readonly count: number;
  readonly boxes: Float64Array;
  readonly index: Flatbush;

  constructor({ ring, count }: Edges, edgeBoxes: Float64Array, most: number) {
    const { starts } = this;
    for (let e = 1; e < count; e++) {
      if (ring[e] !== ring[e - 1] || e === starts[starts.length - 1] + most) starts.push(e);
    }
    this.count = starts.push(count) - 1;
    this.index = new Flatbush(this.count);
    const boxes = new Float64Array(4 * this.count);
    for (let run = 0, at = 0; run < this.count; run++, at += 4) {
      for (let side = 0; side < 4; side++) {
        let bound = edgeBoxes[4 * starts[run] + side];
        for (let e = starts[run] + 1; e < starts[run + 1]; e++) {
          const own = edgeBoxes[4 * e + side];
          bound = side < 2 ? Math.min(bound, own) : Math.max(bound, own);
        }
        boxes[at + side] = bound;
      }
      this.index.add(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
    }
    this.index.finish();
    this.boxes = boxes;
  }

  near(run: number): number[] {
    const { boxes } = this;
    return this.index.search(
      boxes[4 * run],
      boxes[4 * run + 1],
      boxes[4 * run + 2],
      boxes[4 * run + 3],
    );
  }

  areCrowded(): boolean {
    let room = CROWDED * this.count;
    for (let run = 0; run < this.count && room >= 0; run++) room -= this.near(run).length;
    return room < 0;
  }
}

function meet(a: Float64Array, i: number, b: Float64Array, j: number): boolean {
  return (
    a[4 * i] <= b[4 * j + 2] &&
    b[4 * j] <= a[4 * i + 2] &&
    a[4 * i + 1] <= b[4 * j + 3] &&
    b[4 * j + 1] <= a[4 * i + 3]
  );
}
