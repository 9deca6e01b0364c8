import type { IqpdParameters } from "../../contract/iqpd.ts";
import type { Position } from "../../geometry/rings.ts";
import type { AreaProblem, AreaRun } from "../../search/area-run.ts";
import type { Portable } from "../../search/portable.ts";

export interface CoverProblem extends AreaProblem {
  goal: "coverage" | "count" | "radius";
  target: number;
  /** Centres to resume from, as x, y; any number of them. */
  initial?: Float64Array;
  algorithm: "auto" | "iqpd";
  iqpd: Partial<IqpdParameters>;
  maxCircles: number;
}

export type CoverRun = AreaRun<CoverProblem>;

export interface CoverData {
  problem: Portable<CoverProblem>;
  /** `initial` as the user wrote it, if it has the right count and stands where centres may. */
  resumeFrom?: Position[];
  /** Whether events give `radii` in place of `r`. */
  listsRadii: boolean;
}
