// The light part of the questions: all that the pool, the command line and the page need of a goal.
import type { ProgressEvent, StartEvent } from "../contract/events.ts";
import { discArea } from "../geometry/rings.ts";
import type { Layout } from "../search/layout.ts";

export type GoalName = StartEvent["goal"];

/** What layouts are ranked by. */
export type Figures = Pick<ProgressEvent, "n" | "r" | "coverage" | "spill"> & {
  radii?: Iterable<number>;
};

export interface Goal {
  /** The field that a request leaves out, since it is what gets solved for. */
  solvesFor: "n" | "r" | "target" | "spill";
  valueIn(figures: Figures): number;
  quantity: "share" | "circles" | "length" | "area";
  isMaximised: boolean;
  /** Completes "No layout …", before the bound. */
  boundPhrase: string;
  /** Follows the value in a headline. */
  noun(n: number): string;
  /** Says what was given, from phrases such as "3 circles" and "radius 5 km". */
  given(circles: string, radius: string): string;
}

export const GOALS: Record<GoalName, Goal> = {
  coverage: {
    solvesFor: "target",
    valueIn: ({ coverage }) => coverage,
    quantity: "share",
    isMaximised: true,
    boundPhrase: "covers more than",
    noun: () => "covered",
    given: (circles, radius) => `By ${circles} of ${radius}.`,
  },
  count: {
    solvesFor: "n",
    valueIn: ({ n }) => n,
    quantity: "circles",
    isMaximised: false,
    boundPhrase: "has fewer than",
    noun: (n) => (n === 1 ? "circle" : "circles"),
    given: (_, radius) => `Of ${radius}.`,
  },
  radius: {
    solvesFor: "r",
    valueIn: ({ r = 0 }) => r,
    quantity: "length",
    isMaximised: false,
    boundPhrase: "has a radius under",
    noun: () => "radius",
    given: (circles) => `For ${circles}.`,
  },
  "pack-count": {
    solvesFor: "n",
    valueIn: ({ n }) => n,
    quantity: "circles",
    isMaximised: true,
    boundPhrase: "has more than",
    noun: (n) => (n === 1 ? "circle" : "circles"),
    given: (_, radius) => `Of ${radius}.`,
  },
  "pack-radius": {
    solvesFor: "r",
    valueIn: ({ r, radii = [] }) => r ?? [...radii].reduce((a, b) => Math.max(a, b), 0),
    quantity: "length",
    isMaximised: true,
    boundPhrase: "has a radius over",
    noun: () => "radius",
    given: (circles) => `For ${circles}.`,
  },
  "pack-fit": {
    solvesFor: "target",
    valueIn: ({ n, r = 0, radii }) => (radii ? discArea(radii) : n * discArea([r])),
    quantity: "area",
    isMaximised: true,
    boundPhrase: "places more than",
    noun: () => "placed",
    given: (circles) => `In ${circles}.`,
  },
  spill: {
    solvesFor: "spill",
    valueIn: ({ spill = 0 }) => spill,
    quantity: "share",
    isMaximised: false,
    boundPhrase: "spills less than",
    noun: () => "spill",
    given: (circles) => `From ${circles}.`,
  },
};

type Ranked = Figures | Omit<Layout, "phase">;

/** Whether `a` is strictly better than `b`. */
export function isBetter(goal: GoalName, a: Ranked, b: Ranked | undefined): boolean {
  if (!b) return true;
  const { valueIn, isMaximised } = GOALS[goal];
  const gain = valueIn(figuresOf(a)) - valueIn(figuresOf(b));
  return isMaximised ? gain > 0 : gain < 0;
}

function figuresOf(ranked: Ranked): Figures {
  return "n" in ranked ? ranked : { ...ranked, n: ranked.centers.length / 2 };
}
