import type { SceneRequest } from "../contract/request.ts";
import { cover } from "./cover/index.ts";
import { demand } from "./demand/index.ts";
import { pack } from "./pack/index.ts";
import type { Question } from "./question.ts";
import { spill } from "./spill/index.ts";

/** The first that accepts a request answers it. `cover` accepts any. */
const TABLE = { pack, demand, spill, cover };

export type QuestionName = keyof typeof TABLE;

export const QUESTIONS: Record<QuestionName, Question<unknown>> = TABLE;

export function questionFor(request: SceneRequest): QuestionName {
  const names = Object.keys(QUESTIONS) as QuestionName[];
  return names.find((name) => QUESTIONS[name].accepts(request)) as QuestionName;
}
