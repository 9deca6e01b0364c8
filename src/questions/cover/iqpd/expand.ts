// Stage 2, adaptive radius expansion: grow the circles a step, let them settle, and keep the step
// if they are still well used.

import type { IqpdParameters } from "../../../contract/iqpd.ts";
import { Kernel } from "../../../geometry/kernel.ts";
import { signedArea } from "../../../geometry/rings.ts";
import { equilibrate } from "./forces.ts";
import type { CircleSystem } from "./system.ts";

/** Far more than the defaults need; it bounds what odd parameters can ask for. */
const MAX_TRIALS = 200;

export function* expand(system: CircleSystem, parameters: IqpdParameters): Generator<void> {
  const { usageThreshold, accelerationThreshold, minInflationStep } = parameters;
  // Past this radius even a full cover would leave too much of the discs unused.
  const hopeless = Math.sqrt(
    signedArea(system.polygon.ring) / (system.n * Math.PI * usageThreshold),
  );
  let step = parameters.inflationStep;
  let successes = 0;
  for (let trial = 0; trial < MAX_TRIALS && step > minInflationStep && system.radius < 1; trial++) {
    step = Math.min(step, 1 - system.radius);
    const radius = system.radius + step;
    if (radius < hopeless && (yield* tryRadius(system, radius, parameters))) {
      if (++successes < accelerationThreshold) continue;
      step *= 2;
    } else step /= 2;
    successes = 0;
  }
  system.radius = 1;
  yield* equilibrate(system, parameters);
}

/** Settles the circles at a larger radius, and puts them back if their usage rate is too low. */
function* tryRadius(
  system: CircleSystem,
  radius: number,
  parameters: IqpdParameters,
): Generator<void, boolean> {
  const before = { centers: system.centers.slice(), radius: system.radius };
  system.radius = radius;
  yield* equilibrate(system, parameters);
  if (usageRate(system) > parameters.usageThreshold) return true;
  system.restore(before.centers, before.radius);
  return false;
}

/** The share of the discs' total area that covers the polygon. */
function usageRate(system: CircleSystem): number {
  const { polygon, radius, n } = system;
  system.work += 20 + 0.6 * n + polygon.edges.length;
  return new Kernel([polygon.ring]).evaluate(system.discs()) / (n * Math.PI * radius * radius);
}
