import { placeDiscs } from "../../geometry/measure/scene.ts";
import type { Layout } from "../../search/layout.ts";
import { PointTree } from "./point-tree.ts";
import type { DemandProblem } from "./problem.ts";
import { inTreeOrder } from "./tree-order.ts";

type Scored = Pick<DemandProblem, "demand" | "ground" | "fixed">;

const NO_CENTERS = new Float64Array(0);
const RADIUS_TOLERANCE = 1e-12;
/** Shares of a likely radius at which to look for gaps. The nearer to it, the fewer there are. */
const PROBES = [0.98, 0.8, 0.4, 0];

/** A layout's circles and then the fixed ones, as x, y and a radius on the ground. */
export function circlesOf(
  { fixed }: Pick<Scored, "fixed">,
  centers: Float64Array,
  r: number,
  radii?: Float64Array,
): Float64Array {
  return placeDiscs({ rings: [], area: 0, fixed, radii }, centers, r);
}

export function fixedAt(problem: Pick<Scored, "fixed">, r: number): Float64Array {
  return circlesOf(problem, NO_CENTERS, r);
}

export function widened(circles: Float64Array, by: number): Float64Array {
  return circles.map((value, at) => (at % 3 === 2 ? value + by : value));
}

/** Scores centres as an answer, if they are one. For goal `radius`, `r` is only a likely radius. */
export function scoreCenters(
  problem: DemandProblem,
  centers: Float64Array,
  likely: number,
): Omit<Layout, "phase"> | undefined {
  const { goal, target, demand } = problem;
  const r = goal === "radius" ? radiusFor(problem, centers, target, likely) : problem.r;
  if (!(r < Infinity)) return undefined;
  const coverage = demand.coverage(circlesOf(problem, centers, r));
  return goal === "coverage" || coverage >= target ? { centers, r, coverage } : undefined;
}

/** The least common radius at which the centres cover the share `target`; infinite if none does. */
export function radiusFor(scene: Scored, centers: Float64Array, target: number, likely: number) {
  const r =
    target === 1 ? fullRadius(scene, centers, likely) : shareRadius(scene, centers, target, likely);
  // Another map of the same points rounds their distances otherwise, and must find them covered too.
  const { surface, precision } = scene.ground;
  return surface && r > 0 ? r + 2 * precision : r;
}

function shareRadius(scene: Scored, centers: Float64Array, target: number, likely: number) {
  const suffices = (r: number) => scene.demand.coverage(circlesOf(scene, centers, r)) >= target;
  if (suffices(0)) return 0;
  // Halving from a power of two makes the radius depend on the centres alone.
  let high = 2 ** Math.ceil(Math.log2(likely || 1));
  for (; !suffices(high); high *= 2) if (high > 1e13) return Infinity;
  while (suffices(high / 2)) high /= 2;
  for (let low = high / 2; high - low > high * RADIUS_TOLERANCE; ) {
    const middle = (low + high) / 2;
    if (suffices(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** Grows the radius to reach the farthest gap, until there is none. For points, once is enough. */
function fullRadius(scene: Scored, centers: Float64Array, likely: number): number {
  const { demand, ground, fixed } = scene;
  const sharing = [...centers];
  for (let at = 0; at < fixed.length; at += 3) {
    if (fixed[at + 2] === 0) sharing.push(fixed[at], fixed[at + 1]);
  }
  const tree = new PointTree(inTreeOrder(sharing), ground);
  let gaps: number[] = [];
  for (const share of PROBES) {
    if (gaps.length === 0) gaps = demand.gaps(circlesOf(scene, centers, share * likely));
  }
  let r = 0;
  for (let growth = RADIUS_TOLERANCE; gaps.length > 0; growth *= 1.5) {
    // Lines and areas gain nothing past the largest radius.
    const isVain = growth > 2 * RADIUS_TOLERANCE && r > (ground.surface?.maxRadius ?? Infinity);
    if (tree.count === 0 || growth > 1 || isVain) return Infinity;
    r *= 1 + growth;
    for (let at = 0; at < gaps.length; at += 2) {
      const [x, y] = [gaps[at], gaps[at + 1]];
      r = Math.max(r, tree.distanceTo(tree.nearest(x, y), x, y));
    }
    gaps = demand.gaps(circlesOf(scene, centers, r));
  }
  return r;
}
