import { isWide } from "../geometry/map-sides.ts";
import type { Point } from "../geometry/rings.ts";
import { Annealer } from "./annealing/annealer.ts";
import { chartAt } from "./annealing/chart.ts";
import { GroundDescent } from "./area-descent.ts";
import type { AreaRun } from "./area-run.ts";
import { confined } from "./confinement.ts";
import type { Level } from "./explore.ts";
import { Patch } from "./patch.ts";
import type { Random } from "./random.ts";
import type { Task } from "./run.ts";
import { Starts } from "./starts.ts";

/** Up to so many circles, those within `reach` radii of the middle are annealed as one patch. */
const WHOLE = { circles: 2000, reach: 170, leeway: 10, effort: 1 };
const STEPS = 6;

/**
 * A layout for a sweep to begin with. A lattice goes by depth, and leaves islands and coasts short of
 * circles. Patches would pass these on only slowly, so the whole is first annealed at one price.
 */
export function* mapStart(run: AreaRun, { n, r }: Level, random: Random): Task<Float64Array> {
  const lattice = new Starts(run, n, r, random).phased();
  if (isWide(run.problem.rings)) return confined(run, lattice);
  const descent = new GroundDescent(run);
  const centers = n > WHOLE.circles ? lattice : yield* annealed(run, descent, lattice, r);
  descent.load(run.scene, centers, r);
  yield* descent.descend({ gain: 0, steps: STEPS });
  return descent.centers.slice();
}

function* annealed(
  run: AreaRun,
  descent: GroundDescent,
  centers: Float64Array,
  r: number,
): Task<Float64Array> {
  const chart = chartAt(medianOf(centers), r, run.problem.surface);
  const limit = Math.min(WHOLE.reach, chart.reach) * chart.unit;
  const patch = new Patch(run, centers, r, [chart], WHOLE.circles, { limit, leeway: WHOLE.leeway });
  descent.load(patch.scene, patch.centers, r);
  const moved = yield* new Annealer(run).anneal(patch, chart, descent.meanFreeArc, WHOLE.effort);
  return patch.pasteInto(centers, moved);
}

function medianOf(centers: Float64Array): Point {
  const [x, y] = [0, 1].map(
    (axis) => centers.filter((_, at) => at % 2 === axis).sort()[centers.length >> 2],
  );
  return { x, y };
}
