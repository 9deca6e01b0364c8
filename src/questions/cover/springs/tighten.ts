import type { Scene } from "../../../geometry/measure/scene.ts";
import type { Task } from "../../../search/run.ts";
import type { Springs } from "./springs.ts";

/** Springs aim for a radius this much smaller, so that they reach a full cover in finite time. */
export const SLACK = 2e-6;
const CLOSING_ROUNDS = 8;
/** The tension of each round of shrinking, as a share of the radius. */
const ROUGH_TENSIONS = [1e-2, 2e-3, 5e-4];
const FINE_TENSIONS = [5e-4, 1e-4, 1e-5];
const PRELOADS = 4;
/** A rough radius may be too large by this share. */
const ROUGH_ERROR = 1e-4;

/** Centres, and about the radius at which they cover all. */
export interface Draft {
  centers: Float64Array;
  r: number;
}

/** Moves centres until they leave no gap, and tells whether they do. The springs hold the outcome. */
export function* closeGaps(
  springs: Springs,
  scene: Scene,
  from: Float64Array,
  r: number,
): Task<boolean> {
  springs.tension = 0;
  springs.slack = SLACK;
  const floor = (SLACK * r) ** 2 / 8;
  let last = Infinity;
  for (let round = 0, centers = from; ; round++, centers = springs.centers) {
    const energy = yield* springs.attach(scene, centers, r);
    if (springs.worst.excess <= 0) return true;
    if (round === CLOSING_ROUNDS || energy > 0.7 * last) return false;
    last = energy;
    yield* springs.minimizer.descend({ gain: 0, floor, bar: floor, steps: 400 });
  }
}

/**
 * Draws centres towards where the least common radius covers all, and estimates that radius to
 * about one part in 100,000. Gives up, with nothing, once it is sure to stay above `bar`.
 */
export function* shrinkRoughly(
  springs: Springs,
  scene: Scene,
  from: Draft,
  bar: number,
): Task<Draft | undefined> {
  let { centers, r } = from;
  let resting = r;
  for (const tension of ROUGH_TENSIONS) {
    yield* strain(springs, scene, { centers, r }, tension, 1e-2);
    resting = springs.restingRadius();
    if (resting > bar * (1 + tension / 8)) return undefined;
    centers = springs.centers.slice();
    r = springs.radius;
  }
  return resting < bar ? { centers, r: resting } : undefined;
}

/** Takes a rough layout to its least radius, by the augmented Lagrangian method. */
export function* shrinkFinely(springs: Springs, scene: Scene, from: Draft): Task<Draft> {
  let draft = from;
  for (const tension of FINE_TENSIONS) {
    yield* strain(springs, scene, draft, tension, 1e-4);
    for (let pass = 0; pass < PRELOADS; pass++) {
      springs.preload();
      yield* springs.minimizer.descend({
        gain: springs.tension ** 2 / 10 ** (4 + pass),
        steps: 300,
      });
    }
    draft = { centers: springs.centers.slice(), r: springs.radius };
  }
  return draft;
}

/**
 * Takes a layout that `closeGaps` could not close to its least radius, in case that is `r` or a
 * hair less. Gives nothing once it is sure to be more.
 */
export function* finishNearMiss(
  springs: Springs,
  scene: Scene,
  { centers, r }: Draft,
): Task<Float64Array | undefined> {
  const rough = yield* shrinkRoughly(springs, scene, { centers, r }, r * (1 + ROUGH_ERROR));
  return rough && (yield* shrinkFinely(springs, scene, rough)).centers;
}

function* strain(
  springs: Springs,
  scene: Scene,
  { centers, r }: Draft,
  tension: number,
  gain: number,
): Task {
  springs.slack = 0;
  springs.tension = tension * r;
  yield* springs.attach(scene, centers, r);
  yield* springs.minimizer.descend({ gain: gain * springs.tension ** 2, steps: 300 });
}
