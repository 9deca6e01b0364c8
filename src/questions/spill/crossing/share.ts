import type { Task } from "../../../search/run.ts";
import type { Judged } from "../judge.ts";
import { circlesAsSent, offerCircles } from "../offer.ts";
import type { SpillRun } from "../problem.ts";
import { isContinuous, sizeNear } from "../sizes.ts";
import { withMultiplierFor } from "./penalty.ts";
import type { Settled, Settler } from "./settler.ts";

const PASSES = 4;
/** Where centres alone can meet the aim: how stiffly they are held to it, and how far within. */
const TIGHT = { stiffness: 40, aim: 0.998, steps: 25 };

/**
 * Takes a layout that is near its limit to one that keeps it exactly, and offers that. The plane's
 * areas differ from the ground's, so the aim is mended by what is then measured.
 */
export function* offerShare(
  run: SpillRun,
  settler: Settler,
  from: Settled,
  phase: string,
): Task<Judged> {
  const { surface, snap, spill, target } = run.problem;
  const { held, sizes } = settler.penalty;
  const allowed = held === "spilt" ? spill : 1 - target;
  let settled = from;
  for (let pass = 1, margin = surface || snap ? 1e-4 : 1e-8; ; pass++, margin *= 10) {
    const aim = settler.penalty.aim * (1 - margin);
    const cannotScale = settled.circles.some(
      ({ r }) => r === (held === "spilt" ? sizes.min : sizes.max),
    );
    if (!isContinuous(sizes) || cannotScale) settled = yield* tightened(settler, settled, aim);
    const { circles, areas } = yield* scaledTo(run, settler, settled, aim);
    const judged = offerCircles(run, circlesAsSent(run, circles), phase);
    const share = held === "spilt" ? judged.spill : 1 - judged.coverage;
    const mended = (allowed * areas[held]) / share;
    if (Math.abs(Math.log(mended / settler.penalty.aim)) < 1)
      settler.penalty = { ...settler.penalty, aim: mended };
    if (share <= allowed || areas[held] > aim || pass === PASSES) return judged;
  }
}

/** Moves centres alone, until the held area is just within the aim. */
function* tightened(settler: Settler, from: Settled, aim: number): Task<Settled> {
  let penalty = { ...settler.penalty, aim: TIGHT.aim * aim, stiffness: TIGHT.stiffness };
  let settled = from;
  for (let pass = 0; pass < PASSES; pass++) {
    settled = yield* settler.whole(settled.circles, penalty, TIGHT.steps);
    if (settled.areas[penalty.held] <= aim) break;
    penalty = withMultiplierFor(penalty, settled.areas);
  }
  return settled;
}

/**
 * Scales all radii by one factor, which is found by false position. At rest, every small change
 * trades the two areas at the same rate, so this loses next to nothing.
 */
function* scaledTo(run: SpillRun, settler: Settler, from: Settled, aim: number): Task<Settled> {
  const { sizes } = run.problem;
  const { held } = settler.penalty;
  if (sizes.isStock || sizes.min === sizes.max) return from;
  const pointAt = (t: number) => {
    const factor = Math.exp(held === "spilt" ? -t : t);
    const settled = settler.measure(
      from.circles.map(({ x, y, r }) => ({ x, y, r: sizeNear(sizes, r * factor) })),
    );
    return { t, settled, excess: settled.areas[held] / aim - 1 };
  };
  const first = pointAt(0);
  if (first.excess <= 0 && !isContinuous(settler.penalty.sizes)) return first.settled;
  let [near, far] = [first, first];
  for (let t = 0.002 * Math.sign(first.excess); far.excess * near.excess > 0; t *= 4) {
    if (Math.abs(t) > 10) return far.settled;
    [near, far] = [far, pointAt(t)];
    if (run.isPauseDue()) yield;
  }
  let [over, within] = near.excess > 0 ? [near, far] : [far, near];
  for (let step = 0; step < 2 * PASSES && within.excess < -1e-5; step++) {
    // Leaning towards the side that is wanted keeps that end moving.
    const lean = Math.min(-within.excess / 8, over.excess);
    const middle = pointAt(
      over.t + ((within.t - over.t) * (over.excess + lean)) / (over.excess - within.excess),
    );
    if (middle.excess > 0) over = middle;
    else within = middle;
    if (run.isPauseDue()) yield;
  }
  return within.settled;
}
