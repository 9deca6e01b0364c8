import { ROLES, TASK_NAMES, TASKS } from "../../questions/tasks.ts";
import { CONTROLS, type ControlName, SETTINGS } from "../job/controls.ts";
import type { Entries, SavedJob } from "../job/saved-job.ts";

type Fields = Record<string, unknown>;

/** These choose the form of the answer, which here is the page's to choose. */
const OF_DELIVERY = ["stream", "format", "polygons", "outline", "trace"];

export function isRequest(fields: Fields): boolean {
  return !("type" in fields) && ROLES.some((role) => role in fields) && !("centers" in fields);
}

/** A request to the API as a job. Fields that have no control are kept, as `other`. */
export function jobOfRequest(request: Fields, name: string): SavedJob {
  const taskName = TASK_NAMES.findLast((each) => TASKS[each].isAskedBy(request)) ?? "area";
  const { asks, options, roles, implies = {} } = TASKS[taskName];
  const fieldOf = (control: ControlName) => CONTROLS[control].field ?? control;
  const isNeeded = (control: ControlName) => CONTROLS[control].placeholder === undefined;
  const answerable = Object.entries(asks)
    .map(([id, { given }]) => ({ id, given, needed: given.filter(isNeeded) }))
    .filter(({ needed }) => needed.every((control) => fieldOf(control) in request))
    .sort((a, b) => b.needed.length - a.needed.length);
  const { id = "", given = [] } = answerable[0] ?? {};

  const rest = { ...request };
  const entries: Entries = { goal: id, budgetMs: "1000" };
  for (const control of [...given, ...options, ...SETTINGS, "budgetMs"] as const) {
    const { on, write = textOf } = CONTROLS[control];
    const value = rest[fieldOf(control)];
    if (value === undefined || (on && value !== on)) continue;
    entries[control] = write(value);
    delete rest[fieldOf(control)];
  }
  const layers = roles
    .filter((role) => role in rest)
    .map((role) => [role, { name, file: rest[role] }]);
  for (const field of [...roles, ...Object.keys(implies), ...OF_DELIVERY]) delete rest[field];
  if (Object.keys(rest).length > 0) entries.other = JSON.stringify(rest);
  return { task: taskName, entries, layers: Object.fromEntries(layers), circles: [] };
}

function textOf(value: unknown): string {
  return typeof value === "string" ? value : JSON.stringify(value);
}
