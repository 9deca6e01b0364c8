import { computed, effect, signal } from "@preact/signals";
import type { Point } from "../../geometry/rings.ts";
import { placeCircles, togglePin } from "../job/actions.ts";
import { canPin } from "../job/request.ts";
import { score } from "../job/search.ts";
import { circlesOnShow, findings } from "../job/state.ts";
import { methodPicture } from "../method/player.ts";
import { distance, stepped, type Tool } from "../stage/gestures.ts";
import { converter, jobPicture } from "../stage/picture.ts";
import { stage } from "../stage/stage.ts";
import { palette } from "../theme.ts";
import { positionAt, REACH_PIXELS } from "./snap.ts";

const chosen = signal<number>();

/** The index of the selected circle, for as long as there is such a circle. */
export const selectedCircle = computed(() =>
  circlesOnShow.value[chosen.value ?? -1] && !methodPicture.value ? chosen.value : undefined,
);

// A search numbers its circles anew.
effect(() => {
  if (findings.value?.status === "solving") chosen.value = undefined;
});

/** From the pointer to the centre that it holds. */
let grip: Point = { x: 0, y: 0 };
let move: object | undefined;

/** Selects, drags, pins and deletes the circles of the answer. */
export const circleTool: Tool = {
  // Elsewhere a drag pans, even where circles cover the whole screen.
  grab(at) {
    const index = circleAt(at);
    if (index === undefined) return false;
    const { x, y, r } = discOnScreen(index);
    const isByCenter = r > 2 * REACH_PIXELS && distance(at, { x, y }) < REACH_PIXELS;
    if (index !== selectedCircle.value && !isByCenter) return false;
    selectCircle(index);
    grip = { x: x - at.x, y: y - at.y };
    return true;
  },
  drag: (to) => moveTo({ x: to.x + grip.x, y: to.y + grip.y }),
  release() {
    if (move) score();
    move = undefined;
  },
  tap: (at) => selectCircle(circleAt(at)),
  press(event) {
    const index = selectedCircle.value;
    const { key } = event;
    const to = index === undefined ? undefined : stepped(discOnScreen(index), event);
    if (key === "]" || key === "[") selectNext(key === "]" ? 1 : -1);
    else if (index === undefined) return false;
    else if (to) moveTo(to);
    else if (key === "p" && canPin()) togglePin(index);
    else if (key === "Delete" || key === "Backspace") deleteCircle(index);
    else if (key === "Escape") selectCircle(undefined);
    else return false;
    return true;
  },
  paint(pen) {
    if (selectedCircle.value === undefined) return;
    const { x, y, r } = discOnScreen(selectedCircle.value);
    const { accent, disc } = palette.value;
    pen.using({ strokeStyle: accent, fillStyle: disc, lineWidth: 3 }, () => {
      pen.circle(x, y, Math.max(r, 3)).fill();
      pen.context.stroke();
    });
  },
};

/** Taking hold of a circle stops the search, which would otherwise move it. */
function selectCircle(index: number | undefined): void {
  if (index !== undefined && findings.value?.status === "solving") score();
  chosen.value = index;
}

export function selectNext(step: 1 | -1): void {
  const { length } = circlesOnShow.value;
  if (length === 0) return;
  const index = ((selectedCircle.value ?? (step > 0 ? -1 : 0)) + step + length) % length;
  selectCircle(index);
  const { camera } = stage;
  const { x, y } = discOnScreen(index);
  if (x > 0 && y > 0 && x < camera.width && y < camera.height) return;
  camera.pan(camera.width / 2 - x, camera.height / 2 - y);
  stage.moved();
}

export function deleteCircle(index: number): void {
  chosen.value = undefined;
  placeCircles(circlesOnShow.value.toSpliced(index, 1));
  score();
}

function moveTo(point: Point): void {
  const index = selectedCircle.value;
  if (index === undefined) return;
  const { r, isPinned } = circlesOnShow.value[index];
  const center = converter.value.fromLonLat(...positionAt(point));
  move ??= {};
  placeCircles(circlesOnShow.value.with(index, { center, r, isPinned }), move);
}

/** Of the circles under a point, that with the nearest centre. */
function circleAt(at: Point): number | undefined {
  const under = circlesOnShow.value
    .map((_, index) => ({ index, disc: discOnScreen(index) }))
    .map(({ index, disc }) => ({ index, away: distance(at, disc), r: disc.r }))
    .filter(({ away, r }) => away <= Math.max(r, REACH_PIXELS / 2));
  return methodPicture.value ? undefined : under.sort((a, b) => a.away - b.away)[0]?.index;
}

function discOnScreen(index: number): Point & { r: number } {
  const [x, y, r] = jobPicture.value.discs.subarray(3 * index, 3 * index + 3);
  return { ...stage.camera.toScreen({ x, y }), r: r * stage.camera.scale };
}
