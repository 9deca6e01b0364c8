// Plays IQPD's three stages on the stage, slowly enough to follow.
import { computed, effect, signal } from "@preact/signals";
import { CircleCoverError } from "../../contract/errors.ts";
import { openJob } from "../job/actions.ts";
import { EXAMPLES, jobOf } from "../job/examples.ts";
import { notice } from "../job/messages.ts";
import { requestOf } from "../job/request.ts";
import { circlesOnShow, layers } from "../job/state.ts";
import { blend } from "../stage/motion.ts";
import { BLANK, converter, type Picture, plane } from "../stage/picture.ts";
import { discsOn, ringsOn } from "../stage/plane.ts";
import { prefersStillness } from "../theme.ts";
import { fetchTrace, stepAt, type Trace, type WorkingState } from "./trace.ts";

const STAGE_MS = [1500, 5500, 3000];
/** A position counts stages: 1.5 is half way through the second. */
export const LAST_POSITION = 2.999;

export const traced = signal<Trace>();
export const playhead = signal(0);
export const isPlaying = signal(false);
let frame = 0;

/** The state that the figures describe. */
export const stateOnShow = computed(() => {
  if (!traced.value) return undefined;
  const { from, to, share } = stepAt(traced.value.stages, playhead.value);
  return share < 0.5 ? from : to;
});

export const methodPicture = computed<Picture | undefined>(() => {
  if (!traced.value || !stateOnShow.value) return undefined;
  const { start, stages } = traced.value;
  const { from, to, share } = stepAt(stages, playhead.value);
  const discsOf = ({ centers, r = 0 }: WorkingState) =>
    discsOn(
      plane.value,
      centers.map((center) => ({ center: converter.value.toLonLat(...center), r })),
    );
  return {
    ...BLANK,
    region: [ringsOn(plane.value, start.outline ?? [])],
    discs: isPlaying.value ? blend(discsOf(from), discsOf(to), share) : discsOf(stateOnShow.value),
    // Before the circles are full grown nearly everything is a gap, and marking it shows nothing.
    marksGaps: stateOnShow.value.r === stages[2][0].r,
  };
});

effect(() => {
  void layers.value;
  closeMethod();
});

/** Traces the job's region, or the paper's heptagon if IQPD cannot take that. */
export async function showMethod(): Promise<void> {
  const { region, crs, unit, where, placement } = requestOf();
  const {
    length: n,
    0: { r },
  } = circlesOnShow.value;
  const own = await fetchTrace({ region, crs, unit, where, placement, n, r }).catch(
    unlessUnsuitable,
  );
  if (!own) {
    openJob(jobOf(EXAMPLES[0]));
    notice.value =
      "IQPD needs a convex region, so this is the paper’s own. Undo brings yours back.";
  }
  const about = layers.value;
  const trace = own ?? (await fetchTrace(requestOf()));
  if (about !== layers.value) return;
  traced.value = trace;
  playhead.value = 0;
  if (!prefersStillness()) play();
}

export function closeMethod(): void {
  pause();
  traced.value = undefined;
}

export function play(from = playhead.value): void {
  pause();
  isPlaying.value = true;
  playhead.value = from >= LAST_POSITION ? 0 : from;
  let before = performance.now();
  frame = requestAnimationFrame(function advance() {
    const now = performance.now();
    const step = (now - before) / STAGE_MS[Math.floor(playhead.value)];
    playhead.value = Math.min(playhead.value + step, LAST_POSITION);
    before = now;
    if (playhead.value < LAST_POSITION) frame = requestAnimationFrame(advance);
    else pause();
  });
}

export function pause(): void {
  cancelAnimationFrame(frame);
  isPlaying.value = false;
}

function unlessUnsuitable(error: unknown): undefined {
  if (!(error instanceof CircleCoverError && error.status === 422)) throw error;
}
