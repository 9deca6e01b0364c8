import type { Layout } from "../../../search/layout.ts";
import type { Task } from "../../../search/run.ts";
import { buildMatrix } from "../matrix/build.ts";
import { Relaxation } from "../matrix/relaxation.ts";
import type { Sample } from "../parts/part.ts";
import { MOST_MATRIX_WORK } from "../places/places.ts";
import type { DemandProblem } from "../problem.ts";
import { evenSample, sampleOutside, thinned } from "../samples.ts";
import { fixedAt } from "../score.ts";
import type { DemandRun } from "./run.ts";

const STEPS_BETWEEN_LOOKS = 25;
const MOST_STEPS = 4000;
/** In radii: how finely lines and areas are sampled. */
const PITCH = 1 / 32;
/** A bound that is proved within this share of a radius meets it. */
const LEAST_STEP = 2e-8;

/** The least share by which a radius can be told from a smaller one. */
export function leastStep({ ground }: DemandProblem, r: number): number {
  return LEAST_STEP + (8 * ground.precision) / r;
}

/** The largest radius that could be proved too small, if `r` is the least that will do. */
export function justUnder(problem: DemandProblem, r: number): number {
  return Math.max(r / 2, r * (1 - leastStep(problem, r)) - 1.5 * (problem.places.roomy(r) - r));
}

/** Tightens `run.bound` for as long as that may pay. */
export function* tightenCoverage(run: DemandRun): Task {
  const { n, r, demand } = run.problem;
  const relaxed = yield* relax(run, r);
  if (!relaxed) return;
  let [steps, before] = [0, 1];
  for (const ceilings of stepsOf(relaxed, () => n)) {
    if (ceilings) run.bound = Math.min(run.bound ?? 1, ceilings(n) / demand.weight);
    else yield;
    if (ceilings && ++steps >= 4) run.promising = relaxed.relaxation.support();
    if (!ceilings || steps % 12 !== 0) continue;
    // Where it has all but stopped short of the best layout, the search has more use for the work.
    const bound = run.bound as number;
    if (before - bound < 0.1 * (bound - (run.best as Layout).coverage)) return;
    before = bound;
  }
}

export function* tightenCount(run: DemandRun): Task {
  const { r, target, demand, places } = run.problem;
  const raise = (count: number) => {
    run.bound = Math.max(run.bound ?? 0, count);
  };
  if (target === 1) {
    // No circle holds two points that are more than its width apart.
    const open = sampleOutside(demand.sample(r / 4), fixedAt(run.problem, places.roomy(r)));
    raise((yield* thinned(run, open, 2 * places.roomy(r))).tree.count);
  }
  for (let tried: Sample | undefined; target < 1 ? !tried : true; ) {
    if (target === 1 && run.witnesses === tried) {
      yield;
      continue;
    }
    tried = run.witnesses ?? demand.sample(r);
    const relaxed = yield* relax(run, r, target === 1 ? tried : undefined);
    if (!relaxed) return;
    const began = run.work;
    for (const ceilings of stepsOf(relaxed, () => Math.max(1, run.bound ?? 0))) {
      if (!ceilings) yield;
      else
        for (let n = run.bound ?? 0; ceilings(n) < relaxed.needed && n < run.bestCount; )
          raise(++n);
      if (target === 1 && run.witnesses !== tried && run.work - began > relaxed.patience) break;
    }
  }
}

/** Tries in turn to rule out all radii under the best, and half of those still open. */
export function* tightenRadius(run: DemandRun): Task {
  const { n, target } = run.problem;
  let ceiling = Infinity;
  let last = 0;
  for (let probe = 1; ; probe++) {
    const best = (run.best as Layout).r;
    const top = justUnder(run.problem, best);
    const low = run.bound ?? 0;
    if (ceiling - low < 1e-3 * low) ceiling = Infinity;
    const isLast = best === last && probe % 2 === 0;
    const r = isLast
      ? top
      : low > 0
        ? (low + Math.min(top, ceiling)) / 2
        : 0.6 * Math.min(top, ceiling);
    last = best;
    if (target === 1 && !run.witnesses) {
      yield;
      continue;
    }
    const relaxed = yield* relax(run, r, target === 1 ? run.witnesses : undefined);
    if (!relaxed) return;
    let looks = 4 + probe;
    for (const ceilings of stepsOf(relaxed, () => n)) {
      if (!ceilings) yield;
      else if (ceilings(n) < relaxed.needed) run.bound = Math.max(low, r);
      if (run.bound === r || (ceilings && --looks === 0)) break;
    }
    if (run.bound !== r && !isLast) ceiling = r;
    yield;
  }
}

interface Relaxed {
  relaxation: Relaxation;
  /** The weight that the rows leave out, and that counts as covered. */
  granted: number;
  /** The weight that the goal's target asks for. */
  needed: number;
  isWhole: boolean;
  patience: number;
}

/**
 * A matrix on which no layout of radius `r` covers less than it does of the demand, or of its
 * witnesses. Where a row stands for demand nearby, circles are widened to reach it.
 */
function* relax(run: DemandRun, r: number, witnesses?: Sample): Task<Relaxed | undefined> {
  const { demand, places, target } = run.problem;
  const began = run.work;
  const sample = witnesses ? evenSample(witnesses.tree) : demand.sample(PITCH * r);
  const widening = places.roomy(r) - r + sample.slack;
  const fixed = fixedAt(run.problem, r).map((value, at) => value + (at % 3 === 2 ? widening : 0));
  const open = sampleOutside(sample, fixed);
  let rows = yield* thinned(run, open, 0);
  for (
    let pitch = r / 32;
    places.workOfAll(rows, r + rows.slack) > MOST_MATRIX_WORK;
    pitch *= 1.5
  ) {
    if (pitch > r) return undefined;
    rows = yield* thinned(run, open, pitch);
    if (witnesses) rows = evenSample(rows.tree);
  }
  const columns = yield* places.allForSure(run, rows, r + rows.slack);
  const matrix = yield* buildMatrix(run, rows, columns, places.roomy(r + rows.slack));
  const weight = rows.weights.reduce((sum, each) => sum + each, 0);
  return {
    relaxation: new Relaxation(run, matrix),
    granted: witnesses || open === sample ? 0 : demand.weight - weight,
    needed: witnesses ? weight : target * demand.weight * (1 - 1e-12),
    isWhole: (witnesses || sample.slack === 0) !== false && sample.weights.every(Number.isInteger),
    patience: 3 * (run.work - began),
  };
}

/** Improves the prices for `count()` circles. Yields pauses, and now and then what they prove. */
function* stepsOf({ relaxation, granted, isWhole }: Relaxed, count: () => number) {
  for (let steps = 0; steps < MOST_STEPS; steps += STEPS_BETWEEN_LOOKS) {
    const ceilings = relaxation.ceilings();
    yield (n: number) => {
      const most = granted + ceilings[Math.min(n, ceilings.length - 1)];
      return isWhole ? Math.floor(most) : most;
    };
    for (const _ of relaxation.improve(count(), STEPS_BETWEEN_LOOKS)) yield undefined;
  }
}
