import { isWide } from "../geometry/map-sides.ts";
import type { Point } from "../geometry/rings.ts";
import { joined } from "../geometry/vertices.ts";
import { Annealer } from "./annealing/annealer.ts";
import { chartAt } from "./annealing/chart.ts";
import { GroundDescent } from "./area-descent.ts";
import type { AreaRun } from "./area-run.ts";
import { confined } from "./confinement.ts";
import type { Level } from "./explore.ts";
import { byWorth, findGaps, spreadOut } from "./gaps.ts";
import { Patch } from "./patch.ts";
import type { Random } from "./random.ts";
import type { Task } from "./run.ts";
import { Starts } from "./starts.ts";

/** Up to so many circles, those within `reach` radii of the middle are annealed as one patch. */
const WHOLE = { circles: 2000, reach: 170, leeway: 10, effort: 1 };
const STEPS = 6;
/** In radii: the least distance between added circles. */
const APART = 1.5;

/**
 * A layout for a sweep to begin with. A lattice goes by depth, and leaves islands and coasts short of
 * circles. Patches would pass these on only slowly, so the whole is first annealed at one price.
 */
export function* mapStart(run: AreaRun, { n, r }: Level, random: Random): Task<Float64Array> {
  const lattice = new Starts(run, n, r, random).phased();
  const isWhole = n <= WHOLE.circles && !isWide(run.problem.rings);
  return yield* settled(run, isWhole ? yield* annealed(run, lattice, r) : lattice, r);
}

/** A layout with more circles, as far as it has gaps for them. */
export function* grownTo(run: AreaRun, { n, r }: Level, centers: Float64Array): Task<Float64Array> {
  const gaps = byWorth(run, yield* findGaps(run, centers, r), r);
  const apart = spreadOut(gaps, ({ x, y }) => APART * r * (run.problem.surface?.scale(x, y) ?? 1));
  const added = apart.slice(0, n - centers.length / 2).flatMap(({ x, y }) => [x, y]);
  return yield* settled(run, joined(centers, added), r);
}

function* settled(run: AreaRun, centers: Float64Array, r: number): Task<Float64Array> {
  if (isWide(run.problem.rings)) return confined(run, centers);
  const descent = new GroundDescent(run);
  descent.load(run.scene, centers, r);
  yield* descent.descend({ gain: 0, steps: STEPS });
  return descent.centers.slice();
}

function* annealed(run: AreaRun, centers: Float64Array, r: number): Task<Float64Array> {
  const chart = chartAt(medianOf(centers), r, run.problem.surface);
  const limit = Math.min(WHOLE.reach, chart.reach) * chart.unit;
  const patch = new Patch(run, centers, r, [chart], WHOLE.circles, { limit, leeway: WHOLE.leeway });
  const descent = new GroundDescent(run);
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
