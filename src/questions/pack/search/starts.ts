import { discArea } from "../../../geometry/rings.ts";
import { WORK } from "../../../geometry/work.ts";
import { randomAxes } from "../../../search/lattices/lattice.ts";
import type { Task } from "../../../search/run.ts";
import {
  circlesAt,
  isEven,
  lackedBy,
  largestFirst,
  noCircles,
  type Packing,
  placesIn,
  withCircles,
  withoutCircles,
} from "../packing.ts";
import { placeGreedily } from "./greedy.ts";
import { gridOf, isRoomy, latticeFor, type Pattern } from "./grids.ts";
import { Holes } from "./holes.ts";
import type { PackRun } from "./run.ts";

const PATTERNS: Pattern[] = ["free", "free", "hexagonal", "stretched", "stretched"];
const LATTICE_TRIES = 6;
/** Places tried for holes: for each circle, and for each that needs one. */
const TRIES = { each: 3, lacking: 20 };
/** At this many circles, half of the starts are scattered. */
const FEW = 15;

/** New places for the circles of `like`, in their order. They may overlap. */
export function* startLike(run: PackRun, like: Packing): Task<Packing> {
  const { random } = run;
  const { radii } = like;
  if (random.chance(FEW / (FEW + radii.length))) return scattered(run, like);
  if (isEven(radii)) return fromLattice(run, like) ?? scattered(run, like);
  const share = random.between(0.9, 1);
  const smaller = radii.map((radius) => share * radius);
  const placed = yield* placeGreedily(
    run,
    noCircles(share * like.r),
    largestFirst(smaller),
    randomAxes(run),
  );
  return { ...like, centers: completed(run, placed, smaller).centers };
}

/** Has all of `radii`, in their order. Those that `part` lacks go into its holes. */
export function completed(run: PackRun, part: Packing, radii: Float64Array): Packing {
  const lacking = largestFirst(lackedBy(part, radii));
  const tries = lacking.length && TRIES.each * radii.length + TRIES.lacking * lacking.length;
  const centers = new Holes(run, run.problem, part).fill(lacking, tries);
  const all = withCircles(part, { centers, radii: lacking });
  run.work += radii.length * 10 * WORK.glance;
  return circlesAt(all, placesIn(all.radii, radii));
}

/** All but the smallest circles, which have about this share of the area. Equal ones stay together. */
export function largerOf(packing: Packing, share: number): Packing {
  const sorted = packing.radii.slice().sort();
  let left = share * discArea(sorted);
  const least = sorted.find((radius) => {
    left -= discArea([radius]);
    return left < 0;
  });
  return withoutCircles(packing, (index) => packing.radii[index] < (least ?? 0));
}

/** A lattice of about the right count, less the points with least room, or with a few wedged in. */
function fromLattice(run: PackRun, like: Packing): Packing | undefined {
  const { random, problem } = run;
  const n = like.radii.length;
  const half = problem.gap / 2;
  const axes = randomAxes(run);
  const pattern = random.chance(2 / n) ? "square" : PATTERNS[random.below(PATTERNS.length)];
  const slack = (like.radii[0] + half) * random.between(0, 0.8);
  let reach = (like.radii[0] + half) * (1 + (0.3 * random.between(-1, 1)) / Math.sqrt(n));
  for (let tries = 0; tries < LATTICE_TRIES && !isRoomy(run, n, reach - half); tries++) {
    const r = reach - half;
    const { packing, rooms } = gridOf(run, latticeFor(run, axes, pattern, r, 0), r, slack);
    if (rooms.length > 0 && rooms.length >= n - random.rank(Math.sqrt(n) / 3)) {
      const merits = rooms.map((room) => Math.min(room, 0) + 0.05 * reach * random.next());
      const order = [...rooms.keys()].sort((a, b) => merits[b] - merits[a]).slice(0, n);
      const { centers } = circlesAt(packing, order);
      return completed(
        run,
        { ...like, centers, radii: like.radii.subarray(0, order.length) },
        like.radii,
      );
    }
    reach *= Math.max(0.7, (rooms.length / n) ** 0.43);
  }
  return undefined;
}

/** Each circle lands near where another stood, so that every part of the region keeps its share. */
function scattered(run: PackRun, like: Packing): Packing {
  const { random, container, problem } = run;
  const centers = like.centers.slice();
  random.shufflePoints(centers);
  const off = () => (2 * like.r + problem.gap) * random.between(-1, 1);
  for (let at = 0; at < centers.length; at += 2) {
    const point = { x: centers[at] + off(), y: centers[at + 1] + off() };
    container.pushInside(point, problem.isWhole ? like.radii[at / 2] * random.next() : 0);
    centers.set([point.x, point.y], at);
  }
  run.work += like.radii.length * WORK.call;
  return { ...like, centers };
}
