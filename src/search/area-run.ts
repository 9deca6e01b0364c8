import { isWide } from "../geometry/map-sides.ts";
import type { Scene } from "../geometry/measure/scene.ts";
import type { Point, Rings } from "../geometry/rings.ts";
import type { Snap } from "../geometry/surface.ts";
import { type Domain, domainOf } from "./domain.ts";
import type { SearchOptions } from "./layout.ts";
import { type Ranking, Run } from "./run.ts";

/** What every question about an area asks of its search. */
export interface AreaProblem extends Scene {
  /** The number of circles; 0 where that is to be found. */
  n: number;
  /** The radius, or the largest of `radii`; 0 where that is to be found. */
  r: number;
  /** Where centres may stand; anywhere if absent. */
  allowed?: Rings;
  /** How far a centre may shift on its way to the user's coordinates and back. */
  resolution: number;
  /** The part of that which is floating-point error, and not the rounding of `snap`. */
  precision: number;
  snap?: Snap;
}

/** A scene, with the points that count for more than the area around them. */
export interface AnchoredScene extends Scene {
  anchors: Point[];
}

/** A run on an area. */
export class AreaRun<Problem extends AreaProblem = AreaProblem> extends Run {
  readonly problem: Problem;
  readonly domain: Domain;
  /** The whole problem as the descents see it. */
  readonly scene: AnchoredScene;
  private inset: number;

  constructor(problem: Problem, options: SearchOptions, isBetter: Ranking) {
    super(options, isBetter);
    this.problem = problem;
    this.domain = domainOf(problem);
    const { rings, area, surface, fixed, radii } = problem;
    this.scene = { rings, area, surface, fixed, radii, anchors: [] };
    // The two sheets of a wide region draw the same edge a little apart.
    const outlineError = (surface?.outlineError ?? 0) * (isWide(rings) ? 3 : 1);
    this.inset = problem.resolution + (surface ? problem.precision + outlineError : 0);
  }

  /** By how much discs must be smaller than they are, for a cover to be full as the user gets it. */
  insetAt(r: number): number {
    return 1e-14 * r + this.inset;
  }

  /** A run on one sheet of this one's wide region. */
  onSheet(problem: AreaProblem): AreaRun {
    const run = new AreaRun(problem, this.options, this.isBetter);
    run.inset = this.inset;
    run.domain.maxScale = this.domain.maxScale;
    return run;
  }
}
