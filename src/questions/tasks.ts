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

export interface TaskForm {
  label: string;
  /** The first is what needs circles, and must be there. */
  roles: Role[];
  asks: Record<string, Ask>;
  options: EntryName[];
  /** What to draw the eye to. */
  marks: ("gaps" | "missed" | "spill" | "overlap")[];
  /** Whether IQPD answers it, and so can be shown at work. */
  hasMethod?: boolean;
  /** Fields that every request of this task has. */
  implies?: object;
  /** What an evaluation takes of the request, beside the scene. */
  scoredBy?: string[];
  isAskedBy(request: Record<string, unknown>): boolean;
}

const TO_COVER: TaskForm["asks"] = {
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
    roles: ["region", "exclude", "keepOut", "fixed", "sites"],
    asks: TO_COVER,
    options: ["placement", "buffer"],
    marks: ["gaps"],
    hasMethod: true,
    isAskedBy: () => true,
  },
  points: {
    label: "Points or a route",
    roles: ["demand", "sites", "region", "exclude", "keepOut", "fixed"],
    asks: TO_COVER,
    options: ["onDemand", "weight"],
    marks: ["missed"],
    scoredBy: ["demand", "weight"],
    isAskedBy: (request) => "demand" in request,
  },
  pack: {
    label: "Pack circles",
    roles: ["region", "exclude", "keepOut", "fixed"],
    asks: {
      "pack-count": {
        goal: "pack-count",
        label: "Most circles",
        hint: "How many of this size fit, with no overlap?",
        given: ["r", "gap"],
      },
      "pack-radius": {
        goal: "pack-radius",
        label: "Largest radius",
        hint: "How large can this many be?",
        given: ["n", "gap"],
      },
      "pack-ratios": {
        goal: "pack-radius",
        label: "In proportion",
        hint: "How large can circles in these proportions be?",
        given: ["ratios", "gap"],
      },
      "pack-fit": {
        goal: "pack-fit",
        label: "Given sizes",
        hint: "Do all of these fit, or else which?",
        given: ["radii", "gap"],
      },
    },
    options: ["onEdge", "margin"],
    marks: ["overlap"],
    implies: { pack: true },
    scoredBy: ["pack", "gap", "margin", "keepOut"],
    isAskedBy: (request) => Boolean(request.pack),
  },
} satisfies Record<string, TaskForm>;

export type TaskName = keyof typeof TABLE;

/** A request belongs to the last task that it asks. */
export const TASKS: Record<TaskName, TaskForm> = TABLE;
export const TASK_NAMES = Object.keys(TASKS) as TaskName[];
