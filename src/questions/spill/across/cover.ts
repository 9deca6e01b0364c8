import type { Disc } from "../../../geometry/surface.ts";
import type { Task } from "../../../search/run.ts";
import type { Judged } from "../judge.ts";
import { circlesAsSent, offerCircles } from "../offer.ts";
import type { SpillRun } from "../problem.ts";
import { isContinuous, sizeAtLeast } from "../sizes.ts";
import { findOutliers, type Outlier } from "./outliers.ts";
import type { Settler } from "./settler.ts";
import { coveringTerms } from "./terms.ts";

/** What a gap costs as the last ones close. */
const PENALTIES = [200, 3000];
const STEPS = 40;
/** In radii: a corner that stays this far out holds too little area for the penalty to feel. */
const STUBBORN = 0.01;
/** Allows for the change of the map's scale across a disc. */
const GROUND_SLACK = 1.3;

/** Raises the penalty until next to nothing is uncovered, then offers each disc grown over its cell. */
export function* offerCover(
  run: SpillRun,
  settler: Settler,
  from: readonly Disc[],
  phase: string,
): Task<Judged> {
  const { sizes } = settler.terms;
  let circles = from;
  let best: Judged | undefined;
  for (const penalty of phase === "lattice" ? [0] : PENALTIES) {
    if (penalty > 0)
      ({ circles } = yield* settler.whole(circles, coveringTerms(run, sizes, penalty), STEPS));
    // A disc that must grow by a whole step may be better off at any stage.
    if (isContinuous(sizes) && penalty === PENALTIES[0]) continue;
    const judged = offerCircles(run, yield* grown(run, settler, circles), phase);
    if (!best?.fullCover || (judged.fullCover && judged.spill < best.spill)) best = judged;
  }
  return best as Judged;
}

/** No point of a cell lies farther out than its corners, so discs that hold theirs cover all. */
function* grown(run: SpillRun, settler: Settler, from: readonly Disc[]): Task<Disc[]> {
  const { sizes, surface, precision } = run.problem;
  const inset = (surface?.outlineError ?? 0) + 4 * precision + 1e-14;
  const circles = circlesAsSent(
    run,
    from.map((circle) => ({ ...circle, r: sizeAtLeast(sizes, circle.r) })),
  );
  const worst = new Map<number, Outlier>();
  for (const outlier of yield* findOutliers(run, circles, 0, inset)) {
    if (outlier.excess > (worst.get(outlier.index)?.excess ?? 0)) worst.set(outlier.index, outlier);
  }
  for (const [index, outlier] of worst) {
    if (outlier.excess > STUBBORN * outlier.disc.r && run.best) settler.anchorAt(outlier);
    if (index >= circles.length || sizes.isStock) continue;
    const needed = circles[index].r + outlier.excess * (surface ? GROUND_SLACK : 1) + inset;
    circles[index].r = Math.min(sizes.max, sizeAtLeast(sizes, needed));
  }
  return circlesAsSent(run, circles);
}
