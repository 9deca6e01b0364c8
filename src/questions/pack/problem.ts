import type { Disc } from "../../geometry/surface.ts";
import type { AreaProblem } from "../../search/area-run.ts";
import type { Portable } from "../../search/portable.ts";
import type { Packing } from "./packing.ts";

/** What a packing must keep to. Lengths are on the ground, in the plane's unit. */
export interface Rules extends Pick<AreaProblem, "surface" | "fixed" | "precision"> {
  container: ContainerShape;
  /** Whether whole circles must lie within the container, or only their centres. */
  isWhole: boolean;
  gap: number;
  margin: number;
}

export interface ContainerShape extends Pick<AreaProblem, "rings"> {
  /** A true circle that bounds it too. */
  rim?: Disc;
}

/** For `pack-radius`, `r` is 0 and `radii` are shares of the largest. For `pack-count`, `n` is the host's limit. */
export interface PackProblem extends AreaProblem, Rules {
  goal: "pack-count" | "pack-radius" | "pack-fit";
  /** Circles to resume from; valid or not. */
  initial?: Packing;
  /** On the goal's value: circles, the largest radius, or the circles' area. */
  bound: number;
}

export interface PackData {
  /** The container travels as `allowed` and `rim`. */
  problem: Portable<Omit<PackProblem, "container"> & Pick<ContainerShape, "rim">>;
  /** Whether events give `radii` in place of `r`. */
  listsRadii: boolean;
}
