// All that a visitor can do to the job. Each is one step of undo.
import { batch } from "@preact/signals";
import { swapAxes } from "../../earth/crs.ts";
import { type Role, TASK_NAMES, TASKS, type TaskName } from "../../questions/tasks.ts";
import { systemName, transformed } from "./content.ts";
import { EXAMPLES, jobOf } from "./examples.ts";
import { notice } from "./messages.ts";
import type { Entries, Figure, Layer, Placed } from "./saved-job.ts";
import { findingsByHand, interrupt, runSearch, score } from "./search.ts";
import * as state from "./state.ts";
import { suggest, untypedEntries } from "./suggest.ts";
import { isCorridor, survey } from "./survey.ts";

const { job, editing, entries, layers, task, leadRole, change } = state;

/** What says how to read the leading layer, and so goes with it. */
const UNREAD: Entries = { crs: "", unit: "", where: "" };

/** `complete` adds what can be read only once the job's own system is known. */
export function openJob(saved: state.JobState, complete?: () => Partial<state.JobState>): void {
  notice.value = "";
  editing.value = undefined;
  interrupt();
  change({ example: undefined, findings: undefined, ...saved });
  if (complete) state.amend(complete());
  resume();
}

/** Brings the server up to date with a job that has just come on show. */
function resume(): void {
  const { circles, findings } = job.value;
  const isAnswered = circles.length > 0 && (findings?.status !== "solving" || findings.best);
  if (isAnswered) score();
  else solveIfReady();
}

export function solveIfReady(): void {
  if (layers.value[task.value.roles[0]]) runSearch();
  else interrupt();
}

export function solveNow(goesOn = false): void {
  change({});
  runSearch({ goesOn });
}

export function undo(): void {
  state.travel(state.past, state.future);
  resume();
}

export function redo(): void {
  state.travel(state.future, state.past);
  resume();
}

/** An example gives way to the task's own. A visitor's layers stay. */
export function chooseTask(name: TaskName): void {
  const example = EXAMPLES.find((each) => each.task === name);
  if (job.value.example && example) {
    openJob(jobOf(example));
    return;
  }
  editing.value = undefined;
  const reading = survey.value.onEarth && !layers.value.region && { crs: systemAsRead().crs };
  change({
    task: name,
    entries: { ...entries.value, ...reading },
    circles: [],
    findings: undefined,
  });
  suggest([]);
  solveIfReady();
}

/** Typed text waits for Enter, unless it changes how the layers are read. */
export function enter(typed: Entries, { solves = false } = {}): void {
  const rereads = Object.keys(typed).some((name) => name in UNREAD);
  const untyped = rereads ? untypedEntries() : [];
  const voids = rereads ? { circles: [], findings: undefined } : solves && { findings: undefined };
  change({ entries: { ...entries.value, ...typed }, ...voids });
  // Another question may need a number that the last did not.
  if (rereads || "goal" in typed) suggest(untyped);
  if (voids) solveIfReady();
}

/** A blank job for the same task, on a plan or on the Earth. */
export function startAfresh(crs: "planar" | "wgs84"): void {
  const { goal = "", budgetMs = "3000" } = entries.value;
  openJob({ task: job.value.task, entries: { goal, budgetMs, crs }, layers: {}, circles: [] });
}

/** Puts a layer in its role. The first of a visitor's own clears an example away. */
export function setLayer(role: Role, layer: Layer, stated: Entries = {}): void {
  const name = taskFor(role, stated);
  const { example } = job.value;
  const isSubject = role === TASKS[name].roles[0];
  const others = example && isSubject ? {} : layers.value;
  const leads = isSubject && (role === "region" || !others.region);
  const reading = leads
    ? { ...UNREAD, ...stated }
    : role === "region" && layer.shapes && systemAsRead();
  const { onEarth } = survey.value;
  const wasCorridor = isCorridor.value;
  const untyped = example ? undefined : [...untypedEntries(), ...Object.keys(stated)];
  batch(() => {
    editing.value = undefined;
    change({
      task: name,
      layers: { ...others, [role]: layer },
      entries: { ...entries.value, ...reading },
      ...voided(leads),
    });
    if (wasCorridor && role === "region" && !isCorridor.value) {
      state.amend({ entries: { ...entries.value, buffer: "" } });
    }
    if (isSubject) suggest(onEarth === survey.value.onEarth ? untyped : undefined);
  });
  solveIfReady();
}

/** Replaces a layer's shapes, as a step of `gesture`. It is for the caller to solve again. */
export function reshape(role: Role, shapes: Figure[], gesture?: object): void {
  const old = layers.value[role];
  const layer = shapes.length > 0 ? { name: old?.name ?? "Your drawing", shapes } : undefined;
  const next = { ...layers.value, [role]: layer };
  const leads = (role === "region" || role === leadRole.value) && !old?.shapes;
  const stated = leads && systemAsRead();
  interrupt();
  batch(() => {
    change({ layers: next, entries: { ...entries.value, ...stated }, ...voided(false) }, gesture);
    const isFirst = !old && role === task.value.roles[0];
    if (isFirst) suggest([]);
  });
}

export function removeLayer(role: Role): void {
  reshape(role, []);
  solveIfReady();
}

export function toggleLayer(role: Role): void {
  const layer = layers.value[role];
  change({ layers: { ...layers.value, [role]: layer && { ...layer, isHidden: !layer.isHidden } } });
}

/** `crs` can swap only coordinates that do not name their axes. Others are swapped one by one. */
export function swapLeadAxes(): void {
  const { lead, crs, shapes } = survey.value;
  const role = leadRole.value;
  const name = layers.value[role]?.name ?? "";
  if (lead?.isBare) enter({ crs: crs.name === "latlon" ? "wgs84" : "latlon" });
  else
    setLayer(role, { name, shapes: transformed(shapes[role] ?? [], swapAxes) }, { crs: "wgs84" });
}

/** Circles placed by hand, as a step of `gesture`. It is for the caller to have them scored. */
export function placeCircles(circles: Placed[], gesture?: object): void {
  interrupt();
  change({ circles, findings: findingsByHand() }, gesture);
}

/** A pin moves nothing, so the figures stand. */
export function togglePin(index: number): void {
  const { circles } = job.value;
  change({
    circles: circles.with(index, { ...circles[index], isPinned: !circles[index].isPinned }),
  });
  score();
}

/** What the leading file said of its system and unit, for when it no longer leads. */
function systemAsRead(): Entries {
  const { crs, unit = "" } = survey.value;
  return { crs: systemName(crs), unit, where: "" };
}

/** What a change of the layers undoes. Pins stay for as long as their coordinates hold. */
function voided(isNewSystem: boolean): Partial<state.JobState> {
  const circles = isNewSystem ? [] : job.value.circles.filter(({ isPinned }) => isPinned);
  return { circles, example: undefined, findings: undefined };
}

/** The present task, or else the first that takes a layer. */
function taskFor(role: Role, { buffer }: Entries): TaskName {
  const takesIt = (name: TaskName) =>
    TASKS[name].roles.includes(role) && (!buffer || TASKS[name].options.includes("buffer"));
  return [job.value.task, ...TASK_NAMES].find(takesIt) ?? job.value.task;
}
