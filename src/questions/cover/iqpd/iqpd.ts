// The Improved Quasi-Physical Dynamic algorithm of Yi, Wang, Wang and Liu (arXiv:2602.02570).
// docs/iqpd.md lists where this departs from the paper, and why.

import { IQPD_DEFAULTS, type IqpdParameters } from "../../../contract/iqpd.ts";
import { perimeterOf, type Ring, signedArea } from "../../../geometry/rings.ts";
import { minimumBoundingRectangle } from "./calipers.ts";
import { encircle } from "./encircle.ts";
import { expand } from "./expand.ts";
import { initialize } from "./initialize.ts";
import { polygonOf, simplifyConvex } from "./polygon.ts";
import { CircleSystem } from "./system.ts";

type Phase = "initialize" | "expand" | "encircle";

export interface IqpdOptions {
  /** Convex and anticlockwise. */
  ring: Ring;
  n: number;
  r: number;
  parameters: Partial<IqpdParameters>;
  /** To measure what each stage is worth: another first stage, and `false` for a later one. */
  stages?: { initialize?: typeof initialize; expand?: boolean; encircle?: boolean };
}

export interface IqpdState {
  phase: Phase;
  centers: Float64Array;
  /** The working radius, which grows to the target during `expand`. */
  r: number;
  /** Counted work since the last state, in about microseconds. */
  work: number;
}

const WORK_PER_STATE = 1000;
/** Circles act no larger than would cover the polygon this many times over. */
const MAX_DENSITY = 2;
/** How much of the outline may be cut off, as a share of the distance between circles. */
const OUTLINE_TOLERANCE = 0.002;

/** Yields the working state about every millisecond and at each radius. The last is the answer. */
export function* runIqpd(options: IqpdOptions): Generator<IqpdState, void> {
  const { ring, n, r, stages = {} } = options;
  const parameters = { ...IQPD_DEFAULTS, ...options.parameters };
  const { polygon, unit } = workingPolygon(ring, n, r);
  const box = minimumBoundingRectangle(polygon);
  const start = (stages.initialize ?? initialize)(polygon, box, n, parameters.safetyFactor);
  const system = new CircleSystem(polygon, start);
  system.work = 50 + n + ring.length / 20;

  const stateIn = (phase: Phase): IqpdState => {
    const work = Math.ceil(system.work + n / 50);
    system.work = 0;
    const centers = system.centers.map((value, k) => ring[k % 2] + value * unit);
    return { phase, centers, r: system.radius < 1 ? system.radius * unit : r, work };
  };
  function* run(phase: Phase, steps: Generator<void>): Generator<IqpdState, void> {
    if (stages[phase] === false) return;
    let shown = system.radius;
    for (const _ of steps) {
      if (system.work < WORK_PER_STATE && system.radius === shown) continue;
      shown = system.radius;
      yield stateIn(phase);
    }
    yield stateIn(phase);
  }

  if (stages.expand !== false) system.radius = Math.min(1, parameters.startRadius);
  yield stateIn("initialize");
  yield* run("expand", expand(system, parameters));
  yield* run("encircle", encircle(system, parameters));
}

/** The ring as the simulation sees it: from its first vertex, in radii, without needless detail. */
function workingPolygon(ring: Ring, n: number, r: number) {
  const area = signedArea(ring);
  const perimeter = perimeterOf([ring]);
  // Larger circles gain nothing from pushing harder, and each would touch all the others. The
  // second term keeps them in touch along a thin strip.
  const ample = Math.max(
    Math.sqrt((MAX_DENSITY * area) / (n * Math.PI)),
    perimeter / (Math.PI * n),
  );
  const unit = Math.min(r, ample);
  const detail = OUTLINE_TOLERANCE * Math.min(Math.sqrt(area / n), area / perimeter);
  const outline = simplifyConvex(ring, detail).map((value, k) => (value - ring[k % 2]) / unit);
  return { polygon: polygonOf(outline), unit };
}
