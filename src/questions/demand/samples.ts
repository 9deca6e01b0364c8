import { WORK } from "../../geometry/work.ts";
import type { Run, Task } from "../../search/run.ts";
import type { Ground } from "./ground.ts";
import type { Sample } from "./parts/part.ts";
import { hasBit, LEAF, lowestBit, PointTree } from "./point-tree.ts";
import { indicesWhere, picked, treeOrder } from "./tree-order.ts";

const PROBES = 48;

export function sampleOf(
  ground: Ground,
  points: ArrayLike<number>,
  weights: ArrayLike<number>,
  slack: number,
): Sample {
  const order = treeOrder(points);
  const tree = new PointTree(picked(points, order), ground);
  return { tree, weights: picked(weights, order, 1), slack };
}

/** The points that no circle covers. */
export function sampleOutside(sample: Sample, circles: Float64Array): Sample {
  if (circles.length === 0) return sample;
  const { tree, weights, slack } = sample;
  const outside = tree.outside(circles);
  const kept = indicesWhere(tree.count, (i) => hasBit(outside, i));
  return sampleOf(tree.ground, picked(tree.points, kept), picked(weights, kept, 1), slack);
}

/** About how many of `others` lie within `r` of a point of `tree`. */
export function crowding(tree: PointTree, r: number, others = tree): number {
  const probes = Math.min(PROBES, tree.count);
  let count = 0;
  for (let k = 0; k < probes; k++) {
    const at = 2 * Math.floor(((k + 0.5) * tree.count) / probes);
    others.within(tree.points[at], tree.points[at + 1], r, () => count++);
  }
  return count / probes || 0;
}

/** Points that are more than `pitch` apart, each with the weight of those that it stands for. */
export function* thinned(run: Run, sample: Sample, pitch: number): Task<Sample> {
  const { tree } = sample;
  const { points } = tree;
  const taken = new Int32Array(Math.ceil(tree.count / LEAF));
  const [kept, weights] = [new Float64Array(points.length), new Float64Array(tree.count)];
  let [count, x, y, weight, farthest] = [0, 0, 0, 0, 0];
  function take(leaf: number, mask: number): void {
    for (let bits = mask & ~taken[leaf]; bits !== 0; bits &= bits - 1) {
      const index = leaf * LEAF + lowestBit(bits);
      weight += sample.weights[index];
      if (points[2 * index] !== x || points[2 * index + 1] !== y) farthest = pitch;
    }
    taken[leaf] |= mask;
  }
  for (let i = 0; i < tree.count; i++) {
    if (hasBit(taken, i)) continue;
    const before = tree.visits;
    [x, y, weight] = [points[2 * i], points[2 * i + 1], 0];
    take(i >> 5, 1 << (i & 31));
    tree.leavesWithin(x, y, pitch, take);
    kept[2 * count] = x;
    kept[2 * count + 1] = y;
    weights[count++] = weight;
    run.work += WORK.call / 2 + (tree.visits - before) * WORK.visit;
    if (run.isPauseDue()) yield;
  }
  return sampleOf(tree.ground, kept.subarray(0, 2 * count), weights, sample.slack + farthest);
}

export function evenSample(tree: PointTree): Sample {
  return { tree, weights: new Float64Array(tree.count).fill(1), slack: 0 };
}
