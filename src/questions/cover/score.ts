import { coverageOf } from "../../geometry/measure/coverage.ts";
import { metricsOf } from "../../geometry/measure/metrics.ts";
import { proveCover } from "../../geometry/measure/proof.ts";
import type { Scene } from "../../geometry/measure/scene.ts";
import type { Frame } from "../../geometry/surface.ts";
import type { CoverProblem } from "./problem.ts";

/** Centres in the plane, with the figures that hold for them. */
export interface Score {
  centers: Float64Array;
  r: number;
  coverage: number;
  fullCover: boolean;
}

/** A full cover's area can fall short of the region's by rounding, or by quadrature on the Earth. */
const NEARLY_ALL = 0.999;
const RADIUS_TOLERANCE = 1e-11;
/** More than the tolerance to which a least radius is found, here or by `proveCover`. */
const RADIUS_MARGIN = 3e-11;
const MAX_HALVINGS = 64;

export function measure(scene: Scene, centers: Float64Array, r: number): Score {
  const coverage = coverageOf(scene, centers, r);
  const fullCover = coverage > NEARLY_ALL && proveCover(scene, centers, r).fullCover;
  return { centers, r, coverage: fullCover ? 1 : coverage, fullCover };
}

/**
 * Scores centres as an answer to the problem, trusting nothing that the search said of them.
 * Undefined if they miss what the goal demands.
 */
export function scoreOf(
  problem: CoverProblem,
  centers: Float64Array,
  r: number,
): Score | undefined {
  if (problem.goal === "coverage") return measure(problem, centers, r);
  if (problem.goal === "count") return meetingTarget(problem, centers, r);
  if (problem.target === 1 && !problem.surface && problem.fixed.length === 0) {
    return tightScoreOf(problem, centers, Infinity);
  }
  // Here the least radius takes many steps to find, and the search's own is as good as it.
  const roomy = r > 0 ? r * (1 + RADIUS_MARGIN) + 2 * problem.precision : 0;
  const score = meetingTarget(problem, centers, roomy);
  return score || problem.target < 1 ? score : tightScoreOf(problem, centers, Infinity);
}

/**
 * Scores centres at the least radius that meets the target, if that is below `ceiling`. The radius
 * depends on the centres alone, so resuming from an answer never gives a larger one.
 */
export function tightScoreOf(
  problem: CoverProblem,
  centers: Float64Array,
  ceiling: number,
): Score | undefined {
  if (problem.target === 1) {
    const r = proveCover(problem, centers, 0).coverRadius;
    return r < ceiling ? { centers, r, coverage: 1, fullCover: true } : undefined;
  }
  const suffices = (r: number) => coverageOf(problem, centers, r) >= problem.target;
  if (!(ceiling > 0 && suffices(ceiling))) return undefined;
  let low = 0;
  let high = 2 ** Math.ceil(Math.log2(ceiling));
  for (let step = 0; step < MAX_HALVINGS && high - low > high * RADIUS_TOLERANCE; step++) {
    const middle = (low + high) / 2;
    if (suffices(middle)) high = middle;
    else low = middle;
  }
  return meetingTarget(problem, centers, high);
}

function meetingTarget(problem: CoverProblem, centers: Float64Array, r: number): Score | undefined {
  if (problem.target === 1) {
    const { fullCover } = proveCover(problem, centers, r);
    return fullCover ? { centers, r, coverage: 1, fullCover } : undefined;
  }
  const score = measure(problem, centers, r);
  return score.coverage >= problem.target ? score : undefined;
}

export function metricsFor(
  scene: Scene,
  { centers, r, coverage, fullCover }: Score,
  { unit }: Frame,
) {
  const metrics = metricsOf(scene, centers, r, coverage, fullCover);
  return { ...metrics, minGap: metrics.minGap === null ? null : metrics.minGap * unit };
}
