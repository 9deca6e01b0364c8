import type { Disc } from "../../../geometry/surface.ts";
import type { Task } from "../../../search/run.ts";
import type { Judged } from "../judge.ts";
import { circlesAsSent, offerCircles } from "../offer.ts";
import type { SpillRun } from "../problem.ts";
import { isContinuous, sizeAtLeast } from "../sizes.ts";
import { findOpenCorners, type OpenCorner } from "./corners.ts";
import { gapPenalty } from "./penalty.ts";
import type { Settler } from "./settler.ts";

/** What a gap costs as the last ones close. A steeper rise swells large circles over small ones. */
const MULTIPLIERS = [50, 200, 800, 4000];
const STEPS = 20;
/** In radii: a corner that stays this far out holds too little area for the penalty to feel. */
const STUBBORN = 0.01;
/** Allows for the change of the map's scale across a disc. */
const SCALE_SLACK = 1.3;

/** Raises the penalty until next to nothing is uncovered, then offers each disc grown over its cell. */
export function* offerCover(
  run: SpillRun,
  settler: Settler,
  from: readonly Disc[],
  phase: string,
): Task<Judged> {
  const { sizes } = settler.penalty;
  const stages = MULTIPLIERS.filter((multiplier) => multiplier > settler.penalty.multiplier);
  let circles = from;
  let best: Judged | undefined;
  for (const multiplier of phase === "lattice" ? [] : stages) {
    ({ circles } = yield* settler.whole(circles, gapPenalty(run, sizes, multiplier), STEPS));
    // A disc that must grow by a whole step may be better off at any stage.
    if (isContinuous(sizes)) continue;
    const judged = offerCircles(run, yield* grown(run, settler, circles), phase);
    if (!best?.fullCover || (judged.fullCover && judged.spill < best.spill)) best = judged;
  }
  return best ?? offerCircles(run, yield* grown(run, settler, circles), phase);
}

/** No point of a cell lies farther out than its corners, so discs that hold theirs cover all. */
function* grown(run: SpillRun, settler: Settler, from: readonly Disc[]): Task<Disc[]> {
  const { sizes, surface, precision } = run.problem;
  const inset = (surface?.outlineError ?? 0) + 4 * precision + 1e-14;
  const circles = circlesAsSent(
    run,
    from.map((circle) => ({ ...circle, r: sizeAtLeast(sizes, circle.r) })),
  );
  const worst = new Map<number, OpenCorner>();
  for (const corner of yield* findOpenCorners(run, circles, 0, inset)) {
    if (corner.excess > (worst.get(corner.index)?.excess ?? 0)) worst.set(corner.index, corner);
  }
  for (const [index, corner] of worst) {
    if (corner.excess > STUBBORN * corner.r && run.best) settler.anchorAt(corner);
    if (index >= circles.length || sizes.isStock) continue;
    const needed = circles[index].r + corner.excess * (surface ? SCALE_SLACK : 1) + inset;
    circles[index].r = Math.min(sizes.max, sizeAtLeast(sizes, needed));
  }
  return circlesAsSent(run, circles);
}
