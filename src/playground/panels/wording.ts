import { GOALS, type Goal } from "../../questions/goals.ts";
import { circles, figure, length, percent, roundUp } from "../figures.ts";
import { ask, findings, placed, started } from "../job/state.ts";
import { survey } from "../job/survey.ts";

const DIGITS = 5;

export function goalOnShow(): Goal {
  return GOALS[started.value?.goal ?? ask.value.goal];
}

/** One of the search's own values. A count leaves out the pinned circles, which the page adds. */
export function writeValue(value: number): string {
  const { quantity } = goalOnShow();
  if (quantity === "share") return `${percent(value)}%`;
  if (quantity === "circles") return figure(value + (findings.value?.pinned ?? 0));
  return length(value, survey.value, DIGITS);
}

/** The answer in a figure and a sentence. Undefined while there is none. */
export function summaryOnShow(): { value: string; unit: string; verdict: string } | undefined {
  const { best, measures, pinned = 0 } = findings.value ?? {};
  const all = placed.value;
  if (all.length === 0 && !best) return undefined;
  const goal = goalOnShow();
  const coverage = (measures ?? best)?.coverage;
  const given = goal.given(circles(all.length), radiiInWords(all.map(({ r }) => r)));
  const value =
    goal.quantity === "circles"
      ? all.length - pinned
      : goal.valueIn({
          ...best,
          n: all.length,
          r: best?.r ?? all[0]?.r,
          coverage: coverage ?? Number.NaN,
        });
  // A radius must leave no gap when it is copied off the screen.
  const shown = goal.quantity === "length" ? roundUp(value, DIGITS) : value;
  const [digits, unit = ""] = Number.isNaN(value) ? ["–"] : writeValue(shown).split(" ");
  const sentences = [
    given,
    measures?.fullCover
      ? "No gap anywhere, proved by geometry."
      : coverage !== undefined &&
        goal.solvesFor !== "target" &&
        `They cover ${percent(coverage)}%.`,
    pinned > 0 && `Searched around ${pinned} pinned.`,
  ];
  return {
    value: digits,
    unit: `${unit} ${goal.noun(all.length)}`.trim(),
    verdict: sentences.filter(Boolean).join(" "),
  };
}

function radiiInWords(radii: number[]): string {
  const sorted = radii.toSorted((a, b) => a - b);
  const [least, most] = [sorted[0] ?? 0, sorted.at(-1) ?? 0];
  if (least === most) return `radius ${length(most, survey.value, 6)}`;
  return `radii ${length(least, survey.value)} to ${length(most, survey.value)}`;
}
