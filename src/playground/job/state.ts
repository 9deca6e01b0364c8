import { computed, signal } from "@preact/signals";
import type { Evaluation, ResultEvent, StartEvent, Warning } from "../../contract/events.ts";
import { type Figures, GOALS } from "../../questions/goals.ts";
import { type Role, TASKS } from "../../questions/tasks.ts";
import type { SavedJob } from "./saved-job.ts";

const MAX_UNDO = 200;

/** What the server has said of a job. */
export interface Findings {
  /** `given` is a layout that no search made as it stands: it was edited, or opened. */
  status: "solving" | "stopped" | "failed" | "given" | ResultEvent["stop"];
  start?: StartEvent;
  /** The search's own figures, which leave out the pinned circles. */
  best?: Figures;
  /** Of all the circles. Known once they are at rest. */
  measures?: Pick<Evaluation<null>, "coverage" | "fullCover" | "metrics"> &
    Partial<Evaluation<null>>;
  bound?: number;
  /** The entries and pins that were searched with. Only under the same can the search go on. */
  asked?: string;
  isAfresh?: boolean;
  /** How many circles were pinned for the search. Its bound holds only around them. */
  pinned: number;
  warnings: Warning[];
  history: { elapsedMs: number; value: number }[];
  elapsedMs: number;
}

export type JobState = SavedJob & { findings?: Findings };

/** The one piece of state. It is never mutated, so a step of undo is just an earlier value. */
export const job = signal<JobState>({ task: "area", entries: {}, layers: {}, circles: [] });
export const past = signal<JobState[]>([]);
export const future = signal<JobState[]>([]);

/** The layer that is being drawn or reshaped. */
export const editing = signal<Role>();

// Each of these wakes its readers only when its own part changes.
export const task = computed(() => TASKS[job.value.task]);
export const entries = computed(() => job.value.entries);
export const layers = computed(() => job.value.layers);
export const circlesOnShow = computed(() => job.value.circles);
export const findings = computed(() => job.value.findings);
export const started = computed(() => findings.value?.start);
export const askName = computed(() => {
  const { asks } = task.value;
  return Object.hasOwn(asks, entries.value.goal) ? entries.value.goal : Object.keys(asks)[0];
});
export const ask = computed(() => task.value.asks[askName.value]);
/** The server has the last word, since `other` may hold fields that change the goal. */
export const goalName = computed(() => started.value?.goal ?? ask.value.goal);
export const goal = computed(() => GOALS[goalName.value]);

/** The role of the layer that decides the coordinate system, and that `where` applies to. */
export const leadRole = computed(() => (layers.value.region ? "region" : task.value.roles[0]));
export const title = computed(() => layers.value[task.value.roles[0]]?.name ?? "A new job");

/** The job for a link or a file. Until a search has found circles, those on show are the last one's. */
export const saved = computed<SavedJob>(() => {
  const { findings, ...own } = job.value;
  const isStale = findings?.status === "solving" && findings.isAfresh && !findings.best;
  return isStale ? { ...own, circles: own.circles.filter(({ isPinned }) => isPinned) } : own;
});

let lastGesture: object | undefined;

/** A step that can be undone. Changes that name the same `gesture`, such as a drag, make one step. */
export function change(patch: Partial<JobState>, gesture?: object): void {
  if (!gesture || gesture !== lastGesture) past.value = [...past.value, job.value].slice(-MAX_UNDO);
  lastGesture = gesture;
  future.value = [];
  amend(patch);
}

/** Adds to the last step: a search's answers are undone with the change that began it. */
export function amend(patch: Partial<JobState>): void {
  job.value = { ...job.value, ...patch };
}

/** Undoes with `past, future`, and redoes with them the other way round. */
export function travel(from: typeof past, to: typeof past): void {
  const next = from.value.at(-1);
  if (!next) return;
  lastGesture = undefined;
  from.value = from.value.slice(0, -1);
  to.value = [...to.value, job.value];
  job.value = next;
}
