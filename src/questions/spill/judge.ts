import { AddedArea } from "../../geometry/added-area.ts";
import { DiscTree } from "../../geometry/disc-tree.ts";
import { liesWithin, spillOf } from "../../geometry/measure/spill.ts";
import { type Disc, passesHorizon } from "../../geometry/surface.ts";
import { WORK } from "../../geometry/work.ts";
import type { Layout } from "../../search/layout.ts";
import { countMisplaced } from "../area/placement.ts";
import { measure, type Score } from "../cover/score.ts";
import { fixedImagesOf, imageOf, type SpillProblem, stateOf } from "./problem.ts";
import { haveSizes } from "./sizes.ts";

export type Judged = Required<Layout> & Score;

/** As a share of a disc's area: less is rounding. */
const NOTHING = 1e-13;

/** Measures circles, trusting nothing that was said of them. */
export function judge(problem: SpillProblem, circles: readonly Disc[], phase: string): Judged {
  const state = stateOf(circles, phase);
  const scene = { ...problem, radii: state.radii };
  if (circles.length + problem.fixed.length === 0)
    return { ...state, coverage: 0, fullCover: false, spill: 0 };
  const score = measure(scene, state.centers, state.r);
  return { ...state, ...score, spill: spillOf(scene, state.centers, state.r) };
}

/** The first rule of the request that a layout breaks, in words; nothing if it is a valid answer. */
export function faultOf(problem: SpillProblem, circles: readonly Disc[], judged: Judged) {
  const { n, sizes, unit, staysInside, spill, goal } = problem;
  if (circles.length + problem.fixed.length === 0) return "it has no circles";
  if (circles.length > n) return `it has ${circles.length} circles, and ${n} are allowed`;
  if (!haveSizes(sizes, circles, unit)) return "not all its circles have an allowed radius";
  if (!judged.centers.every(Number.isFinite) || countMisplaced(problem, judged.centers) > 0) {
    return "some of its centres stand where none may";
  }
  if (circles.some((circle) => passesHorizon(problem.surface, circle)))
    return "some of its circles reach too far round the globe";
  const keepsLimit = staysInside
    ? circles.every((circle) => liesWithin(problem, circle))
    : judged.spill <= spill;
  if (!keepsLimit) return "it spills more than is allowed";
  return goal === "coverage" || meetsTarget(problem, judged) ? undefined : "it misses the target";
}

export function meetsTarget({ target }: SpillProblem, { coverage, fullCover }: Judged): boolean {
  return target < 1 ? coverage >= target : fullCover;
}

/** Drops, smallest first, each circle that covers nothing that the others leave out. */
export function withoutIdle<Circle extends Disc>(
  problem: SpillProblem,
  circles: readonly Circle[],
) {
  const added = new AddedArea(problem.staysInside ? undefined : problem.rings);
  const images = circles.map((circle) => imageOf(problem, circle));
  const all = [...images, ...fixedImagesOf(problem)];
  const tree = new DiscTree().build(Float64Array.from(all.flatMap(({ x, y, r }) => [x, y, r])));
  const found = new Int32Array(all.length);
  const idle = new Set<Disc>();
  let work = 0;
  for (const image of images.toSorted((a, b) => a.r - b.r)) {
    const count = tree.within(image.x, image.y, image.r, found);
    const near = Array.from(found.subarray(0, count), (i) => all[i]);
    const area = added.of(
      image,
      near.filter((other) => !idle.has(other)),
    );
    if (area <= NOTHING * Math.min(image.r ** 2, problem.area)) idle.add(image);
    work += added.work + WORK.call + count * WORK.glance;
  }
  return { kept: circles.filter((_, i) => !idle.has(images[i])), work };
}
