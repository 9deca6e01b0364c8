import { DiscTree } from "../../../geometry/disc-tree.ts";
import { WORK } from "../../../geometry/work.ts";
import { Footprints } from "../footprints.ts";
import { type Packing, withCircles, withoutCircles } from "../packing.ts";
import type { PackRun } from "./run.ts";

/** No circle overlaps more than five of a packing of its own size. A map's scale adds few. */
const MAX_CLASHES = 12;

/**
 * The most circles that can be taken from two packings of one radius without overlap; of equal
 * choices, those of `a`. Overlaps form a bipartite graph, so by König's theorem its largest
 * independent set follows from a largest matching.
 */
export function bestOfBoth(run: PackRun, a: Packing, b: Packing): Packing {
  const clashes = clashesOf(run, b, a);
  const partners = new Int32Array(a.radii.length).fill(-1);
  const seen = new Uint8Array(a.radii.length);
  const matches = new Int32Array(b.radii.length).fill(-1);
  const cameFrom = new Int32Array(a.radii.length);

  /** Looks for an alternating path to a free circle of `a`, and flips it. */
  function augment(root: number): boolean {
    const queue = [root];
    for (const j of queue) {
      run.work += 2 * WORK.visit;
      for (let i of clashes[j]) {
        if (seen[i]) continue;
        seen[i] = 1;
        cameFrom[i] = j;
        if (partners[i] >= 0) {
          queue.push(partners[i]);
          continue;
        }
        while (i >= 0) {
          partners[i] = cameFrom[i];
          [matches[partners[i]], i] = [i, matches[partners[i]]];
        }
        return true;
      }
    }
    return false;
  }

  let free = [...b.radii.keys()];
  for (let before = Infinity; free.length < before; ) {
    before = free.length;
    seen.fill(0);
    free = free.filter((j) => !augment(j));
  }
  // The last round found no path, and saw just those circles of `a` that must give way.
  const isTaken = (j: number) => matches[j] < 0 || seen[matches[j]] === 1;
  return withCircles(
    withoutCircles(a, (i) => seen[i] === 1),
    withoutCircles(b, (j) => !isTaken(j)),
  );
}

/** For each circle of one packing, those of the other that it overlaps. */
function clashesOf(run: PackRun, packing: Packing, other: Packing): number[][] {
  const { problem } = run;
  const footprints = new Footprints({ ...problem, fixed: new Float64Array(0) }, run.tolerance);
  const tree = new DiscTree().build(footprints.bodies(other));
  const bodies = footprints.bodies(packing);
  const found = new Int32Array(MAX_CLASHES);
  run.work += (tree.count + packing.radii.length) * WORK.neighbourList;
  return Array.from(packing.radii, (_, j) => {
    const count = tree.within(bodies[3 * j], bodies[3 * j + 1], bodies[3 * j + 2], found);
    const clashes: number[] = [];
    for (let k = 0; k < count; k++) clashes.push(found[k]);
    return clashes;
  });
}
