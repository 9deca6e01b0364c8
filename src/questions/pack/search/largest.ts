import { deepestPoint } from "../../../geometry/deepest.ts";
import { ROW_HEIGHT } from "../../../geometry/hexagon.ts";
import { discArea } from "../../../geometry/rings.ts";
import { WORK } from "../../../geometry/work.ts";
import { longestAxes } from "../../../search/lattices/lattice.ts";
import type { Layout } from "../../../search/layout.ts";
import type { Task } from "../../../search/run.ts";
import { Capacity } from "../bounds.ts";
import {
  circlesAt,
  equalCircles,
  largestFirst,
  noCircles,
  type Packing,
  packingOf,
  placesIn,
  scaledTo,
} from "../packing.ts";
import type { PackProblem } from "../problem.ts";
import { isValidPacking, shrunkToFit } from "../proof.ts";
import { Energy } from "./energy.ts";
import { type Care, placeGreedily } from "./greedy.ts";
import { gridOf, isRoomy, latticeFor } from "./grids.ts";
import { Grower } from "./grower.ts";
import { parted } from "./part.ts";
import { PackRun } from "./run.ts";
import { completed } from "./starts.ts";

/** Of the episodes: those that go back to the best layout. */
const IMPROVING = 0.2;
/** A smaller share of the radius is no gain. */
const LEAST_GAIN = 1e-11;
/** Under a harder squeeze than this, circles are parted before they are offered. */
const COARSE = 1e-4;
/** In squeezes: by how much less than its promise a radius is then taken. */
const BACK_OFF = 0.3;
/** The share of the area that unequal circles are first tried at. */
const FIRST_DENSITY = { hasty: 0.65, thorough: 0.75 };
/** The share by which circles that did not all fit shrink; equal ones, beyond what their count says. */
const CUT = { even: 0.002, uneven: 0.07 };
/** Of the bound: where the region is thin, that is what limits the first radius. */
const ALMOST = 0.99;
/** Below this share of the first radius tried, it is the gap or the margin that leaves no room. */
const LEAST_TRIED = 1e-3;
/** The work after which a search with no layout gives up, and that spent on a lone circle. */
const HOPELESS_WORK = 500_000;
const LONE_WORK = 20_000;
const DEEPEST_SQUARES = 300;

/** Goal `pack-radius`. */
export function* largestCircles(run: PackRun): Task {
  const { initial, n, radii, bound } = run.problem;
  const giveUp = () => run.fail({ code: "too-many-circles", count: n });
  if (bound === 0) return giveUp();
  const shares = radii ?? new Float64Array(n).fill(1);
  if (initial?.radii.length === n && isValidPacking(run.problem, initial))
    run.offerPacking(initial, "initial");
  const resumed = run.best;
  if (resumed) yield;
  if (radii) yield* firstLayout(run, shares, "hasty");
  const first = yield* firstLayout(run, shares, "thorough");

  const isHopeless = () => !run.best && run.work > HOPELESS_WORK;
  const energy = new Energy(run, run.problem);
  const grower = new Grower(run, {
    // Rounding seldom takes all the room that is left for it.
    bar: () => (run.best?.r ?? 0) * (1 + LEAST_GAIN) - (run.problem.snap ? run.padding : 0),
    *claim(packing, squeeze) {
      // Shrinking alone would lose by the worst overlap, and the smaller its circles, the more.
      const r = packing.r * (1 - BACK_OFF * squeeze);
      const isWorthParting = squeeze > COARSE && r > (run.best?.r ?? 0) * (1 + squeeze);
      const apart = isWorthParting && (yield* parted(run, energy, scaledTo(packing, r)));
      offerShrunk(run, apart || packing, "refine");
      yield;
    },
    isOver: isHopeless,
  });
  if (initial) {
    // Circles are matched by their radii, which scaling twice would round apart.
    const given = { ...initial, radii: shares.subarray(0, initial.radii.length), r: 1 };
    yield* grower.improve(completedAt(run, given, shares, resumed?.r ?? first.r), false);
  } else if (radii) yield* grower.improve(first, false);
  while (!isHopeless()) {
    const best = run.best && packingOf(run.best);
    yield* best && run.random.chance(IMPROVING)
      ? grower.improve(best, true)
      : grower.explore(best ?? first);
    yield;
  }
  giveUp();
}

/** The largest circle that a short search can place, with no others. */
export function largestAlone(problem: PackProblem): Layout | undefined {
  const alone = {
    ...problem,
    goal: "pack-radius" as const,
    n: 1,
    r: 0,
    radii: undefined,
    initial: undefined,
  };
  const { bound } = new Capacity(alone);
  const run = new PackRun({ ...alone, bound }, { seed: 1, lane: 0, lanes: 1, trace: false });
  const task = largestCircles(run);
  let limit = Infinity;
  while (run.work < limit && !task.next().done) limit = Math.min(limit, run.work + LONE_WORK);
  return run.best;
}

/** Offers the largest circles that these centres allow as sent, up to a little more than they have. */
function offerShrunk(run: PackRun, packing: Packing, phase: string): void {
  const { problem, container, footprints } = run;
  const centers = packing.centers.slice();
  // Where only centres must lie within, no smaller radius makes up for one that was pressed out.
  for (let at = 0; at < centers.length && !problem.isWhole; at += 2) {
    const { x, y, r } = footprints.base(centers[at], centers[at + 1], 0);
    const point = { x, y };
    container.tuckIn(point, r);
    centers[at] += point.x - x;
    centers[at + 1] += point.y - y;
  }
  const swollen = scaledTo({ ...packing, centers }, packing.r + 2 * run.padding);
  const shrunk = shrunkToFit(problem, run.asSent(swollen), run.tolerance);
  run.work += 3 * packing.radii.length * WORK.call;
  if (shrunk) run.offerPacking(shrunk, phase);
}

function* firstLayout(run: PackRun, shares: Float64Array, care: Care): Task<Packing> {
  const { n, container, surface } = run.problem;
  if (n === 1 && !container.rim && run.problem.isWhole) {
    const { x, y, depth } = deepestPoint(container.rings, { squares: DEEPEST_SQUARES, surface });
    offerShrunk(run, equalCircles(Float64Array.of(x, y), 2 * depth), "lattice");
  }
  const packing = yield* placeAll(run, shares, care);
  offerShrunk(run, packing, "lattice");
  yield;
  return packing;
}

/** Lattices or sweeps of ever smaller circles, until all have a place or no radius would help. */
function* placeAll(run: PackRun, shares: Float64Array, care: Care): Task<Packing> {
  const { n, radii: isUneven, area } = run.problem;
  const axes = longestAxes(run);
  const density = isUneven ? FIRST_DENSITY[care] : Math.PI / (4 * ROW_HEIGHT);
  const largest = Math.min(
    Math.sqrt((density * area) / discArea(shares)),
    ALMOST * run.problem.bound,
  );
  let placed = noCircles(largest);
  for (let r = largest; r > LEAST_TRIED * largest; ) {
    const radii = shares.map((share) => share * r);
    placed =
      isUneven || isRoomy(run, n, r)
        ? yield* placeGreedily(run, noCircles(r), largestFirst(radii), axes, care)
        : gridOf(run, latticeFor(run, axes, "hexagonal", r, run.padding), r).packing;
    const count = placed.radii.length;
    if (count >= n) return circlesAt(placed, placesIn(placed.radii, radii));
    const body = r + run.problem.gap / 2;
    const cut = isUneven ? CUT.uneven : CUT.even + 1 - Math.sqrt(count / n);
    r = Math.max(r / 2, r - body * cut);
    yield;
  }
  return completedAt(run, placed, shares, Math.min(largest, run.problem.gap / 20 || Infinity));
}

function completedAt(run: PackRun, part: Packing, shares: Float64Array, r: number): Packing {
  const radii = shares.map((share) => share * r);
  return completed(run, scaledTo(part, r), radii);
}
