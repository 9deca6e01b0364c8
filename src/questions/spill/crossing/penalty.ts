import type { SpillRun } from "../problem.ts";
import { isContinuous, type Sizes } from "../sizes.ts";

/** On the plane, or as `searchGroundOf` says. */
export interface Areas {
  uncovered: number;
  spilt: number;
}

/** How the two areas are traded: one is held to an aim, by an augmented Lagrangian, and the other lowered. */
export interface Penalty {
  held: keyof Areas;
  aim: number;
  /** What one more of the held area costs, at the aim. */
  multiplier: number;
  /** How fast that cost rises past the aim. At 0 it is a plain penalty, and the aim plays no part. */
  stiffness: number;
  /** Discs are taken to be smaller by this share, and then by this length. */
  slack: number;
  inset: number;
  /** The sizes that the search keeps to. */
  sizes: Sizes;
}

const STIFFNESS = 3;
/** What spill costs where there may be none. Rims then cross by about a 500th of their radius. */
const WALL_PENALTY = 8;
/**
 * What a gap costs while circles are exchanged for a full cover. A soft penalty settles sooner, and a
 * hard one ranks layouts more truly, which few circles can afford and stepped sizes need.
 */
const GAP_PENALTY = { soft: 15, overCount: 200, stepped: 120 };
/** In typical radii: a finer step is ignored until the end. */
const FINE_STEP = 0.03;

/** The penalty to start with, for `n` circles. */
export function penaltyFor(run: SpillRun, n: number): Penalty {
  const { goal, target, spill, staysInside, sizes: given, area, searchArea } = run.problem;
  const { min, max, step = Infinity } = given;
  const typical = Math.max(min, Math.sqrt(area / (Math.PI * n)));
  const sizes = step < FINE_STEP * typical ? { min, max } : given;
  const plain = { aim: 0, multiplier: 1, stiffness: 0, slack: 0, inset: 0, sizes };
  if (staysInside) return { ...plain, held: "spilt", multiplier: WALL_PENALTY };
  if (goal === "coverage")
    return { ...plain, held: "spilt", aim: spill * searchArea, stiffness: STIFFNESS };
  if (target < 1)
    return {
      ...plain,
      held: "uncovered",
      aim: (1 - target) * searchArea,
      stiffness: STIFFNESS,
    };
  const { soft, overCount, stepped } = GAP_PENALTY;
  return gapPenalty(run, sizes, canGrow(run, sizes) ? soft + overCount / (n + 1) : stepped);
}

/** A penalty on gaps. They narrow as it rises, and discs that cannot grow leave room for them. */
export function gapPenalty(run: SpillRun, sizes: Sizes, multiplier: number): Penalty {
  const slack = canGrow(run, sizes) ? 0 : 1 / multiplier + 1e-3;
  return {
    held: "uncovered",
    aim: 0,
    multiplier,
    stiffness: 0,
    slack,
    inset: run.insetAt(0),
    sizes,
  };
}

export function isCovering({ held, stiffness }: Penalty): boolean {
  return held === "uncovered" && stiffness === 0;
}

export function costOf(penalty: Penalty, areas: Areas): number {
  const { held, aim, multiplier, stiffness } = penalty;
  const charge =
    stiffness > 0 ? (aim * pressureOf(penalty, areas) ** 2) / (2 * stiffness) : areas[held];
  return freeAreaOf(penalty, areas) + multiplier * charge;
}

/** The cost's derivative by each area. */
export function slopesOf(penalty: Penalty, areas: Areas): Areas {
  const slope = penalty.multiplier * pressureOf(penalty, areas);
  return penalty.held === "spilt" ? { uncovered: 1, spilt: slope } : { uncovered: slope, spilt: 1 };
}

/** The area that is to be lowered. */
export function freeAreaOf({ held }: Penalty, areas: Areas): number {
  return held === "spilt" ? areas.uncovered : areas.spilt;
}

/** The penalty under which a layout at rest with these areas would come to rest at the aim. */
export function withMultiplierFor(penalty: Penalty, areas: Areas): Penalty {
  const factor = Math.min(8, Math.max(1 / 4, pressureOf(penalty, areas)));
  return { ...penalty, multiplier: Math.min(1e5, Math.max(1e-4, penalty.multiplier * factor)) };
}

function pressureOf({ held, aim, stiffness }: Penalty, areas: Areas): number {
  return stiffness > 0 ? Math.max(0, 1 + stiffness * (areas[held] / aim - 1)) : 1;
}

/** Whether a disc that leaves a gap can most likely just grow over it. */
function canGrow({ problem }: SpillRun, sizes: Sizes): boolean {
  return isContinuous(sizes) && sizes.max > 2 * problem.deepest.r;
}
