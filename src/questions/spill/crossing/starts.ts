import type { Disc } from "../../../geometry/surface.ts";
import { spreadOut } from "../../../search/gaps.ts";
import type { Layout } from "../../../search/layout.ts";
import type { Task } from "../../../search/run.ts";
import type { CoverProblem } from "../../cover/problem.ts";
import { createSearch } from "../../cover/search.ts";
import type { InsideMoves } from "../inside/moves.ts";
import { usefulOnes } from "../offer.ts";
import { circlesIn, type SpillRun } from "../problem.ts";
import { circleOver, findOpenCorners, type OpenCorner } from "./corners.ts";
import { isCovering } from "./penalty.ts";
import type { Settler } from "./settler.ts";

/** Discs that can cover the region fewer times than this are cramped. */
const ROOMY = 2.5;
/** The share of the circles that start within the region. */
const SEEDED = 0.7;
/** The full penalty on gaps would at once swell the large circles over the small ones. */
const RISING_PENALTY = [0.5, 1.5, 4, 8];
const STEPS = 8;
/**
 * The radius of a new circle at an open corner: a share of the disc that misses it, and at most so
 * many times the gap, or it would swallow its small neighbours. It wants room of so many radii.
 */
const NEWCOMER = { ofDisc: 0.3, ofGap: 12, room: 1.7 };
const SLICE = 500;

/** Whether `n` circles need about all of the largest size, so that they lie much as equal ones do. */
export function isCramped({ problem }: SpillRun, n: number): boolean {
  const { sizes, area, goal, target } = problem;
  const needed = goal === "coverage" ? area : target * area;
  return sizes.isStock || sizes.min === sizes.max || n * Math.PI * sizes.max ** 2 < ROOMY * needed;
}

/** The most that `n` circles of the largest sizes are found to cover in so much work, whatever they spill. */
export function* coverFreely(run: SpillRun, n: number, work: number): Task<Disc[]> {
  const { list, isStock } = run.problem.sizes;
  const radii = isStock && list ? Float64Array.from(list.slice(-n)) : undefined;
  const best = yield* searchCover(run, { goal: "coverage", n, radii, maxCircles: n }, work);
  return best ? circlesIn({ ...best, radii }) : [];
}

/** Circles of the largest size that meet the target. Too little work can leave too many of them. */
export function* coverByLargest(run: SpillRun, work: number): Task<Disc[]> {
  const { n } = run.problem;
  const question = { goal: "count", n: 0, maxCircles: 2 * n + 8 } as const;
  const best = yield* searchCover(run, question, work, ({ centers }) => centers.length <= 2 * n);
  return best ? circlesIn(best) : [];
}

/** Asks the plain question, until its answer is enough or has had so much work. */
function* searchCover(
  run: SpillRun,
  question: Pick<CoverProblem, "goal" | "n" | "radii" | "maxCircles">,
  work: number,
  isEnough = (_: Layout) => false,
): Task<Layout | undefined> {
  const { problem, options, random } = run;
  const search = createSearch(
    { ...problem, ...question, initial: undefined, algorithm: "auto", iqpd: {} },
    // The first lane would also run IQPD.
    { seed: random.below(2 ** 31), lane: options.lane + 1, lanes: options.lanes + 1, trace: false },
  );
  let best: Layout | undefined;
  for (const end = run.work + work; !best || (run.work < end && !isEnough(best)); ) {
    const slice = search.step(SLICE, []);
    run.work += slice.work;
    best = slice.best ?? best;
    if (slice.stop || slice.failure) break;
    yield;
  }
  return best;
}

/** Swells circles that lie within the region, and puts the rest, in batches, where most is missed. */
export function* swell(
  run: SpillRun,
  settler: Settler,
  seeds: InsideMoves,
  n: number,
): Task<readonly Disc[]> {
  const { penalty } = settler;
  yield* seeds.start(Math.ceil(SEEDED * n));
  let circles: readonly Disc[] = seeds.now.circles;
  const stages = isCovering(penalty) ? RISING_PENALTY : [penalty.multiplier, penalty.multiplier];
  const worthOf = ({ excess, r }: OpenCorner) => excess * (excess + r);
  const radiusFor = ({ excess, r }: OpenCorner) =>
    Math.min(NEWCOMER.ofDisc * r, NEWCOMER.ofGap * excess);
  for (const [stage, multiplier] of stages.entries()) {
    const kept =
      circles.length + run.problem.fixed.length > 0
        ? usefulOnes(run, circles)
        : [run.problem.deepest];
    const corners = (yield* findOpenCorners(run, kept, 0, 0)).sort(
      (a, b) => worthOf(b) - worthOf(a),
    );
    const widest = spreadOut(
      corners,
      (corner) =>
        (corner.excess + NEWCOMER.room * radiusFor(corner)) * (corner.disc.r / corner.r || 1),
    );
    const count = Math.ceil((n - kept.length) / (stage < stages.length - 1 ? 2 : 1));
    const added = widest
      .slice(0, count)
      .map((corner) => circleOver(run, corner, radiusFor(corner)));
    ({ circles } = yield* settler.whole(
      [...kept, ...added],
      { ...penalty, multiplier },
      STEPS,
      true,
    ));
  }
  return circles;
}
