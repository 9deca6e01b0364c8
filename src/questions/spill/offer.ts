import { countVertices, type Transform } from "../../geometry/rings.ts";
import type { Disc } from "../../geometry/surface.ts";
import { mapped } from "../../geometry/vertices.ts";
import { WORK } from "../../geometry/work.ts";
import { asSent } from "../../search/confinement.ts";
import { faultOf, type Judged, judge, withoutIdle } from "./judge.ts";
import { circlesIn, type SpillRun, stateOf } from "./problem.ts";
import { tidySize } from "./sizes.ts";

/** Circles as the user will get them: where centres may stand, rounded, and of tidy sizes. */
export function circlesAsSent(run: SpillRun, circles: readonly Disc[]): Disc[] {
  const { sizes, unit, frame, surface } = run.problem;
  const { centers, radii, r } = stateOf(circles, "");
  const tidy = radii.map((radius) => tidySize(sizes, radius, unit));
  // On a plane the proofs leave no room for the way to the user's coordinates and back.
  const resent: Transform = (x, y) =>
    frame && !surface ? frame.toPlane(...frame.toUser(x, y)) : [x, y];
  return circlesIn({ centers: mapped(asSent(run, centers), resent), radii: tidy, r });
}

/** Judges circles at the run's expense. */
function figuresOf(run: SpillRun, circles: readonly Disc[], phase: string): Judged {
  const { rings, surface } = run.problem;
  run.work += (surface ? 50 : 16) * WORK.call * (circles.length + 2);
  run.work += (surface ? 16 : 4) * WORK.visit * countVertices(rings);
  return judge(run.problem, circles, phase);
}

export function usefulOnes(run: SpillRun, circles: readonly Disc[]): Disc[] {
  const { kept, work } = withoutIdle(run.problem, circles);
  run.work += work;
  return kept;
}

/** Offers circles that are as sent, less the idle ones, if they are a valid answer. */
export function offerCircles(run: SpillRun, circles: readonly Disc[], phase = "refine"): Judged {
  const { problem } = run;
  const kept = usefulOnes(run, circles);
  const judged = figuresOf(run, kept, phase);
  if (!faultOf(problem, kept, judged)) run.offer(judged);
  else if (kept.length < circles.length) {
    // A circle that adds no area to speak of may still close a gap.
    const whole = figuresOf(run, circles, phase);
    if (!faultOf(problem, circles, whole)) run.offer(whole);
  }
  return judged;
}
