import type { Question } from "../question.ts";
import { evaluatePack } from "./evaluate.ts";
import { isAboutPacking, packGoalOf } from "./fields.ts";
import { preparePack } from "./prepare.ts";
import type { PackData } from "./problem.ts";
import { openPack } from "./solver.ts";

/** Pack circles into an area, so that none overlaps another. */
export const pack: Question<PackData> = {
  needsOneMap: true,
  accepts: isAboutPacking,
  goalOf: packGoalOf,
  prepare: preparePack,
  open: openPack,
  evaluate: evaluatePack,
};
