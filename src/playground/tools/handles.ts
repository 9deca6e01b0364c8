import type { Point, Position } from "../../geometry/rings.ts";
import { length } from "../figures.ts";
import { survey } from "../job/survey.ts";
import { distance } from "../stage/gestures.ts";
import { LABEL_FONT } from "../stage/paint.ts";
import type { Pen } from "../stage/pen.ts";
import { plane } from "../stage/picture.ts";
import { stage } from "../stage/stage.ts";
import { palette } from "../theme.ts";
import { boxBetween, lengthBetween } from "./dimensions.ts";
import {
  endAfter,
  pathAt,
  selectedCorner,
  sketched,
  sketchState,
  type Vertex,
  vertices,
} from "./sketch.ts";
import { positionOn, REACH_PIXELS } from "./snap.ts";

/** A shorter edge has no room for a handle in its middle, nor for its length. */
const MIN_EDGE_PIXELS = 44;
const LABEL_OFFSET_PIXELS = 20;
const HALF_LABEL_PIXELS = 24;

/** Something to press: a corner, a disc's rim, or the middle or the length of the edge that follows. */
export interface Handle {
  corner: Vertex;
  kind: "corner" | "rim" | "middle" | "length";
  at: Point;
  text?: string;
}

export function handleNear(point: Point): Handle | undefined {
  return vertices.value
    .flatMap(handlesAt)
    .filter(({ at }) => distance(at, point) <= REACH_PIXELS)
    .sort((a, b) => distance(a.at, point) - distance(b.at, point))[0];
}

export function paintHandles(pen: Pen): void {
  const chosen = selectedCorner.value;
  const end = chosen && endAfter(chosen);
  if (chosen && end)
    strokeThrough(pen, [pathAt(chosen)[chosen.index], end], palette.value.accent, 4);
  let last: Point | undefined;
  for (const { corner, kind, at, text } of vertices.value.flatMap(handlesAt)) {
    const isChosen = kind === "corner" && isSameCorner(corner, chosen);
    // Along a coast the dots would bury the outline. Zooming in brings out the rest.
    if (!isChosen && last && distance(at, last) < REACH_PIXELS) continue;
    last = at;
    if (text) writeLabel(pen, text, at);
    else paintDot(pen, at, kind === "middle" ? 3 : isChosen ? 7 : 5.5, isChosen);
  }
}

/** The shape being drawn, as it would be if its next position were `cursor`. */
export function paintDraft(pen: Pen, cursor: Position): void {
  const { mode, draft } = sketchState.value;
  const { project } = plane.value;
  const box =
    mode === "box" && draft[0] && boxBetween(project(draft[0]), project(cursor)).map(positionOn);
  const path = box ? [...box, box[0]] : [...draft, cursor];
  strokeThrough(pen, path, palette.value.ink, 1.75);
  if (mode === "circle" && draft[0]) {
    const center = stage.onScreen(draft[0]);
    const r = distance(center, stage.onScreen(cursor));
    pen.using({ strokeStyle: palette.value.ink }, () => pen.circle(center.x, center.y, r).stroke());
  }
  path.slice(1).forEach((to, k) => {
    const label = labelBetween(path[k], to);
    if (label) writeLabel(pen, label.text, label.at);
  });
  for (const position of draft) paintDot(pen, stage.onScreen(position), 5, false);
  paintDot(pen, stage.onScreen(cursor), 5, true);
}

export function isSameCorner(a: Vertex, b: Vertex | undefined): boolean {
  return a.shape === b?.shape && a.path === b.path && a.index === b.index;
}

function handlesAt(corner: Vertex): Handle[] {
  const position = pathAt(corner)[corner.index];
  const own: Handle = { corner, kind: "corner", at: stage.onScreen(position) };
  const { r } = sketched.value[corner.shape];
  if (r !== undefined) {
    const disc = plane.value.disc(position, r);
    const at = stage.camera.toScreen({ x: disc.x + disc.r, y: disc.y });
    const label = { x: (own.at.x + at.x) / 2, y: at.y };
    return [
      own,
      { corner, kind: "length", at: label, text: length(r, survey.value) },
      { corner, kind: "rim", at },
    ];
  }
  const end = endAfter(corner);
  const label = end && labelBetween(position, end);
  if (!label) return [own];
  return [own, { corner, kind: "middle", at: label.middle }, { corner, kind: "length", ...label }];
}

/** An edge's length, beside its middle: outside, for a ring that runs anticlockwise. */
function labelBetween(from: Position, to: Position) {
  const [a, b] = [stage.onScreen(from), stage.onScreen(to)];
  const pixels = distance(a, b);
  if (pixels < MIN_EDGE_PIXELS) return undefined;
  const middle = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
  const offset = LABEL_OFFSET_PIXELS / pixels;
  const at = { x: middle.x - 1.3 * (b.y - a.y) * offset, y: middle.y + (b.x - a.x) * offset };
  // On a phone, a shape in full view leaves little room beside it.
  const { width } = stage.camera;
  if (middle.x > 0 && middle.x < width) {
    at.x = Math.min(Math.max(at.x, HALF_LABEL_PIXELS), width - HALF_LABEL_PIXELS);
  }
  return { middle, at, text: length(lengthBetween(from, to, plane.value), survey.value) };
}

function strokeThrough(pen: Pen, path: Position[], strokeStyle: string, lineWidth: number): void {
  pen.using({ strokeStyle, lineWidth }, () => {
    pen.context.beginPath();
    for (const { x, y } of path.map((position) => stage.onScreen(position)))
      pen.context.lineTo(x, y);
    pen.context.stroke();
  });
}

function paintDot(pen: Pen, { x, y }: Point, r: number, isFilled: boolean): void {
  const { accent, raised, ink } = palette.value;
  pen.using({ fillStyle: isFilled ? accent : raised, strokeStyle: ink, lineWidth: 1.75 }, () => {
    pen.circle(x, y, r).fill();
    pen.context.stroke();
  });
}

function writeLabel(pen: Pen, text: string, at: Point): void {
  const { ink, raised } = palette.value;
  pen.using({ fillStyle: ink, strokeStyle: raised, lineWidth: 5, font: LABEL_FONT }, () =>
    pen.label(text, at),
  );
}
