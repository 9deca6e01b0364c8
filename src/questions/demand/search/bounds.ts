// Each task tightens `run.bound` for one goal, for as long as that may pay.
import type { Task } from "../../../search/run.ts";
import type { DemandProblem } from "../problem.ts";
import { sampleOutside, thinned } from "../samples.ts";
import { fixedAt } from "../score.ts";
import { relax } from "./relaxed.ts";
import type { DemandRun } from "./run.ts";
import { placed } from "./starts.ts";

/** A pass is this many steps of the prices, and a look at what they prove. */
const STEPS = 25;
const PASSES = { least: 4, betweenReviews: 12, most: 160 };
/** A bound is left alone once it closes less than this share of its gap between two reviews. */
const STALLED = 0.1;
const LEAST_STEP = 2e-8;

/** The least share by which a radius can be told from a smaller one. */
export function leastStep({ precision }: DemandProblem, r: number): number {
  return LEAST_STEP + (8 * precision) / r;
}

/** The largest radius that could be proved too small, if `r` is the least that will do. */
export function justUnder(problem: DemandProblem, r: number): number {
  return Math.max(r / 2, r * (1 - leastStep(problem, r)) - 1.5 * (problem.places.roomy(r) - r));
}

export function* tightenCoverage(run: DemandRun): Task {
  const { n, r, demand } = run.problem;
  const relaxed = yield* relax(run, r);
  for (let pass = 1, reviewed = 1; relaxed && pass <= PASSES.most; pass++) {
    const bound = Math.min(run.bound ?? 1, relaxed.ceilings()(n) / demand.weight);
    run.bound = bound;
    if (pass > PASSES.least) run.promising = placed(run, relaxed.relaxation.support());
    if (pass % PASSES.betweenReviews === 0) {
      if (reviewed - bound < STALLED * (bound - run.incumbent.coverage)) return;
      reviewed = bound;
    }
    yield* relaxed.relaxation.improve(n, STEPS);
  }
}

export function* tightenCount(run: DemandRun): Task {
  const { r, target } = run.problem;
  if (target < 1) return yield* ruleOutCounts(run);
  run.bound = yield* countApart(run, r);
  for (let tried: unknown; ; yield) {
    if (run.witnesses === tried) continue;
    tried = run.witnesses;
    yield* ruleOutCounts(run);
  }
}

/** Tries in turn to rule out half of the radii still open, and all that are under the best. */
export function* tightenRadius(run: DemandRun): Task {
  let [unproved, lastBest] = [Infinity, 0];
  for (let probe = 1; ; probe++, yield) {
    const [low, best] = [run.bound ?? 0, run.incumbent.r];
    // What could not be proved may be, with more witnesses and more passes.
    if (unproved - low < 1e-3 * low) unproved = Infinity;
    const top = justUnder(run.problem, best);
    const high = Math.min(top, unproved);
    const isFinal = best === lastBest && probe % 2 === 0;
    const r = isFinal ? top : low > 0 ? (low + high) / 2 : 0.5 * high;
    lastBest = best;
    if (yield* isTooSmall(run, r, PASSES.least + probe)) run.bound = Math.max(low, r);
    else if (!isFinal) unproved = r;
  }
}

function* ruleOutCounts(run: DemandRun): Task {
  const { witnesses, problem } = run;
  const relaxed = yield* relax(run, problem.r, witnesses);
  for (let pass = 1; relaxed && pass <= PASSES.most; pass++) {
    const ceiling = relaxed.ceilings();
    let count = run.bound ?? 0;
    while (ceiling(count) < relaxed.needed && count < run.bestCount) count++;
    run.bound = count;
    if (pass > PASSES.least && run.witnesses !== witnesses) return;
    yield* relaxed.relaxation.improve(Math.max(1, count), STEPS);
  }
}

function* isTooSmall(run: DemandRun, r: number, passes: number): Task<boolean> {
  const { n, target } = run.problem;
  if (target === 1 && !run.bound && (yield* countApart(run, r)) > n) return true;
  while (target === 1 && !run.witnesses) yield;
  const relaxed = yield* relax(run, r, run.witnesses);
  for (let pass = 1; relaxed && pass <= passes; pass++) {
    if (relaxed.ceilings()(n) < relaxed.needed) return true;
    yield* relaxed.relaxation.improve(n, STEPS);
  }
  return false;
}

/** No circle holds two points that are more than its width apart. */
function* countApart(run: DemandRun, r: number): Task<number> {
  const { demand, places } = run.problem;
  const open = sampleOutside(demand.sample(r / 4), fixedAt(run.problem, places.roomy(r)));
  return (yield* thinned(run, open, 2 * places.roomy(r))).tree.count;
}
