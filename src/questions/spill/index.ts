import { isChoice } from "../../contract/sizes.ts";
import { evaluateCover } from "../cover/evaluate.ts";
import type { Question } from "../question.ts";
import { prepareSpill } from "./prepare.ts";
import type { SpillData } from "./problem.ts";
import { spillGoalOf } from "./request.ts";
import { openSpill } from "./solver.ts";

/** Fit an area with circles of free radii, or with a limit on what they cover outside it. */
export const spill: Question<SpillData> = {
  needsOneMap: true,
  accepts: (request) => isChoice(request.r) || ("spill" in request && request.spill !== undefined),
  goalOf: spillGoalOf,
  prepare: prepareSpill,
  open: openSpill,
  evaluate: evaluateCover,
};
