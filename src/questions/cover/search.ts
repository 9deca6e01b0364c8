import { isWide } from "../../geometry/map-sides.ts";
import { perimeterOf } from "../../geometry/rings.ts";
import type { Frame } from "../../geometry/surface.ts";
import { AreaRun } from "../../search/area-run.ts";
import { createHand } from "../../search/hand.ts";
import type { Layout, Search, SearchOptions, SearchStop } from "../../search/layout.ts";
import type { Task } from "../../search/run.ts";
import { inSlices } from "../../search/slices.ts";
import { Spreader } from "../../search/spreader.ts";
import { isMap } from "../../search/sweep.ts";
import { isBetter } from "../goals.ts";
import { attainableBoundOf } from "./bounds.ts";
import type { CoverProblem, CoverRun } from "./problem.ts";
import { FewestCircles, OUTLINE_PER_CIRCLE } from "./strategies/count.ts";
import { FewestForShare } from "./strategies/count-for-share.ts";
import { MostCoverage } from "./strategies/coverage.ts";
import { SmallestRadius } from "./strategies/radius.ts";
import { SmallestForShare } from "./strategies/radius-for-share.ts";
import { Thinner } from "./thinning/thinner.ts";

/** Strips cramp their patches unless they are wide, so k of them need k² times this many circles. */
const ZONE_CIRCLES = 100;
/** A value this near to its bound, relatively, meets it. */
const AT_BOUND = 1e-11;

export function createSearch(problem: CoverProblem, options: SearchOptions): Search {
  const run = new AreaRun(problem, options, (a, b) => isBetter(problem.goal, a, b));
  return inSlices(run, taskFor(run), (best) => stopFor(problem, best));
}

/** Into how many zones a layout of about `count` circles can be split. */
export function zonesFor(problem: CoverProblem, count: number): number {
  const { n, r, rings, algorithm } = problem;
  const circles = n || count + perimeterOf(rings) / (OUTLINE_PER_CIRCLE * r);
  const zones = Math.floor(Math.sqrt(circles / ZONE_CIRCLES));
  return zones > 1 && algorithm === "auto" && isMap(problem, circles) ? zones : 1;
}

export function assistCover(frame: Frame, options: SearchOptions): Search {
  return createHand(frame, options, { thinner: Thinner, spreader: Spreader });
}

function taskFor(run: CoverRun): Task {
  const { goal, target } = run.problem;
  if (goal === "coverage") return new MostCoverage(run).search();
  if (goal === "count") return new (target < 1 ? FewestForShare : FewestCircles)(run).search();
  return leastRadius(run);
}

function* leastRadius(run: CoverRun): Task {
  const { n, target, rings } = run.problem;
  yield* new (target < 1 ? SmallestForShare : SmallestRadius)(run).search();
  if (!run.best && isWide(rings)) run.failure ??= { code: "too-few-circles", count: n };
}

function stopFor(problem: CoverProblem, { centers, r, coverage }: Layout): SearchStop | undefined {
  const bound = attainableBoundOf(problem);
  if (problem.goal === "count") return centers.length / 2 <= bound ? "optimal" : undefined;
  if (problem.goal === "radius") return r <= bound * (1 + AT_BOUND) ? "optimal" : undefined;
  if (coverage >= (bound < 1 ? bound * (1 - AT_BOUND) : 1)) return "optimal";
  return coverage >= problem.target * (1 + AT_BOUND) ? "target" : undefined;
}
