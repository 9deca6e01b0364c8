import type { Task } from "../../../search/run.ts";
import { noCircles, type Packing, withoutCircles } from "../packing.ts";
import { isValidPacking, overlapsOf } from "../proof.ts";
import { Energy } from "./energy.ts";
import { largestAlone } from "./largest.ts";
import { parted } from "./part.ts";
import type { PackRun } from "./run.ts";

/** Past this many circles, parting them would hold up the first layout. */
const MAX_PARTED = 2000;

/** Offers `initial`, or as much of it as is valid. For circles of given radii. */
export function* resumed(run: PackRun): Task<Packing> {
  const { problem } = run;
  const { initial } = problem;
  if (!initial) return noCircles(problem.r);
  // On a plane the user's own numbers come back as they are, so they need no room to shift.
  const isValid = isValidPacking(
    problem,
    initial,
    problem.surface && !problem.snap ? run.tolerance : undefined,
  );
  let packing = isValid ? initial : undefined;
  if (initial.radii.length <= MAX_PARTED)
    packing ??= yield* parted(run, new Energy(run, problem), initial);
  packing ??= withoutOverlaps(run, initial);
  if (packing.radii.length > 0) run.offerPacking(packing, isValid ? "initial" : "refine");
  yield;
  return packing;
}

export function withoutOverlaps(run: PackRun, packing: Packing): Packing {
  const dropped = new Set<number>();
  for (const { circle, other = -1 } of overlapsOf(run.problem, packing, run.tolerance)) {
    if (!dropped.has(other)) dropped.add(circle);
  }
  return dropped.size > 0
    ? withoutOverlaps(
        run,
        withoutCircles(packing, (index) => dropped.has(index)),
      )
    : packing;
}

/** The first of `radii` that fits in the roomiest place, which lattices and sweeps can miss. */
export function* loneCircle(run: PackRun, radii: Iterable<number>): Task<Packing> {
  const { problem } = run;
  const place = problem.bound > 0 ? largestAlone(problem) : undefined;
  const energy = new Energy(run, problem);
  for (const radius of radii) {
    if (!place || radius > place.r * (1 + 1e-6)) continue;
    const circle = { centers: place.centers, radii: Float64Array.of(radius), r: problem.r };
    const placed = run.proved(circle) ?? (yield* parted(run, energy, circle));
    if (placed) return placed;
  }
  return noCircles(problem.r);
}
