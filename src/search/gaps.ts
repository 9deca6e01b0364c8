import { Corners } from "../geometry/corners.ts";
import { DiscTree } from "../geometry/disc-tree.ts";
import { placeDiscs } from "../geometry/measure/scene.ts";
import { norm, type Point } from "../geometry/rings.ts";
import { WORK } from "../geometry/work.ts";
import type { AreaRun } from "./area-run.ts";
import type { Task } from "./run.ts";

/** An uncovered point, and how far it lies beyond the rim. */
export interface Gap extends Point {
  excess: number;
}

/** The worst corner of each cell that has a gap, widest first. There is none in a full cover. */
export function* findGaps(run: AreaRun, centers: Float64Array, r: number): Task<Gap[]> {
  const { problem } = run;
  const { rings } = problem;
  // Unequal radii belong to a whole layout, and not to one that is still being filled.
  const scene = centers.length === 2 * problem.n ? problem : { ...problem, radii: undefined };
  const discs = placeDiscs(scene, centers, r, run.insetAt(r));
  if (discs.length === 0) return [{ x: rings[0][0], y: rings[0][1], excess: Infinity }];
  const corners = new Corners(rings).load(discs);
  const gaps: Gap[] = [];
  for (let at = 0; at < discs.length; at += 3) {
    const worst = { x: 0, y: 0, excess: 0 };
    const before = corners.work;
    corners.forEach(at / 3, discs[at + 2], ({ x, y }) => {
      const excess = norm(x, y) - discs[at + 2];
      if (excess <= worst.excess) return;
      worst.x = discs[at] + x;
      worst.y = discs[at + 1] + y;
      worst.excess = excess;
    });
    if (worst.excess > 0) gaps.push(worst);
    run.work += corners.work - before + WORK.call;
    if (run.isPauseDue()) yield;
  }
  return gaps.sort((a, b) => b.excess - a.excess);
}

/** The widest gaps, leaving out each that lies within `distance` of a wider one that is kept. */
export function spreadOut(gaps: Gap[], distance: (gap: Gap) => number): Gap[] {
  const points = new Float64Array(gaps.flatMap(({ x, y }) => [x, y, 0]));
  const tree = new DiscTree().build(points);
  const near = new Int32Array(gaps.length);
  const isDropped = new Uint8Array(gaps.length);
  return gaps.filter((gap, i) => {
    if (isDropped[i]) return false;
    const count = tree.within(gap.x, gap.y, distance(gap), near);
    for (let k = 0; k < count; k++) isDropped[near[k]] = 1;
    return true;
  });
}
