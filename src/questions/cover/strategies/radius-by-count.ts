import { HEXAGON_AREA } from "../../../geometry/hexagon.ts";
import type { Task } from "../../../search/run.ts";
import { sharesOf } from "../../../search/shares.ts";
import { Sweep } from "../../../search/sweep.ts";
import { attainableBoundOf } from "../bounds.ts";
import { Grids } from "../grids.ts";
import type { CoverRun } from "../problem.ts";
import { repair } from "../repair.ts";
import type { Draft } from "../springs/tighten.ts";
import { Thinner } from "../thinning/thinner.ts";

// Ways to a small radius by way of full covers. Unlike a lattice of n points, these leave no
// spit or corner far from a centre, which matters most on a ragged outline.

/** A cover `isRipe` if the next one is not sure to be far better. */
type Take = (cover: Draft, isRipe?: boolean) => Task<unknown>;

const GRID_STEPS = 24;
/** In radii: how far a covering grid reaches past the outline, on average. */
const BAND = 0.7;
const MOST_ROUNDS = 40;
/** From so many circles on, a round is too long for the first generation to have two. */
const HASTY_FROM = 3000;
/** A round takes out about this share of what the one before it did. */
const FADING = 0.35;
/** The share by which a laid grid's radius must grow, for each share of its circles to be shed. */
const GROWTH = 0.7;
/** A generation is given up if, at its last round's pace, it would need this many more. */
const HOPELESS = { rounds: 30, surplus: 0.1 };
/** A generation aims at least this far below the best radius. */
const LEAST_GAIN = 2e-4;
const LEAST_GROWTH = 1.005;
/** A cover at its least radius has none of the room that thinning needs to tell it full. */
const ROOM = 4e-4;
/** The power of the radius by which the waste along a ragged outline falls. */
const WASTE_POWER = 0.9;

/**
 * Passes on covering grids of n circles or fewer, each of a smaller radius than the last, and
 * returns the last. If `isHasty`, the first will do.
 */
export function* fitGrids(run: CoverRun, isHasty: boolean, take: Take): Task<Draft | undefined> {
  const { n, surface } = run.problem;
  const most = surface?.maxRadius ?? Infinity;
  let best: Draft | undefined;
  let low = 0;
  let r = Math.min(most, Math.max(likelyRadius(run, n), attainableBoundOf(run.problem)));
  for (let step = 0; step < GRID_STEPS && low < most; step++) {
    const grid = new Grids(run, r).plain();
    const centers = grid.length > 2 * n ? grid : yield* repair(run, grid, r);
    const count = (centers?.length ?? 8 * n) / 2;
    if (centers && count <= n) {
      best = { centers, r };
      yield* take(best);
    } else low = r;
    const high = best?.r ?? Infinity;
    if (high <= 1.02 * low || (best && isHasty)) break;
    // Where the count hardly falls, as on scattered specks, ever longer steps find the scale.
    const scaled =
      r *
      LEAST_GROWTH ** (best ? 1 : 2 ** (step + Number(isHasty))) *
      (count / n) ** (count > n ? 0.6 : 0.5);
    r = scaled > low && scaled < 0.99 * high ? scaled : Math.sqrt(Math.max(low, r / 2) * high);
    r = Math.min(r, most);
  }
  return best;
}

/** The radius at which n hexagons fill the region and a band around it. */
function likelyRadius({ problem, domain }: CoverRun, n: number): number {
  const hexagons = HEXAGON_AREA * n;
  const band = (BAND * domain.perimeter) / (2 * hexagons * domain.maxScale);
  return band + Math.sqrt(band * band + problem.area / hexagons);
}

/**
 * Thins a grid of too small a radius until n circles do, again and again, each time for longer.
 * Each generation's count tells how small a radius the next can hope for. The first lane decides.
 */
export function* thinGrids(run: CoverRun, from: Draft, take: Take): Task {
  const { n } = run.problem;
  let rounds = n < HASTY_FROM ? 2 : 1;
  let basis = { ...(yield* nextGrid(run, from, 0, rounds)), round: 0 };
  const sweep = new Sweep(run, new Thinner(run), basis.centers, basis.r);
  // On specks the count moves in steps, which no prediction sees. A radius that failed by far bounds the next.
  let tooSmall = 0;
  for (let taken = 0, last = { round: -1, surplus: 0 }; ; ) {
    yield* sweep.turn();
    const { centers, r, round, generation } = sweep;
    const surplus = centers.length / 2 - n;
    if (!sweep.isLeader) continue;
    if (surplus <= 0 && r !== taken) {
      taken = r;
      yield* take({ centers, r }, generation > 0);
    }
    const isHopeless =
      round > Math.max(0, last.round) &&
      surplus > Math.max(HOPELESS.surplus * n, HOPELESS.rounds * (last.surplus - surplus));
    if (isHopeless) tooSmall = r;
    else if (round > last.round) {
      // A grid whose radius has grown wastes more than a new one would.
      if (r === basis.r) basis = { centers, r, round };
      const stuck = surplus - (round < rounds ? FADING * (last.surplus - surplus) : 0);
      if (round >= Math.max(1, rounds - 1) && stuck > 0) sweep.r *= 1 + (GROWTH * stuck) / n;
      last = { round, surplus };
    }
    const isUnfinished = round < rounds || (surplus > 0 && sweep.r < (run.best?.r ?? Infinity));
    if (isUnfinished && !isHopeless) continue;
    rounds = generation === 0 ? 3 : Math.min(2 * rounds, MOST_ROUNDS);
    basis = { ...(yield* nextGrid(run, basis, basis.round, rounds, tooSmall)), round: 0 };
    sweep.restart(basis.centers, basis.r);
    last = { round: -1, surplus: 0 };
  }
}

/** A grid that should thin to n circles in so many rounds, going by a cover thinned for `done`. */
function* nextGrid(
  run: CoverRun,
  cover: Draft,
  done: number,
  rounds: number,
  tooSmall = 0,
): Task<Draft> {
  const count = cover.centers.length / 2;
  const shares = sharesOf(run, cover.centers, cover.r);
  const useful = Math.min(count, shares.reduce((sum, share) => sum + share, 0) / HEXAGON_AREA);
  const waste = ((count - useful) * wasteAfter(rounds)) / wasteAfter(done);
  const power = (2 * useful + WASTE_POWER * waste) / (useful + waste);
  const predicted = cover.r * ((useful + waste) / run.problem.n) ** (1 / power) || cover.r;
  const ceiling = (run.best?.r ?? Infinity) * (1 - LEAST_GAIN);
  const r = Math.min(Math.max(predicted, Math.sqrt(tooSmall * ceiling) || 0), ceiling);
  const grids = new Grids(run, r);
  const centers = yield* repair(run, grids.phased(done === 0 ? undefined : run.random), r);
  return centers ? { centers, r } : { centers: cover.centers, r: cover.r };
}

/** The waste of a grid after some rounds of thinning, against what is left in the end. */
function wasteAfter(rounds: number): number {
  return rounds === 0 ? 2.3 : 1 + 0.45 / rounds;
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
