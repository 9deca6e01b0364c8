import { HEXAGON_AREA } from "../../../geometry/hexagon.ts";
import type { Domain } from "../../../search/domain.ts";
import type { Task } from "../../../search/run.ts";
import { Grids } from "../grids.ts";
import type { CoverRun } from "../problem.ts";
import { repair } from "../repair.ts";
import type { Draft } from "../springs/tighten.ts";
import { Thinner } from "../thinner.ts";

// Two ways to a small radius by way of full covers. Unlike a lattice of n points, these leave no
// spit or corner far from a centre, which matters most on a ragged outline.

const GRID_STEPS = 8;
/** In radii: how far a covering grid reaches past the outline, on average. */
const BAND = 0.7;
/** About how much smaller thinning makes the radius, for each radius of outline per area. */
const SAVING = { perOutline: 0.15, most: 0.11 };
const LEAST_GROWTH = 1.005;

/** Passes on covering grids of n circles or fewer, each of a smaller radius than the last. */
export function* fitGrids(run: CoverRun, take: (grid: Draft) => Task<unknown>): Task {
  const { n } = run.problem;
  let [low, high, r] = [0, Infinity, likelyRadius(run.domain, n)];
  for (let step = 0; step < GRID_STEPS && high > 1.02 * low; step++) {
    const grid = new Grids(run, r).plain();
    const centers = grid.length > 2 * n ? grid : yield* repair(run, grid, r);
    const count = (centers?.length ?? 8 * n) / 2;
    if (centers && count <= n) {
      high = r;
      yield* take({ centers, r });
    } else low = r;
    const scaled = r * LEAST_GROWTH * (count / n) ** (count > n ? 0.6 : 0.5);
    r = scaled > low && scaled < 0.99 * high ? scaled : Math.sqrt(Math.max(low, r / 2) * high);
  }
}

/** The radius at which n hexagons fill the region and a band around it. */
function likelyRadius({ area, perimeter, minScale }: Domain, n: number): number {
  const hexagons = HEXAGON_AREA * n;
  const band = (BAND * perimeter) / (2 * hexagons);
  return (band + Math.sqrt(band * band + area / hexagons)) / minScale;
}

/**
 * Thins a grid of too small a radius, and lets that grow whenever it stalls, until n circles do.
 */
export function* thinGrid(run: CoverRun, ceiling: () => number): Task<Draft | undefined> {
  const { problem, domain } = run;
  const saving = (SAVING.perOutline * domain.perimeter * ceiling()) / domain.area;
  const first = ceiling() * (1 - Math.min(SAVING.most, saving));
  const thinner = new Thinner(run, first);
  const centers = yield* repair(run, yield* new Grids(run, first).best(), first);
  if (!centers) return undefined;
  thinner.centers = centers;
  for (let failures = 0; thinner.centers.length > 2 * problem.n; failures++) {
    if (thinner.r >= ceiling()) return undefined;
    if (yield* thinner.attempt()) failures = 0;
    if (failures < 10 + 2 * Math.sqrt(problem.n)) continue;
    thinner.r *= Math.max(LEAST_GROWTH, (thinner.centers.length / (2 * problem.n)) ** 0.4);
    failures = 0;
  }
  return thinner;
}
