import { placeDisc, type Scene } from "../../geometry/measure/scene.ts";
import { norm, type Position } from "../../geometry/rings.ts";
import type { Disc, Frame, Surface } from "../../geometry/surface.ts";
import type { AreaProblem, AreaRun } from "../../search/area-run.ts";
import type { State } from "../../search/layout.ts";
import type { Portable } from "../../search/portable.ts";
import type { Sizes } from "./sizes.ts";

/** `n` is the most circles allowed, and `r` the largest size. Every fixed circle has a radius. */
export interface SpillProblem extends AreaProblem {
  goal: "coverage" | "count" | "spill";
  target: number;
  /** The most spill allowed; infinite for goal `spill`. */
  spill: number;
  /** Whether each circle must lie wholly within the region. */
  staysInside: boolean;
  sizes: Sizes;
  /** The region's area, as the search takes areas. */
  searchArea: number;
  /** The user's length in one unit of the plane. */
  unit: number;
  /** The deepest allowed centre that was found, with the room that it has on the ground. */
  deepest: Disc;
  /** No allowed centre lies deeper than this: in the plane, or if that has a horizon, on its sphere. */
  depthBound: number;
  /** Set for a search, which must see its centres as they will come back from the user's system. */
  frame?: Frame;
  /** Circles to resume from, whether or not they are a valid layout. */
  initial?: Disc[];
}

export type SpillRun = AreaRun<SpillProblem>;

export interface SpillData {
  problem: Portable<SpillProblem>;
  /** The centres of `initial` as the user wrote them, if it is a valid layout. */
  resumeFrom?: Position[];
  /** Whether events give `radii` in place of `r`. */
  listsRadii: boolean;
}

/** A circle of the ground, with its image on the plane. */
export interface Imaged extends Disc {
  image: Disc;
}

/** The search takes areas on the plane, unless the map swells too much: then on the sphere of this. */
export function searchGroundOf({ surface }: Scene): Surface | undefined {
  return surface?.toHorizon && surface;
}

const image = new Float64Array(3);

/** A circle of the ground, as the plane shows it. */
export function imageOf(scene: Scene, { x, y, r }: Disc): Disc {
  placeDisc(scene, image, 0, x, y, r);
  return { x: image[0], y: image[1], r: image[2] };
}

export function fixedImagesOf(scene: Scene): Disc[] {
  const { fixed } = scene;
  return Array.from({ length: fixed.length / 3 }, (_, i) =>
    imageOf(scene, { x: fixed[3 * i], y: fixed[3 * i + 1], r: fixed[3 * i + 2] }),
  );
}

export function stateOf(circles: readonly Disc[], phase: string): Required<State> {
  const centers = new Float64Array(2 * circles.length);
  const radii = new Float64Array(circles.length);
  let r = 0;
  circles.forEach((circle, i) => {
    centers[2 * i] = circle.x;
    centers[2 * i + 1] = circle.y;
    radii[i] = circle.r;
    r = Math.max(r, circle.r);
  });
  return { centers, radii, r, phase };
}

export function circlesIn({ centers, radii, r }: Omit<State, "phase">): Disc[] {
  return Array.from({ length: centers.length / 2 }, (_, i) => {
    return { x: centers[2 * i], y: centers[2 * i + 1], r: radii?.[i] ?? r };
  });
}

/** The distance between two centres, in sums of their radii: below 1 the discs overlap. */
export function apartness(a: Disc, b: Disc): number {
  return norm(a.x - b.x, a.y - b.y) / (a.r + b.r);
}
