import type { CircleCoverError } from "../contract/errors.ts";
import type {
  Evaluation,
  ProgressEvent,
  ResultEvent,
  StartEvent,
  Warning,
} from "../contract/events.ts";
import type { Limits } from "../contract/limits.ts";
import type { SceneRequest, ValidEvaluateRequest, ValidSolveRequest } from "../contract/request.ts";
import type { Scene } from "../geometry/measure/scene.ts";
import type { Position, Rings } from "../geometry/rings.ts";
import type { Disc, Frame } from "../geometry/surface.ts";
import type { Failure, Layout, Search, SearchOptions, State } from "../search/layout.ts";
import type { GoalName } from "./goals.ts";

/** One kind of question. Its methods throw `CircleCoverError` to refuse a request. */
export interface Question<Data> {
  /** Whether even a wide region must be drawn on a single map. */
  readonly needsOneMap?: boolean;
  accepts(request: SceneRequest): boolean;
  /** Also checks what needs no geometry, before any is read. */
  goalOf(request: ValidSolveRequest, limits: Limits): GoalName;
  /** The problem, as compact plain data that any worker can take up. */
  prepare(request: ValidSolveRequest, inputs: Inputs): Prepared<Data>;
  open(data: Data, frame: Frame): Solver;
  /** The search of a lane that holds only what is assigned to it. Needed where a size has `zones`. */
  assist?(frame: Frame, options: SearchOptions): Search;
  /** Scores anyone's layout. */
  evaluate(request: ValidEvaluateRequest, inputs: Inputs): Omit<Evaluation, "warnings">;
}

export interface Prepared<Data> {
  data: Data;
  size: Size;
  /** What the question adds to the `start` event. */
  start?: Partial<StartEvent>;
}

/** A request's region and files, laid on the plane. */
export interface Inputs {
  readonly limits: Limits;
  readonly warnings: Warning[];
  readonly frame: Frame;
  /** How far a centre may shift on its way to the user's coordinates and back. */
  readonly resolution: number;
  /** The part of that which is floating-point error, and not the rounding to `decimals`. */
  readonly precision: number;
  /** The region, less `exclude`, and its area on the ground. With `demand`, a box about that. */
  readonly rings: Rings;
  readonly area: number;
  /** On a plane, where the region was given as one circle: that circle, which `rings` fall short of. */
  readonly disc?: Disc;
  readonly demand?: DemandInputs;
  /** A length of the request, in the user's units. */
  lengthOf(length: number | string): number;
  circles(content: unknown, field: string): Circle[];
  /** Where the centres of circles of plane radius `r` may stand; 0 stands for any radius. */
  allowedOutside(keepOut: unknown, placement: "inside" | "anywhere", r: number): Rings;
  sites(content: unknown): LaidSites;
}

export interface DemandInputs extends LaidDemand {
  /** The region, which may be none. */
  region: Rings;
  /** A field's shapes, as far as they come near the demand. */
  shapes(content: unknown, field: string): Rings;
  /** Where centres may stand, outside the shapes of the `closed` fields; undefined for anywhere. */
  allowed(isInRegion: boolean, closed: Record<string, unknown>, r: number): Rings | undefined;
}

/** Points are x, y pairs in the file's order, and the segments of lines ax, ay, bx, by. */
export interface LaidDemand {
  points: Float64Array;
  weights: Float64Array;
  segments: Float64Array;
  /** Of points and lines. */
  count: number;
}

export interface LaidSites {
  points: Float64Array;
  /** The same, as they are sent back. */
  given: Float64Array;
  names: (string | undefined)[];
}

/** Demand as paths on the plane. A point is a path of one position. */
export interface SplitDemand {
  covered: Position[][];
  missed: Position[][];
}

/** A circle in the region's own system, with its radius in the user's units. */
export interface Circle {
  center: Position;
  r?: number;
}

/** What the cost of measuring and sending a layout depends on. */
export interface Size {
  circles: number;
  vertices: number;
  /** How many lanes can work on one layout, each in a zone. One, if absent. */
  zones?: number;
}

/** A problem, as one worker holds it. */
export interface Solver {
  /** What a file draws beside the layout. A fixed circle with no radius of its own has `r`. */
  readonly backdrop: Pick<Scene, "rings" | "fixed"> & {
    r: number;
    siteNames?: LaidSites["names"];
    demandUnder?(centers: Float64Array, r: number): SplitDemand;
  };
  search(options: SearchOptions): Search;
  /** A working state's figures, whether or not it is a valid answer. */
  describe(state: State, positions: Position[]): LayoutFields;
  /**
   * Measures and proves a layout anew, trusting nothing that the search said of it. Its centres are
   * `positions`, the numbers as sent, taken back to the plane. Undefined if it is no valid answer.
   */
  measure(layout: Layout, positions: Position[]): Measured | undefined;
  refusalOf(failure: Failure): CircleCoverError;
}

export type LayoutFields = Omit<ProgressEvent, "type" | "elapsedMs">;

export interface Measured {
  fields: LayoutFields;
  /** What only the result carries. `bound` is what the search has proved, if anything. */
  conclude(
    stop: ResultEvent["stop"],
    bound?: number,
  ): Omit<ResultEvent, keyof ProgressEvent | "warnings"> & { warnings?: Warning[] };
}
