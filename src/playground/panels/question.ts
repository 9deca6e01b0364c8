import type { HttpSolveRequest } from "../../contract/request.ts";
import { parseLength } from "../../contract/units.ts";
import { GOALS, type Goal, type GoalName } from "../../questions/goals.ts";
import { byId } from "../dom.ts";
import { refusal } from "./errors.ts";

/** What is typed and ticked in the form, by the controls' names. */
export type Entries = Record<string, string>;

/** Every field of a request that the form decides. */
export type FormFields = Pick<
  HttpSolveRequest,
  "n" | "r" | "target" | "placement" | "crs" | "budgetMs" | "seed"
>;

const form = byId<HTMLFormElement>("question");
const controls = [...form.querySelectorAll<HTMLInputElement>("input[name]")];

/** A choice asks at once; typed text waits for Enter or the button. */
export function watchQuestion(onAsk: (submitted: boolean) => void): void {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    onAsk(true);
  });
  for (const control of controls.filter(({ name }) => ["goal", "placement"].includes(name))) {
    control.addEventListener("change", () => {
      showGoalFields();
      onAsk(false);
    });
  }
}

export function readEntries(): Entries {
  const filled = controls.filter((control) => control.type === "text" || control.checked);
  return Object.fromEntries(filled.map(({ name, value }) => [name, value.trim()]));
}

/** Sets the controls that `entries` names, and leaves the others. */
export function writeEntries(entries: Entries): void {
  for (const control of controls) {
    const value = entries[control.name];
    if (value === undefined) continue;
    if (control.type === "text") control.value = value;
    else if (control.type === "checkbox") control.checked = control.value === value;
    else if (control.value === value) control.checked = true;
  }
  showGoalFields();
}

/** Sets the whole question afresh. */
export function resetEntries(entries: Entries): void {
  writeEntries({ target: "100", placement: "", crs: "", seed: "1", ...entries });
}

/** Throws, naming the field, if something typed cannot be read. The server checks the rest. */
export function readFields(): FormFields {
  const { n, r, target, placement, crs, budgetMs, seed } = readEntries();
  const { solvesFor } = chosenGoal();
  return {
    n: solvesFor === "n" ? undefined : readCount(n),
    r: solvesFor === "r" ? undefined : readRadius(r),
    target: solvesFor === "target" ? undefined : readTarget(target),
    placement: placement ? "anywhere" : undefined,
    crs: crs || undefined,
    budgetMs: Number(budgetMs),
    seed: /^-?\d+$/.test(seed) ? Number(seed) : refuse("seed", "Enter a whole number."),
  };
}

function readCount(text: string): number {
  if (/^\d+$/.test(text) && Number(text) > 0) return Number(text);
  return refuse("n", "Enter a whole number of circles, such as 30.");
}

function readRadius(text: string): number | string {
  const radius = parseLength(text);
  if (radius) return radius.hasUnit ? text : radius.value;
  return refuse("r", "Enter a radius above zero, such as 2.5, or with a unit: m, km, mi, ft, nmi.");
}

function readTarget(text: string): number | undefined {
  const share = Number(`${text.replace(/\s*%$/, "")}e-2`);
  if (share > 0 && share <= 1) return share === 1 ? undefined : share;
  return refuse("target", "Enter a percentage above 0 and at most 100.");
}

function refuse(field: string, detail: string): never {
  throw refusal(field, detail);
}

function chosenGoal(): Goal {
  return GOALS[readEntries().goal as GoalName];
}

function showGoalFields(): void {
  const { solvesFor } = chosenGoal();
  for (const label of form.querySelectorAll<HTMLElement>("[data-given]")) {
    label.hidden = label.dataset.given === solvesFor;
  }
}
