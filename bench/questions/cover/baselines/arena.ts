import { boxOf } from "../../../../src/geometry/box.ts";
import { Kernel } from "../../../../src/geometry/kernel.ts";
import { signedArea } from "../../../../src/geometry/rings.ts";
import {
  type ConvexPolygon,
  confine,
  depthIn,
  polygonOf,
} from "../../../../src/questions/cover/iqpd/polygon.ts";
import { flat, pointsOf } from "../../../../test/support/oracle-flat.ts";
import { Random } from "./random.ts";

export interface Contest {
  /** Convex and anticlockwise. */
  ring: number[][];
  n: number;
  r: number;
  budgetMs: number;
  seed: number;
}

/** A layout as x0, y0, x1, y1, …, and its coverage. */
export interface Candidate {
  x: Float64Array;
  fitness: number;
}

export interface Snapshot {
  elapsedMs: number;
  centers: number[][];
}

/** Snapshots are spaced by this factor in time. */
const SNAPSHOT_RATIO = 1.4;

/**
 * What each baseline is given: the solver's own exact kernel as its objective, which measures again
 * only the circles near one that moved; a clock; and a record of its best. The origin is a corner
 * of the region's bounding box, as in the fields that these methods were made for.
 */
export class Arena {
  readonly n: number;
  readonly r: number;
  readonly random: Random;
  readonly polygon: ConvexPolygon;
  /** The width and height of the bounding box. */
  readonly size: [number, number];
  readonly kernel: Kernel;
  best: Candidate = { x: new Float64Array(0), fitness: -Infinity };
  evaluations = 0;
  private readonly origin: [number, number];
  private readonly area: number;
  private readonly discs: Float64Array;
  private readonly budgetMs: number;
  private readonly startedAt = performance.now();
  private readonly history = new Map<number, { elapsedMs: number; x: Float64Array }>();

  constructor({ ring, n, r, budgetMs, seed }: Contest) {
    const { minX, minY, maxX, maxY } = boxOf([flat(ring)]);
    const local = flat(ring.map(([x, y]) => [x - minX, y - minY]));
    this.n = n;
    this.r = r;
    this.random = new Random(seed);
    this.polygon = polygonOf(local);
    this.size = [maxX - minX, maxY - minY];
    this.kernel = new Kernel([local]);
    this.origin = [minX, minY];
    this.area = signedArea(local);
    this.discs = new Float64Array(3 * n).fill(r);
    this.budgetMs = budgetMs;
  }

  /** The share of the budget that is spent. It stands in for each method's iteration count. */
  get progress(): number {
    return (performance.now() - this.startedAt) / this.budgetMs;
  }

  /** Scores a layout, after moving any centre that is outside to the nearest point of the region. */
  score(x: Float64Array): Candidate {
    const { discs, polygon } = this;
    for (let i = 0; i < this.n; i++) {
      if (x[2 * i] === discs[3 * i] && x[2 * i + 1] === discs[3 * i + 1]) continue;
      const inside = confine(polygon, x[2 * i], x[2 * i + 1]);
      x[2 * i] = discs[3 * i] = inside.x;
      x[2 * i + 1] = discs[3 * i + 1] = inside.y;
    }
    const candidate = { x, fitness: this.kernel.evaluate(discs) / this.area };
    this.evaluations++;
    if (candidate.fitness > this.best.fitness) this.noteBest(candidate);
    return candidate;
  }

  /** `count` points spread at random over the region. */
  scatter(count = this.n): Float64Array {
    const points = new Float64Array(2 * count);
    for (let at = 0; at < points.length; ) {
      points[at] = this.size[0] * this.random.next();
      points[at + 1] = this.size[1] * this.random.next();
      if (depthIn(this.polygon, points[at], points[at + 1]) > 0) at += 2;
    }
    return points;
  }

  population(count: number): Candidate[] {
    return Array.from({ length: count }, () => this.score(this.scatter()));
  }

  /** The best layout over time, in the region's own coordinates. The last is the answer. */
  snapshots(): Snapshot[] {
    return [...this.history.values()].map(({ elapsedMs, x }) => ({
      elapsedMs,
      centers: pointsOf(x.map((value, k) => value + this.origin[k % 2])),
    }));
  }

  private noteBest(candidate: Candidate): void {
    const elapsedMs = performance.now() - this.startedAt;
    if (elapsedMs > this.budgetMs && this.history.size > 0) return;
    this.best = candidate;
    const period = Math.floor(Math.log(elapsedMs) / Math.log(SNAPSHOT_RATIO));
    this.history.set(period, { elapsedMs, x: candidate.x });
  }
}

export const fitter = (a: Candidate, b: Candidate) => (b.fitness > a.fitness ? b : a);
export const ranked = (candidates: Candidate[]) =>
  candidates.toSorted((a, b) => b.fitness - a.fitness);

/** Opposition-based learning: each elite's mirror image within the range that the elites span. */
export function opposites(arena: Arena, elites: Candidate[]): Candidate[] {
  const sums = elites[0].x.map((_, d) => {
    const values = elites.map(({ x }) => x[d]);
    return Math.min(...values) + Math.max(...values);
  });
  return elites.map(({ x }) => arena.score(x.map((value, d) => sums[d] - value)));
}
