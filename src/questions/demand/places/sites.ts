import type { Position } from "../../../geometry/rings.ts";
import { WORK } from "../../../geometry/work.ts";
import type { Run, Task } from "../../../search/run.ts";
import { imageError } from "../ground.ts";
import { NEIGHBOURS } from "../matrix/matrix.ts";
import type { Sample } from "../parts/part.ts";
import type { PointTree } from "../point-tree.ts";
import { crowding, evenSample, thinned } from "../samples.ts";
import { picked } from "../tree-order.ts";
import { type Places, placePitch } from "./places.ts";

/** A list of sites, each for one centre at most. */
export class Sites implements Places {
  readonly tree: PointTree;
  readonly capacity: number;

  constructor(tree: PointTree) {
    this.tree = tree;
    this.capacity = tree.count;
  }

  nearest(x: number, y: number): Position {
    const { points } = this.tree;
    const site = this.tree.nearest(x, y);
    return [points[2 * site], points[2 * site + 1]];
  }

  around(x: number, y: number): number[] {
    return [...picked(this.tree.points, this.tree.closest(x, y, NEIGHBOURS))];
  }

  *some(run: Run, rows: Sample, r: number): Task<ArrayLike<number>> {
    const { tree } = yield* thinned(run, evenSample(this.tree), placePitch(rows, r));
    // Thinning may have taken the only site that reaches a row.
    const places = [...tree.points];
    for (let at = 0; at < rows.tree.points.length; at += 2) {
      const [x, y] = [rows.tree.points[at], rows.tree.points[at + 1]];
      if (tree.distanceTo(tree.closest(x, y, 1)[0], x, y) > r) places.push(...this.nearest(x, y));
      run.work += WORK.call / 2;
      if (run.isPauseDue()) yield;
    }
    return places;
  }

  // biome-ignore lint/correctness/useYield: there is nothing to compute.
  *all(): Task<ArrayLike<number>> {
    return this.tree.points;
  }

  allForSure(): Task<ArrayLike<number>> {
    return this.all();
  }

  roomy(r: number): number {
    // Distances on the Earth err a little on the long side.
    return r * (1 + imageError(this.tree.ground, 0));
  }

  workOfAll(rows: Sample, r: number): number {
    return this.capacity * (2 * WORK.call + crowding(this.tree, r, rows.tree) * WORK.visit);
  }

  completed(centers: Float64Array, n: number): Float64Array {
    const taken = new Set(this.sitesAt(centers).filter((site) => site >= 0));
    for (let site = 0; taken.size < Math.min(n, this.capacity); site++) taken.add(site);
    return picked(this.tree.points, [...taken]);
  }

  /** For each centre the nearest site, or one as near that no earlier centre has, or else -1. */
  sitesAt(centers: Float64Array): number[] {
    const taken = new Set<number>();
    return Array.from({ length: centers.length / 2 }, (_, k) => {
      const [x, y] = [centers[2 * k], centers[2 * k + 1]];
      let [best, least] = [-1, Infinity];
      const nearest = this.tree.distanceTo(this.tree.nearest(x, y), x, y);
      this.tree.within(x, y, nearest + this.tree.ground.precision, (site) => {
        const distance = this.tree.distanceTo(site, x, y);
        if (distance < least && !taken.has(site)) [best, least] = [site, distance];
      });
      taken.add(best);
      return best;
    });
  }
}
