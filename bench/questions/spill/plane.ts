import { frameOf } from "../../../src/earth/frame.ts";
import type { Disc } from "../../../src/geometry/surface.ts";
import { prepare } from "../../../src/job/prepare.ts";
import { LOCAL_LIMITS } from "../../../src/library/local.ts";
import type { SpillData, SpillProblem } from "../../../src/questions/spill/problem.ts";
import { fromPortable } from "../../../src/search/portable.ts";

export type Baseline = (problem: SpillProblem) => Disc[];

/** Runs a baseline on the plane that the solver sees, and gives its circles in the request's terms. */
export function answerBy(baseline: Baseline, request: object): number[][] {
  const job = prepare({ request }, LOCAL_LIMITS);
  const frame = frameOf(job.frame);
  const problem = { ...fromPortable((job.data as SpillData).problem, frame), frame };
  return baseline(problem).map(({ x, y, r }) => [...frame.toUser(x, y), r * frame.unit]);
}
