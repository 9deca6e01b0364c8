import { positionsOf } from "../../../geometry/vertices.ts";
import { WORK } from "../../../geometry/work.ts";
import type { SplitDemand } from "../../question.ts";
import type { Ground } from "../ground.ts";
import { sumOver } from "../matrix/matrix.ts";
import { forEachBit, hasBit, PointTree } from "../point-tree.ts";
import type { DemandPart, Sample } from "./part.ts";

/** Points in tree order, each with a positive weight. */
export class DemandPoints implements DemandPart {
  readonly weight: number;
  readonly work: number;
  private readonly tree: PointTree;
  private readonly weights: Float64Array;

  constructor(points: Float64Array, weights: Float64Array, ground: Ground) {
    this.tree = new PointTree(points, ground);
    this.weights = weights;
    this.weight = weights.reduce((sum, weight) => sum + weight, 0);
    this.work = weights.length * WORK.glance;
  }

  missed(circles: Float64Array): number {
    const outside = this.tree.outside(circles);
    return outside.reduce((sum, mask, leaf) => sum + sumOver(mask, leaf, this.weights), 0);
  }

  gaps(circles: Float64Array): number[] {
    const { points } = this.tree;
    const gaps: number[] = [];
    forEachBit(this.tree.outside(circles), (i) => gaps.push(points[2 * i], points[2 * i + 1]));
    return gaps;
  }

  split(circles: Float64Array): SplitDemand {
    const outside = this.tree.outside(circles);
    const split: SplitDemand = { covered: [], missed: [] };
    positionsOf(this.tree.points).forEach((point, i) => {
      split[hasBit(outside, i) ? "missed" : "covered"].push([point]);
    });
    return split;
  }

  served(circles: Float64Array): Float64Array {
    const { tree, weights } = this;
    const servers = new Int32Array(tree.count).fill(-1);
    for (let at = 0; at < circles.length; at += 3) {
      const distanceFrom = (from: number, i: number) =>
        tree.distanceTo(i, circles[from], circles[from + 1]);
      tree.within(circles[at], circles[at + 1], circles[at + 2], (i) => {
        if (servers[i] < 0 || distanceFrom(at, i) < distanceFrom(servers[i], i)) servers[i] = at;
      });
    }
    const served = new Float64Array(circles.length / 3);
    servers.forEach((at, i) => {
      if (at >= 0) served[at / 3] += weights[i];
    });
    return served;
  }

  sample(): Sample {
    return { tree: this.tree, weights: this.weights, slack: 0 };
  }
}
