import { Kernel } from "../../geometry/kernel.ts";
import { placeDiscs } from "../../geometry/measure/scene.ts";
import {
  type Axes,
  type Lattice,
  longestAxes,
  pointsOf,
  randomAxes,
} from "../../search/lattices/lattice.ts";
import type { Random } from "../../search/random.ts";
import type { Task } from "../../search/run.ts";
import type { CoverRun } from "./problem.ts";
import { SLACK } from "./springs/tighten.ts";

/** A share this small, against the mean, is rounding. If it was a real one, repair finds it. */
const NO_SHARE = 1e-11;
/** The more circles there are, the more the grid decides and the less the search that follows. */
const TRIES = { least: 10, most: 60, perCircle: 0.02 };
const MAX_WORK = 200_000;

/** Makes grids that cover the whole plane, and keeps the circles that the region needs. */
export class Grids {
  private readonly run: CoverRun;
  private readonly r: number;
  private readonly kernel: Kernel;
  /** The smallest radius on the plane, less room for the springs. */
  private readonly reach: number;

  constructor(run: CoverRun, r: number) {
    const { domain, problem } = run;
    this.run = run;
    this.r = r;
    this.kernel = new Kernel(problem.rings);
    // On curved ground the discs' images stand a little farther apart than their centres.
    const curving = Math.min(1, r / (problem.surface?.maxRadius ?? Infinity)) ** 2 / 2;
    this.reach = (r - run.insetAt(r)) * domain.minScale * (1 - 2 * SLACK - curving);
  }

  /** Rows along the longest side. */
  plain(): Float64Array {
    const axes = longestAxes(this.run);
    const half = (Math.min(this.reach, axes.height) / 2) * (1 + SLACK);
    return this.needed(gridOf(axes, this.reach, half, true));
  }

  /** The grid with the fewest circles, of many that are turned, shifted and stretched. */
  *best(): Task<Float64Array> {
    const { run } = this;
    const end = run.work + MAX_WORK;
    let best = this.random();
    const tries = Math.min(TRIES.most, TRIES.least + (TRIES.perCircle * best.length) / 2);
    for (let k = 1; k < tries && run.work < end; k++) {
      const other = this.random();
      if (other.length < best.length) best = other;
      yield;
    }
    return best;
  }

  private random(): Float64Array {
    const { random } = this.run;
    const family = random.chance(0.5) ? spanningGrid : shiftedGrid;
    return this.needed(family(random, randomAxes(this.run), this.reach));
  }

  private needed(lattice: Lattice): Float64Array {
    const { run, kernel } = this;
    const centers = new Float64Array(pointsOf(run, lattice, this.reach).centers);
    const discs = placeDiscs(run.problem, centers, this.r);
    const least = (NO_SHARE * kernel.evaluate(discs)) / centers.length;
    run.work += kernel.work;
    return centers.filter((_, at) => kernel.areas[at >> 1] > least);
  }
}

/** The widest grid in which each row alone covers a strip that reaches `half` to either side. */
function gridOf(axes: Axes, r: number, half: number, isStaggered: boolean): Lattice {
  const along = 2 * Math.sqrt(r * r - half * half);
  const across = half + (isStaggered ? r : half);
  return { axes, along, across, u: along / 2, v: half, skew: isStaggered ? 0.5 : 0 };
}

function shiftedGrid(random: Random, axes: Axes, r: number): Lattice {
  const grid = gridOf(axes, r, r / 2, true);
  const v = random.chance(0.5) ? grid.v : grid.across * random.next();
  return { ...grid, u: grid.along * random.next(), v };
}

/** Stretched so that whole rows, or whole columns, span the axes. */
function spanningGrid(random: Random, axes: Axes, r: number): Lattice {
  const isStaggered = random.chance(0.85);
  const rows = random.near(axes.height / (1.5 * r));
  const byRows = isStaggered
    ? (axes.height - (rows - 1) * r) / (rows + 1)
    : axes.height / (2 * rows);
  const step = (2 * axes.width) / random.near((2 * axes.width) / (Math.sqrt(3) * r));
  const half = random.chance(0.5) ? byRows : Math.sqrt(r * r - step ** 2 / 4);
  const isSensible = half > (rows === 1 ? 0 : 0.2 * r) && half < 0.9 * r;
  if (!isSensible) return shiftedGrid(random, axes, r);
  return gridOf(axes, r, half * (1 + SLACK / 4), isStaggered || half < r / 2);
}
