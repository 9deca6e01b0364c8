// The questions as a form asks them: what each takes, and what a picture of its answer should mark.
import { parseChoice } from "../contract/sizes.ts";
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
  /** The figures that say something of its answer, beside the coverage. `shares` splits the circles' area. */
  figures: ("shares" | "boundaryCoverage" | "spill" | "minGap" | "uniformity" | "distribution")[];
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
    asks: {
      ...TO_COVER,
      radii: {
        goal: "coverage",
        label: "Given sizes",
        hint: "How much can circles of these sizes cover?",
        given: ["radii"],
      },
    },
    options: ["placement", "buffer"],
    marks: ["gaps"],
    figures: ["shares", "boundaryCoverage", "spill", "minGap", "uniformity", "distribution"],
    hasMethod: true,
    isAskedBy: () => true,
  },
  points: {
    label: "Points or a route",
    roles: ["demand", "sites", "region", "exclude", "keepOut", "fixed"],
    asks: TO_COVER,
    options: ["onDemand", "weight"],
    marks: ["missed"],
    figures: ["minGap", "distribution"],
    scoredBy: ["demand", "weight"],
    isAskedBy: (request) => "demand" in request,
  },
  fit: {
    label: "Fit a shape",
    roles: ["region", "exclude", "keepOut", "fixed"],
    asks: {
      coverage: {
        goal: "coverage",
        label: "Most coverage",
        hint: "How much can they cover, with little outside?",
        given: ["n", "spill", "sizes"],
      },
      count: {
        goal: "count",
        label: "Fewest circles",
        hint: "How few will do, with little outside?",
        given: ["target", "spill", "sizes"],
      },
      spill: {
        goal: "spill",
        label: "Least spill",
        hint: "How little need this many cover outside?",
        given: ["n", "target", "sizes"],
      },
      radii: {
        goal: "coverage",
        label: "Given sizes",
        hint: "How much can these cover, with little outside?",
        given: ["spill", "radii"],
      },
    },
    options: ["placement", "buffer"],
    marks: ["gaps", "spill"],
    figures: ["shares", "boundaryCoverage", "spill"],
    isAskedBy: ({ r, spill }) =>
      spill !== undefined || typeof (typeof r === "string" ? parseChoice(r) : r) === "object",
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
      "pack-equal": {
        goal: "pack-fit",
        label: "This many",
        hint: "Do so many of this size fit, or else how many?",
        given: ["n", "r", "gap"],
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
    figures: ["minGap"],
    implies: { pack: true },
    scoredBy: ["pack", "gap", "margin", "keepOut"],
    isAskedBy: (request) => Boolean(request.pack),
  },
} satisfies Record<string, TaskForm>;

export type TaskName = keyof typeof TABLE;

/** A request belongs to the last task that it asks. */
export const TASKS: Record<TaskName, TaskForm> = TABLE;
export const TASK_NAMES = Object.keys(TASKS) as TaskName[];
