import type { Question } from "../question.ts";
import { evaluateDemand } from "./evaluate.ts";
import { demandGoalOf, prepareDemand } from "./prepare.ts";
import type { PortableDemand } from "./problem.ts";
import { openDemand } from "./solver.ts";

/** Cover points and lines, or cover anything from a list of sites. */
export const demand: Question<PortableDemand> = {
  accepts: (request) =>
    request.demand !== undefined || ("sites" in request && request.sites !== undefined),
  goalOf: demandGoalOf,
  prepare: prepareDemand,
  open: openDemand,
  evaluate: evaluateDemand,
};
