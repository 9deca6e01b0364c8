import type { StartEvent } from "../contract/events.ts";
import type { OutputFormat } from "../contract/request.ts";
import type { FrameSpec } from "../earth/frame.ts";
import type { Size } from "../questions/question.ts";
import type { QuestionName } from "../questions/table.ts";

/** A prepared request, as compact plain data that any worker can take up. */
export interface Job {
  start: StartEvent;
  question: QuestionName;
  /** The question's own. A hand is not sent it. */
  data: unknown;
  size: Size;
  run: {
    budgetMs: number;
    steps?: number;
    seed: number;
    lanes: number;
    trace: boolean;
    stream: boolean;
    format?: OutputFormat;
  };
  frame: FrameSpec;
  polygons: boolean;
  decimals?: number;
  order?: "route";
}
