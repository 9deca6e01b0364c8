import { mapped } from "../../../geometry/vertices.ts";
import { WORK } from "../../../geometry/work.ts";
import type { Layout, SearchOptions } from "../../../search/layout.ts";
import { Run } from "../../../search/run.ts";
import { isBetter } from "../../goals.ts";
import type { Sample } from "../parts/part.ts";
import type { DemandProblem } from "../problem.ts";
import { circlesOf, scoreCenters } from "../score.ts";

/** In passes over the demand: what finding a least radius takes. */
const PASSES = { full: 6, share: 45 };

/** A lane's search for demand. Its methods ask the demand itself, and book the work. */
export class DemandRun extends Run {
  readonly problem: DemandProblem;
  /** The points that the search for a full cover has found it needs, for the bound to use. */
  witnesses?: Sample;
  /** The places that the bound's linear program makes use of, for the search to try. */
  promising?: Float64Array;

  constructor(problem: DemandProblem, options: SearchOptions) {
    super(options, (a, b) => isBetter(problem.goal, a, b));
    this.problem = problem;
  }

  /** The best layout, once there is one. */
  get incumbent(): Layout {
    return this.best as Layout;
  }

  /** Scores centres, and offers them if they are an answer. Returns their layout if so. */
  submit(found: Float64Array, r: number, phase: string): Layout | undefined {
    const { goal, target, places, n, sites, frame, maxCircles } = this.problem;
    const whole = places.completed(found, n);
    const centers = sites ? whole : mapped(whole, (x, y) => frame.toPlane(...frame.toUser(x, y)));
    this.book(centers, goal === "radius" ? PASSES[target < 1 ? "share" : "full"] : 1);
    const score = scoreCenters(this.problem, centers, r);
    const layout = score && { ...score, phase };
    if (layout && centers.length / 2 <= maxCircles) this.offer(layout);
    this.show(centers, layout?.r ?? r);
    return layout;
  }

  coverage(centers: Float64Array, r: number): number {
    this.book(centers, 1);
    return this.problem.demand.coverage(circlesOf(this.problem, centers, r));
  }

  gaps(centers: Float64Array, r: number): number[] {
    this.book(centers, 1);
    return this.problem.demand.gaps(circlesOf(this.problem, centers, r));
  }

  private book({ length }: Float64Array, passes: number): void {
    const { demand, area } = this.problem;
    this.work += passes * (demand.work + length * WORK.call * (area ? 5 : 0.5));
  }
}
