import type { Question } from "../question.ts";
import { evaluateCover } from "./evaluate.ts";
import { goalOf, prepareCover } from "./prepare.ts";
import type { CoverData } from "./problem.ts";
import { assistCover } from "./search.ts";
import { openCover } from "./solver.ts";

/** Cover an area with circles of given or equal radii. */
export const cover: Question<CoverData> = {
  accepts: () => true,
  goalOf,
  prepare: prepareCover,
  open: openCover,
  assist: assistCover,
  evaluate: evaluateCover,
};
