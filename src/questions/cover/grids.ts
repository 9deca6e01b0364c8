import { combined, fewerIn } from "../../search/differences.ts";
import {
  type Axes,
  type Lattice,
  longestAxes,
  pointsOf,
  randomAxes,
} from "../../search/lattices/lattice.ts";
import { Phasing } from "../../search/lattices/phase.ts";
import { type Tile, tilesOf } from "../../search/lattices/tile.ts";
import type { Random } from "../../search/random.ts";
import type { Task } from "../../search/run.ts";
import { sharesOf } from "../../search/shares.ts";
import type { CoverRun } from "./problem.ts";
import { repair } from "./repair.ts";
import { SLACK } from "./springs/tighten.ts";

/** A share this small, against the mean, is rounding. If it was a real one, repair finds it. */
const NO_SHARE = 1e-11;
/** The more circles there are, the more the grid decides and the less the search that follows. */
const TRIES = { least: 10, perCircle: 0.02 };
const MAX_WORK = 30_000;
/** In rows: how far past the last row the outline had best lie. A row alone covers a third. */
const LEAD = 0.26;
const FRESH = { lead: 0.15, leastCare: 0.08, mostCare: 0.35 };
/** In radii: how far a tile's grid runs past a seam. Repair and thinning settle the rest. */
const SEAM_OVERLAP = 0.35;
/** In radii: a point this deep has no neighbour outside the region. */
const DEEP = 2;
/** Allows for discs that are drawn a little small on the Earth, and for what probes miss. */
const TILE_MARGIN = 1e-4;

/** Makes grids that cover the whole plane, and keeps the circles that the region needs. */
export class Grids {
  private readonly run: CoverRun;
  private readonly r: number;
  /** Where grids are laid, and the radius that they may count on there. */
  private readonly charts: { tile?: Tile; reach: number }[];
  /** The same on every lane. */
  private readonly random: Random;
  /** What the last grid cost. */
  private work = 0;
  /** How many of a grid's first circles have all their neighbours, and no seam between them. */
  private readonly inner = new WeakMap<Float64Array, number>();

  constructor(run: CoverRun, r: number) {
    const { domain, problem } = run;
    this.run = run;
    this.r = r;
    this.random = run.sharedRandom();
    const reach = (r - run.insetAt(r)) * (1 - 2 * SLACK);
    this.charts = tilesOf(run, Math.sqrt(3) * r).map((tile) => {
      return { tile, reach: (reach * (1 - TILE_MARGIN)) / tile.stretchOf(reach) };
    });
    // On curved ground the discs' images stand a little farther apart than their centres.
    const curving = Math.min(1, r / (problem.surface?.maxRadius ?? Infinity)) ** 2 / 2;
    if (this.charts.length === 0)
      this.charts.push({ reach: reach * domain.minScale * (1 - curving) });
  }

  /** Rows along the longest side. */
  plain(): Float64Array {
    return this.laid((reach, tile) => {
      const axes = longestAxes(this.run, tile);
      const height = tile ? Infinity : axes.height;
      return gridOf(axes, reach, (Math.min(reach, height) / 2) * (1 + SLACK), true);
    });
  }

  /** A regular one, whose rows run beside much of the outline. */
  phased(random = this.random, lead = LEAD, care = 1): Float64Array {
    const effort = 1 / this.charts.length;
    return this.laid((reach, tile) =>
      new Phasing(this.run, Math.sqrt(3) * reach, tile).fit(lead, effort, random, care),
    );
  }

  /** One that is phased with less care, so that it differs from the last, and thins to another cover. */
  fresh(): Float64Array {
    const { random } = this.run;
    const lead = LEAD + FRESH.lead * random.between(-1, 1);
    return this.phased(random, lead, random.between(FRESH.leastCare, FRESH.mostCare));
  }

  /** One that is turned, shifted and maybe stretched at random. */
  private any(): Float64Array {
    const { random } = this;
    return this.laid((reach, tile) => {
      // A tile's shear would open gaps in a grid that is stretched already.
      const family = !tile && random.chance(0.5) ? spanningGrid : shiftedGrid;
      return family(random, randomAxes(this.run, random, tile), reach);
    });
  }

  /** The fewest circles of several grids, chosen apart for parts that no circle bridges. */
  *best(first: Float64Array): Task<Float64Array> {
    const { run } = this;
    let best = first;
    const tries = Math.min(
      TRIES.least + (TRIES.perCircle * first.length) / 2,
      Math.floor(MAX_WORK / this.work),
    );
    for (let k = 0; k < tries; k++) {
      best = combined(run, [best, this.any()], this.r, fewerIn);
      yield;
    }
    return best;
  }

  /** One of these grids, made a full cover. */
  repaired(grid: Float64Array): Task<Float64Array | undefined> {
    return repair(this.run, grid, this.r, this.inner.get(grid));
  }

  private laid(latticeFor: (reach: number, tile?: Tile) => Lattice): Float64Array {
    const start = this.run.work;
    const deep: number[] = [];
    const shallow: number[] = [];
    for (const { tile, reach } of this.charts) {
      const lattice = { ...latticeFor(reach, tile), tile };
      const { centers, depths } = pointsOf(this.run, lattice, 1.1 * reach, SEAM_OVERLAP * reach);
      depths.forEach((depth, k) => {
        (depth > DEEP * reach ? deep : shallow).push(centers[2 * k], centers[2 * k + 1]);
      });
    }
    const shares = sharesOf(this.run, new Float64Array(shallow), this.r);
    this.work = this.run.work - start;
    const least = (NO_SHARE * shares.reduce((sum, share) => sum + share, 0)) / shallow.length;
    const grid = new Float64Array(deep.concat(shallow.filter((_, at) => shares[at >> 1] > least)));
    if (!this.charts[0].tile) this.inner.set(grid, deep.length / 2);
    return grid;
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
