import type { Task } from "../../../search/run.ts";
import type { Packing } from "../packing.ts";
import type { Rules } from "../problem.ts";
import type { Energy } from "./energy.ts";
import type { PackRun } from "./run.ts";

/** In radii: circles are padded by this much, so that a descent parts them in finitely many steps. */
const SPARE = 1e-7;
const STEPS = 200;

/**
 * Parts circles that all but fit, and proves them as sent. An exact fit has nothing to spare, and
 * takes a second descent, to the last digit.
 */
export function* parted(
  run: PackRun,
  energy: Energy,
  packing: Packing,
  rules: Rules = run.problem,
): Task<Packing | undefined> {
  const spare = SPARE * (packing.r + rules.gap / 2);
  const roomy = run.padding + spare;
  const exact = rules.surface ? run.tolerance + rules.precision : 0;
  let nearest = packing;
  for (const [padding, floor] of [
    [roomy, spare ** 2 / 8],
    [exact, 0],
  ]) {
    let value = energy.load(rules, nearest, { padding });
    for (let before = Infinity; value > floor && value < before / 2; ) {
      before = value;
      value = yield* energy.descend({ gain: 0, floor, steps: STEPS });
    }
    // More than the padding itself can account for.
    if (value > 8 * packing.radii.length * roomy ** 2) return undefined;
    nearest = energy.packing;
    const proved = run.proved(nearest, rules);
    if (proved) return proved;
  }
  return undefined;
}
