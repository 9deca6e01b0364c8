// The questions as a form asks them: what each takes, and what a picture of its answer should mark.
import type { GoalName } from "./goals.ts";

/** The fields of a request that hold shapes. */
export const ROLES = ["region", "demand", "sites", "exclude", "keepOut", "fixed"] as const;
export type Role = (typeof ROLES)[number];

/** What is typed or ticked. Most are fields of the request, under the same name. */
export type EntryName =
  | ("n" | "r" | "sizes" | "radii" | "ratios" | "target" | "spill" | "gap" | "margin")
  | ("placement" | "onDemand" | "onEdge" | "buffer" | "weight");

/** One way to put a task: what is given, and so which goal is solved for. */
export interface Ask {
  goal: GoalName;
  label: string;
  hint: string;
  given: EntryName[];
}

export interface Task {
  label: string;
  /** The first is what needs circles, and must be there. */
  roles: Role[];
  asks: Record<string, Ask>;
  options: EntryName[];
  /** What to draw the eye to. */
  marks: ("gaps" | "missed" | "spill")[];
  /** Whether IQPD answers it, and so can be shown at work. */
  hasMethod?: boolean;
  /** Fields that every request of this task has, and by which one is told from the others. */
  implies?: object;
  isAskedBy(request: Record<string, unknown>): boolean;
}

const TO_COVER: Task["asks"] = {
  coverage: {
    goal: "coverage",
    label: "Most coverage",
    hint: "How much can these circles cover?",
    given: ["n", "r"],
  },
  count: {
    goal: "count",
    label: "Fewest circles",
    hint: "How few of this size will do?",
    given: ["r", "target"],
  },
  radius: {
    goal: "radius",
    label: "Smallest radius",
    hint: "How small can this many be?",
    given: ["n", "target"],
  },
};

const TABLE = {
  area: {
    label: "Cover an area",
    roles: ["region", "exclude", "keepOut", "fixed"],
    asks: TO_COVER,
    options: ["placement", "buffer"],
    marks: ["gaps"],
    hasMethod: true,
    isAskedBy: () => true,
  },
} satisfies Record<string, Task>;

export type TaskName = keyof typeof TABLE;

/** A request belongs to the last task that it asks. */
export const TASKS: Record<TaskName, Task> = TABLE;
export const TASK_NAMES = Object.keys(TASKS) as TaskName[];
