import { DiscTree } from "./disc-tree.ts";
import { outlineOf } from "./outline.ts";
import { norm, type Rings } from "./rings.ts";

/** The most discs that one look is tried for. */
const CROWD = 48;

/**
 * For each disc in a tree, a depth that its centre has at least within the region, or 0 where the
 * outline is near. One look at the outline serves a whole crowd of discs.
 */
export function leastDepths(rings: Rings, tree: DiscTree): Float64Array {
  const { discs, order, from, to, right } = tree;
  const depths = new Float64Array(tree.count);

  function sound(node: number): void {
    const isCrowd = to[node] - from[node] <= CROWD;
    if ((isCrowd && isSettled(node)) || right[node] === 0) return;
    sound(node + 1);
    sound(right[node]);
  }

  /** Notes what one look tells of a node's discs, and whether a closer one would add little. */
  function isSettled(node: number): boolean {
    const middle = 3 * order[(from[node] + to[node]) >> 1];
    const depth = outlineOf(rings).depth(discs[middle], discs[middle + 1], 0);
    let isDeep = true;
    for (let k = from[node]; k < to[node]; k++) {
      const at = 3 * order[k];
      const least = depth - norm(discs[at] - discs[middle], discs[at + 1] - discs[middle + 1]);
      depths[order[k]] = Math.max(depths[order[k]], least);
      isDeep &&= depths[order[k]] > Math.max(2 * discs[at + 2], depth / 4);
    }
    return isDeep;
  }

  if (tree.count > 0 && rings.length > 0) sound(0);
  return depths;
}

/** Whether each disc, as x, y, r, is known at a glance to lie within the region. */
export function plainlyInside(rings: Rings, discs: Float64Array): boolean[] {
  const depths = leastDepths(rings, new DiscTree().build(discs));
  return Array.from(depths, (depth, i) => depth > discs[3 * i + 2] * (1 + 1e-9));
}
