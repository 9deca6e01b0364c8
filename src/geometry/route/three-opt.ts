import type { Stops } from "./stops.ts";
import { Tour } from "./tour.ts";

/** On the plane, where the region is about 1 across. A smaller gain may be only rounding. */
const LEAST_GAIN = 1e-12;

/**
 * Shortens a tour by swapping two or three edges at a time. As Lin and Kernighan name them, edges
 * t1 t2, t3 t4 and t5 t6 give way to t2 t3, t4 t5 and t6 t1, and each step must be in credit.
 */
export class ThreeOpt {
  readonly tour: Tour;
  private readonly stops: Stops;
  /** The nodes whose edges have changed since they were last tried. */
  private readonly pending: number[] = [];
  private readonly isPending: Uint8Array;

  constructor(stops: Stops) {
    this.stops = stops;
    this.tour = new Tour(stops.greedy);
    this.isPending = new Uint8Array(stops.greedy.length);
    this.touch(stops.greedy);
  }

  /** Makes moves until none gains, and returns the length saved. */
  descend(): number {
    let saved = 0;
    while (this.pending.length > 0) {
      const node = this.pending.pop() as number;
      this.isPending[node] = 0;
      saved += this.improve(node, 1) || this.improve(node, -1);
    }
    return saved;
  }

  /** Swaps the two stretches that follow a node, descends, and undoes it all unless it pays. */
  tryKick(t1: number, first: number, second: number): void {
    const { tour, stops } = this;
    tour.commit();
    const [t2, t5, t6, t3, t4] = [1, first, first + 1, first + second, first + second + 1].map(
      (steps) => tour.step(t1, steps),
    );
    this.swapStretches(t1, t2, t3, t4, t5, t6);
    this.touch([t1, t2, t3, t4, t5, t6]);
    const before = stops.distance(t1, t2) + stops.distance(t3, t4) + stops.distance(t5, t6);
    const after = stops.distance(t2, t3) + stops.distance(t4, t5) + stops.distance(t6, t1);
    if (this.descend() < after - before) tour.rollBack();
  }

  private improve(t1: number, way: number): number {
    const { tour, stops } = this;
    const t2 = tour.step(t1, way);
    const cut = stops.distance(t1, t2);
    for (const t3 of stops.near[t2]) {
      const credit = cut - stops.distance(t2, t3);
      if (credit <= LEAST_GAIN) break;
      if (t3 === tour.step(t2, way)) continue;
      const gain =
        this.cutBefore(t1, t2, t3, way, credit) || this.cutAfter(t1, t2, t3, way, credit);
      if (gain > 0) return gain;
    }
    return 0;
  }

  /** Cutting the edge before t3 leaves a path, which can be closed now or after one more swap. */
  private cutBefore(t1: number, t2: number, t3: number, way: number, credit: number): number {
    const { tour, stops } = this;
    const t4 = tour.step(t3, -way);
    const open = credit + stops.distance(t3, t4);
    if (open - stops.distance(t4, t1) > LEAST_GAIN) {
      tour.exchange(t1, t2, t4, t3);
      this.touch([t1, t2, t3, t4]);
      return open - stops.distance(t4, t1);
    }
    for (const t5 of stops.near[t4]) {
      const left = open - stops.distance(t4, t5);
      if (left <= LEAST_GAIN) break;
      if (t5 === t1 || t5 === t3) continue;
      const t6 = tour.step(t5, tour.passes(t2, t4, way, t5) ? way : -way);
      const gain = left + stops.distance(t5, t6) - stops.distance(t6, t1);
      if (gain <= LEAST_GAIN) continue;
      tour.exchange(t1, t2, t4, t3);
      tour.exchange(t1, t4, t6, t5);
      this.touch([t1, t2, t3, t4, t5, t6]);
      return gain;
    }
    return 0;
  }

  /** Cutting the edge after t3 leaves a loop from t2 to t3, which the third cut must open. */
  private cutAfter(t1: number, t2: number, t3: number, way: number, credit: number): number {
    const { tour, stops } = this;
    const t4 = tour.step(t3, way);
    if (t4 === t1) return 0;
    const open = credit + stops.distance(t3, t4);
    for (const t5 of stops.near[t4]) {
      const left = open - stops.distance(t4, t5);
      if (left <= LEAST_GAIN) break;
      if (t5 === t3 || !tour.passes(t2, t3, way, t5)) continue;
      for (let side = 1; side >= (t5 === t2 ? 1 : -1); side -= 2) {
        const t6 = tour.step(t5, side * way);
        const gain = left + stops.distance(t5, t6) - stops.distance(t6, t1);
        if (gain <= LEAST_GAIN) continue;
        if (side > 0) this.swapStretches(t1, t2, t3, t4, t5, t6);
        else {
          tour.exchange(t1, t2, t6, t5);
          tour.exchange(t2, t5, t3, t4);
        }
        this.touch([t1, t2, t3, t4, t5, t6]);
        return gain;
      }
    }
    return 0;
  }

  /** From t1, t2…t5, t6…t3, t4 to t1, t6…t3, t2…t5, t4. */
  private swapStretches(t1: number, t2: number, t3: number, t4: number, t5: number, t6: number) {
    this.tour.exchange(t1, t2, t3, t4);
    this.tour.exchange(t1, t3, t6, t5);
    this.tour.exchange(t3, t5, t2, t4);
  }

  private touch(nodes: number[]): void {
    for (const node of nodes) {
      if (!this.isPending[node]) this.pending.push(node);
      this.isPending[node] = 1;
    }
  }
}
