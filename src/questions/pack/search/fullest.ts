import { discArea } from "../../../geometry/rings.ts";
import { longestAxes, randomAxes } from "../../../search/lattices/lattice.ts";
import type { Task } from "../../../search/run.ts";
import {
  lackedBy,
  largestFirst,
  noCircles,
  type Packing,
  packingOf,
  withoutCircles,
} from "../packing.ts";
import { Fitter } from "./fitter.ts";
import { type Care, placeGreedily } from "./greedy.ts";
import { loneCircle, resumed } from "./resume.ts";
import type { PackRun } from "./run.ts";
import { completed } from "./starts.ts";

/** Of all work so far, and for each circle: what one attempt may take. */
const ATTEMPT_WORK = { share: 0.03, each: 400 };
/** The share of area that an attempt first hopes to gain. */
const FIRST_STRIDE = 0.04;
/** No list that would fill more of the region than this is tried whole. */
const DENSEST = 0.93;

/** Goal `pack-fit` for unequal circles: a place for all of `radii`, or else for the most area. */
export function* fullestChoice(run: PackRun, radii: Float64Array): Task {
  const { random, problem } = run;
  function* topUp(packing: Packing, phase: string, axes = randomAxes(run), care?: Care): Task {
    const lacking = largestFirst(lackedBy(packing, radii));
    const full = yield* placeGreedily(run, packing, lacking, axes, care);
    const proved = full.radii.length > 0 && run.proved(full);
    if (proved) run.offerPacking(proved, phase);
    yield;
  }

  const start = yield* resumed(run);
  yield* topUp(start, "lattice", longestAxes(run), "hasty");
  yield* topUp(start, "lattice", longestAxes(run));
  yield* topUp(yield* loneCircle(run, largestFirst(radii)), "lattice");
  if (!run.best) return run.offerPacking(noCircles(problem.r), "lattice");

  const fitter = new Fitter(run);
  const mayHoldAll =
    discArea(radii) <= problem.bound * (1 + 1e-9) &&
    (!problem.isWhole || radii.length < 10 || discArea(radii) < DENSEST * problem.area);
  for (let stride = FIRST_STRIDE; ; ) {
    const best = packingOf(run.best);
    const isAll =
      mayHoldAll && random.chance(discArea(radii) < 1.1 * discArea(best.radii) ? 0.6 : 0.2);
    const circles = isAll ? completed(run, best, radii) : challengeTo(run, best, radii, stride);
    const work =
      (ATTEMPT_WORK.share * run.work + ATTEMPT_WORK.each * circles.radii.length) * (isAll ? 3 : 1);
    const found = yield* fitter.fit(circles, random.chance(Math.min(0.3, 10 / radii.length)), work);
    if (found) run.offerPacking(found);
    if (found) yield* topUp(found, "refine");
    if (!isAll) stride = Math.min(FIRST_STRIDE, stride * (found ? 1.5 : 0.6));
    yield;
  }
}

/** A choice with a little more area than the best: up to two circles leave, and others join. */
function challengeTo(run: PackRun, best: Packing, all: Float64Array, stride: number): Packing {
  const { random } = run;
  const leaving = Array.from({ length: random.below(3) }, () => random.below(best.radii.length));
  const staying = withoutCircles(best, (index) => leaving.includes(index));
  const waiting = [...largestFirst(lackedBy(staying, all))].reverse();
  const joining: number[] = [];
  let wanted = discArea(best.radii) * (1 + stride + 1e-9) - discArea(staying.radii);
  while (wanted > 0 && waiting.length > 0) {
    // Any circle up to the first that would be enough by itself.
    const enough = waiting.findIndex((radius) => discArea([radius]) >= wanted);
    const choices = enough < 0 ? waiting.length : enough + 1;
    const [radius] = waiting.splice(random.chance(0.5) ? choices - 1 : random.below(choices), 1);
    joining.push(radius);
    wanted -= discArea([radius]);
  }
  const kept = wanted < 0 && random.chance(0.7) ? lessOne(staying, -wanted) : staying;
  run.work += all.length * (0.5 + joining.length / 500);
  return completed(run, kept, Float64Array.from([...kept.radii, ...joining]));
}

/** Without the largest circle that has no more than this area. */
function lessOne(packing: Packing, area: number): Packing {
  const radius = largestFirst(packing.radii).find((each) => discArea([each]) <= area);
  const dropped = packing.radii.indexOf(radius ?? 0);
  return withoutCircles(packing, (index) => index === dropped);
}
