import { Corners } from "../geometry/corners.ts";
import { DiscTree } from "../geometry/disc-tree.ts";
import { Kernel } from "../geometry/kernel.ts";
import { type Part, partsOf } from "../geometry/measure/parts.ts";
import { placeDiscs } from "../geometry/measure/scene.ts";
import type { Rings } from "../geometry/rings.ts";
import { norm, type Point } from "../geometry/rings.ts";
import { WORK } from "../geometry/work.ts";
import type { AreaRun } from "./area-run.ts";
import type { Task } from "./run.ts";
import { sheetAt, sheetRunsOf } from "./sheet-runs.ts";

/** An uncovered point, and how far it lies beyond the rim, on its own side of the map. */
export interface Gap extends Point {
  excess: number;
}

/**
 * The worst corner of each cell that has a gap, widest first. There is none in a full cover.
 * A caller that only adds centres can keep `cleared`, so that no cell without a gap is seen twice.
 */
export function* findGaps(
  run: AreaRun,
  centers: Float64Array,
  r: number,
  cleared = new Map<Rings, Uint8Array>(),
): Task<Gap[]> {
  const { problem } = run;
  // Unequal radii belong to a whole layout, and not to one that is still being filled.
  const scene = centers.length === 2 * problem.n ? problem : { ...problem, radii: undefined };
  let gaps: Gap[] = [];
  for (const part of partsOf(scene, centers, r))
    gaps = gaps.concat(yield* gapsIn(part, run, r, cleared));
  return gaps.sort((a, b) => b.excess - a.excess);
}

function* gapsIn(
  { scene, centers, side }: Part,
  run: AreaRun,
  r: number,
  cleared: Map<Rings, Uint8Array>,
): Task<Gap[]> {
  const { rings } = scene;
  const gapAt = (x: number, y: number, excess: number): Gap => {
    const place = side.flip(x, y);
    return { x: place[0], y: place[1], excess };
  };
  const discs = placeDiscs(scene, centers, r, run.insetAt(r));
  if (discs.length === 0) return [gapAt(rings[0][0], rings[0][1], Infinity)];
  const corners = new Corners(rings).load(discs);
  const gaps: Gap[] = [];
  const isClear = new Uint8Array(centers.length / 2);
  isClear.set(cleared.get(rings) ?? []);
  cleared.set(rings, isClear);
  for (let at = 0; at < discs.length; at += 3) {
    if (isClear[at / 3]) continue;
    const worst = { x: 0, y: 0, excess: 0 };
    const before = corners.work;
    corners.forEach(at / 3, discs[at + 2], ({ x, y }) => {
      const excess = norm(x, y) - discs[at + 2];
      if (excess <= worst.excess) return;
      worst.x = discs[at] + x;
      worst.y = discs[at + 1] + y;
      worst.excess = excess;
    });
    if (worst.excess > 0) gaps.push(gapAt(worst.x, worst.y, worst.excess));
    else if (at < 3 * isClear.length) isClear[at / 3] = 1;
    run.work += corners.work - before + WORK.call;
    if (run.isPauseDue()) yield;
  }
  return gaps;
}

/** The widest gaps, leaving out each that lies within `distance` of a wider one that is kept. */
export function spreadOut<Each extends Gap>(gaps: Each[], distance: (gap: Each) => number): Each[] {
  const points = new Float64Array(3 * gaps.length);
  gaps.forEach(({ x, y }, i) => {
    points[3 * i] = x;
    points[3 * i + 1] = y;
  });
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

/** Gaps in order of how much of the region lies around them: a remote speck is worth little. */
export function byWorth(run: AreaRun, gaps: Gap[], r: number): Gap[] {
  const { surface } = run.problem;
  const kernels = new Map(
    sheetRunsOf(run).map((sheet) => [sheet, new Kernel(sheet.run.problem.rings)]),
  );
  return gaps
    .map((gap) => {
      const sheet = sheetAt(run, gap.x, gap.y);
      const kernel = kernels.get(sheet) as Kernel;
      const [x, y] = sheet.flip(gap.x, gap.y);
      const unit = r * (surface?.scale(x, y) ?? 1);
      const area = kernel.evaluate(
        Float64Array.of(x, y, Math.min(1.3 * unit, gap.excess + 0.4 * unit)),
      );
      run.work += kernel.work + WORK.call;
      return { gap, worth: area / unit ** 2 };
    })
    .sort((a, b) => b.worth - a.worth)
    .map(({ gap }) => gap);
}
