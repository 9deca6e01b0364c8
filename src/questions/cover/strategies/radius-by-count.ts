import type { Task } from "../../../search/run.ts";
import { Sweep } from "../../../search/sweep.ts";
import { Grids } from "../grids.ts";
import type { CoverRun } from "../problem.ts";
import type { Draft } from "../springs/tighten.ts";
import { Thinner } from "../thinning/thinner.ts";
import { type Census, censusOf, wasteAfter, workFor } from "../thinning/waste.ts";

// Ways to a small radius by way of full covers. Unlike a lattice of n points, these leave no
// spit or corner far from a centre, which matters most on a ragged outline.

/** A cover `isRipe` if the next one is not sure to be far better. */
type Take = (cover: Draft, isRipe?: boolean) => Task<unknown>;

/** Effort grows by a leap from one generation to the next until it is ripe, and then more slowly. */
const EFFORT = { leap: 5, ripe: 2000, growth: 1.4, most: 8000 };
/** The first generation's work and least effort, which bring a fair answer soon. */
const FIRST = { usual: { work: 100_000, effort: 400 }, hasty: { work: 30_000, effort: 100 } };
/** A grid in which fewer of the circles are useful is so poor that a lone lane hastens to replace it. */
const POOR_GRID = 0.72;
/** While circles are too many, a generation goes on by this share of its work at a time. */
const OVERTIME = 0.1;
/** The work that passes before a hand's changes are back. */
const LAG = 25_000;
/**
 * Circles are stuck if so many more overtimes would not shed them, and the radius then grows by a
 * factor on their share. That is lost for good, so only the first generation is quick to it.
 */
const STALL = { first: { overtimes: 2, growth: 0.6 }, later: { overtimes: 4, growth: 0.3 } };
/** A generation whose count is off by this share had the wrong scale. */
const FAR_OFF = 0.1;
/** On specks a census misleads. So a radius is at least a share of the best, which follows the outcomes. */
const FIRST_FLOOR = 0.8;
/** A generation aims at least this far below the best radius. */
const LEAST_GAIN = 2e-4;
/** A cover at its least radius has none of the room that thinning needs to tell it full. */
const ROOM = 4e-4;
/** The power of the radius by which the waste along a ragged outline falls. */
const WASTE_POWER = 0.9;

/**
 * Thins a grid of too small a radius until n circles do, again and again, each time for longer.
 * Each generation's count tells how small a radius the next can hope for.
 */
export function* thinGrids(run: CoverRun, from: Draft, take: Take): Task {
  const { n } = run.problem;
  const sweep = new Sweep(run, new Thinner(run), from.centers, from.r);
  let census = censusOf(run, from, 0);
  let effort = firstEffort(run, census);
  for (let floor = FIRST_FLOOR, isFirst = true; ; isFirst = false) {
    const ceiling = (run.best?.r ?? Infinity) * (1 - LEAST_GAIN);
    const r = Math.min(Math.max(radiusFor(n, census, effort), floor * ceiling || 0), ceiling);
    const grids = new Grids(run, r);
    const laid = sweep.generation < 2 ? grids.phased(run.random) : grids.fresh();
    const grid = yield* grids.repaired(laid);
    if (!grid) {
      floor = Math.sqrt(r / ceiling);
      yield;
      continue;
    }
    sweep.restart(grid, r);
    if (isFirst) census = censusOf(run, sweep, 0);
    const work = workFor(run, census, effort);
    const start = run.work;
    yield* sweep.turnFor(work, isFirst ? n : (1 - FAR_OFF) * n);
    const used = (run.work - start) / work;
    if (!isFirst) census = censusOf(run, sweep, used * effort);
    const wasTooHard = !isFirst && sweep.centers.length / 2 > (1 + FAR_OFF) * n;
    if (wasTooHard) floor = Math.sqrt(r / ceiling);
    else if (used < 0.5) floor *= floor;
    const stall = isFirst ? STALL.first : STALL.later;
    if (yield* finish(run, sweep, OVERTIME * work, ceiling * (1 + 1 / n), stall)) {
      yield* take({ centers: sweep.centers, r: sweep.r }, !isFirst);
    }
    effort = nextEffort(effort);
  }
}

function firstEffort({ team, problem }: CoverRun, { useful, waste }: Census): number {
  const isHasty = team.hands === 0 && useful < POOR_GRID * problem.n;
  const { work, effort } = isHasty ? FIRST.hasty : FIRST.usual;
  return Math.min(EFFORT.ripe, Math.max(effort, work / waste));
}

function nextEffort(effort: number): number {
  const leap = Math.min(EFFORT.ripe, EFFORT.leap * effort);
  return Math.min(Math.max(leap, EFFORT.growth * effort), EFFORT.most);
}

/** Thins down to n circles, and lets the radius grow whenever that stalls. False if it passes `limit`. */
function* finish(
  run: CoverRun,
  sweep: Sweep,
  work: number,
  limit: number,
  { overtimes, growth }: typeof STALL.first,
): Task<boolean> {
  const { n } = run.problem;
  for (let before = sweep.centers.length / 2; before > n && sweep.r < limit; ) {
    yield* sweep.turnFor(Math.max(work, run.team.hands > 0 ? LAG : 0), n);
    const count = sweep.centers.length / 2;
    const stuck = count - n - overtimes * (before - count);
    if (stuck > 0) sweep.r *= 1 + growth * Math.min(stuck / n, 2 * FAR_OFF);
    before = count;
  }
  return sweep.centers.length / 2 <= n;
}

/** The radius at which a grid should thin to n circles with so much effort. */
function radiusFor(n: number, { r, useful, waste: least }: Census, effort: number): number {
  const waste = least * wasteAfter(effort);
  const power = (2 * useful + WASTE_POWER * waste) / (useful + waste);
  return r * ((useful + waste) / n) ** (1 / power) || r;
}

/** Thins the best cover at its own radius, and passes it on whenever it has a circle to spare. */
export function* thinIncumbent(run: CoverRun, take: Take): Task {
  for (let best = run.best; best; best = run.best) {
    const r = best.r * (1 + ROOM) + run.insetAt(best.r);
    const sweep = new Sweep(run, new Thinner(run), best.centers, r);
    while (run.best === best) {
      yield* sweep.turn();
      if (sweep.centers.length === best.centers.length) continue;
      yield* take(sweep, true);
      break;
    }
  }
}
