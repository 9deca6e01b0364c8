import type { SplitDemand } from "../../question.ts";
import type { PointTree } from "../point-tree.ts";

/** Weighted points that stand for demand. Each is a point of the demand itself. */
export interface Sample {
  tree: PointTree;
  weights: Float64Array;
  /** How far the demand that a point stands for may lie from it. */
  slack: number;
}

/** One kind of demand: points, lines or an area. Circles are x, y and a radius on the ground. */
export interface DemandPart {
  /** In the user's units. */
  readonly weight: number;
  /** The work of one pass over it. */
  readonly work: number;
  /** The weight that no circle covers. It is 0 only where the cover is proved full. */
  missed(circles: Float64Array): number;
  /** Places that no circle covers, as x, y. There are none only where the cover is full. */
  gaps(circles: Float64Array): number[];
  split(circles: Float64Array): SplitDemand;
  /** For each circle, the weight that it covers and is nearest to. */
  served(circles: Float64Array): Float64Array;
  /** Points that lie about `pitch` apart, unless the demand is points already. */
  sample(pitch: number): Sample;
}

/** Lines and areas are sampled more coarsely than asked, if need be, to stay near this many points. */
export const MOST_SAMPLES = 100_000;
