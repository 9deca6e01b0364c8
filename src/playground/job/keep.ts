// Keeps the job in the tab's own entry of the browser's history: whole as its state, which outlives
// a reload, and as a link in its address.
import { effect } from "@preact/signals";
import { openJob } from "./actions.ts";
import { EXAMPLES, jobOf } from "./examples.ts";
import { fragmentOf, type Holding, readFragment } from "./link.ts";
import { messageOf, notice } from "./messages.ts";
import { checkedJob } from "./saved-job.ts";
import { job, past, saved } from "./state.ts";

/** Safari refuses more than 100 changes of the history in 10 seconds. */
const AT_REST_MS = 120;
const STREAMING_MS = 1000;

let saving: ReturnType<typeof setTimeout> | undefined;
/** Saves take turns, so that a slow one cannot overwrite a later. */
let lastSave: Promise<unknown> = Promise.resolve();

/** Opens what the tab holds, and keeps that current from then on. */
export async function keepJob(): Promise<void> {
  await restore();
  past.value = [];
  addEventListener("popstate", restore);
  effect(() => {
    const isStreaming = job.value.findings?.status === "solving" && job.value.findings.best;
    if (!isStreaming) clearTimeout(saving);
    if (!isStreaming || !saving)
      saving = setTimeout(saveJob, isStreaming ? STREAMING_MS : AT_REST_MS);
  });
}

/** Returns how much of the job the address now holds. */
export function saveJob(): Promise<Holding> {
  clearTimeout(saving);
  saving = undefined;
  const next = lastSave.then(write);
  lastSave = next.catch(() => {});
  return next;
}

async function write(): Promise<Holding> {
  const whole = job.value;
  const { hash } = location;
  const { fragment, holds } = await fragmentOf(saved.value);
  if (location.hash !== hash) return holds; // Another link has been opened meanwhile.
  const address = location.pathname + location.search + fragment;
  try {
    history.replaceState(whole, "", address);
  } catch {
    history.replaceState(null, "", address);
    notice.value = "This job is too large for the browser to keep. Save it before you reload.";
  }
  return holds;
}

async function restore(): Promise<void> {
  clearTimeout(saving);
  saving = undefined;
  try {
    const kept = history.state
      ? { ...checkedJob(history.state), findings: history.state.findings }
      : await readFragment(location.hash);
    openJob(kept ?? jobOf(EXAMPLES[0]));
  } catch (error) {
    if (past.value.length === 0) openJob(jobOf(EXAMPLES[0]));
    notice.value = messageOf(error);
  }
}
