import type { Point } from "../geometry/rings.ts";
import type { Assignment, Replica } from "./team.ts";

/** Circles on their way to being a layout. */
export interface State {
  /** x0, y0, x1, y1, … */
  centers: Float64Array;
  r: number;
  /** One radius for each centre, where the search chooses them. */
  radii?: Float64Array;
  phase: string;
}

export interface Layout extends State {
  coverage: number;
  /** Where the search has a say in it. */
  spill?: number;
}

/** What a lane is told of its team: a keeper the first two, and a hand the last. */
export interface TeamNews {
  /** How many hands the keeper has. */
  hands?: number;
  replicas?: Replica[];
  assignment?: Assignment;
}

/** Why a search ended by itself. The first two end every lane; `converged` ends only its own. */
export type SearchStop = "optimal" | "target" | "converged";

/** Why a problem has no valid layout. `coverage` is the most that was found to be coverable. */
export type Failure =
  | { code: "unreachable"; at: Point; coverage?: number }
  | { code: "too-many-circles" | "too-few-circles"; count: number };

export interface SearchOptions {
  seed: number;
  /** This lane's index, and how many there are. */
  lane: number;
  lanes: number;
  trace: boolean;
}

/** What one slice of work brought. */
export interface Slice {
  /** The lane's best layout, if this slice improved it. Always a valid answer. */
  best?: Layout;
  /** The tightest limit on the goal's value that the lane has proved, if it proves any. */
  bound?: number;
  /** From a keeper, one for each of its hands. */
  assignments?: Assignment[];
  /** From a hand. */
  replicas?: Replica[];
  /** Working states passed on the way, if `trace` is on. */
  trace: State[];
  /** The work done, which can pass the work asked for by one evaluation. */
  work: number;
  stop?: SearchStop;
  failure?: Failure;
}

export interface Search {
  /**
   * Searches for `work` units, each about a microsecond on one current core. `rivals` are the
   * bests that other lanes found since this lane's last step; the search takes what helps it.
   */
  step(work: number, rivals: readonly Layout[], team?: TeamNews): Slice;
}
