import type { Point, Position } from "../../geometry/rings.ts";
import { solveIfReady } from "../job/actions.ts";
import { distance, stepped, type Tool } from "../stage/gestures.ts";
import { plane } from "../stage/picture.ts";
import { stage } from "../stage/stage.ts";
import { lengthBetween } from "./dimensions.ts";
import { type Handle, handleNear, isSameCorner, paintDraft, paintHandles } from "./handles.ts";
import * as sketch from "./sketch.ts";
import { positionAt, positionOn, REACH_PIXELS, snapped } from "./snap.ts";

const { sketchState, selectedCorner, vertices, pathAt, endAfter } = sketch;

let pointer: Point | undefined;
let held: Handle["kind"] | undefined;
let move: object | undefined;
/** How many presses in a row have been on a corner. */
let cornersPressed = 0;

/** Draws and reshapes a layer on the stage, by pointer or keyboard. */
export const sketchTool: Tool = {
  grab(at) {
    const handle = sketchState.value.mode === "adjust" ? handleNear(at) : undefined;
    held = handle?.kind;
    cornersPressed = held === "corner" ? cornersPressed + 1 : 0;
    if (handle) sketch.selectCorner(handle.corner);
    if (held === "middle") splitEdge();
    return handle !== undefined;
  },
  drag(to) {
    const corner = selectedCorner.value;
    if (!corner || held === "length") return;
    const path = pathAt(corner);
    const others = vertices.value.filter((each) => !isSameCorner(each, corner));
    const neighbours = [path.at(corner.index - 1), endAfter(corner)].filter(
      (each) => each !== undefined,
    );
    const position = snapped(
      to,
      others.map((each) => pathAt(each)[each.index]),
      path.length > 1 ? neighbours : [],
    );
    if (held !== "rim") return moveCorner(position);
    const r = lengthBetween(path[0], position, plane.value);
    move ??= {};
    if (r > 0) sketch.setShape(corner, { r: Number(r.toPrecision(3)) }, move);
  },
  release() {
    if (move) solveIfReady();
    if (held === "length") document.getElementById("dimension")?.focus();
    move = held = undefined;
  },
  hover(at) {
    pointer = at;
    if (sketchState.value.mode !== "adjust") stage.repaint();
  },
  tap(at) {
    const { mode, draft } = sketchState.value;
    pointer = at;
    const isNear = (end?: Position) =>
      end && distance(stage.onScreen(end), at) < REACH_PIXELS / 1.5;
    if (mode === "adjust") sketch.selectCorner(undefined);
    else if (isNear(draft[0]) || isNear(draft.at(-1))) sketch.finishDraft();
    else sketch.putDown(cursorPosition());
  },
  doubleTap() {
    // A double click also ends a path, and must not then take its last corner away.
    if (selectedCorner.value && cornersPressed >= 2) sketch.removeCorner(selectedCorner.value);
  },
  press: (event) =>
    sketchState.value.mode === "adjust" ? pressAdjusting(event) : pressDrawing(event),
  paint(pen) {
    if (sketchState.value.mode === "adjust") paintHandles(pen);
    else paintDraft(pen, cursorPosition());
  },
};

/** Where the next position would go. */
export function cursorPosition(): Position {
  const { draft, mode } = sketchState.value;
  const corners = vertices.value.map((each) => pathAt(each)[each.index]);
  return snapped(
    cursor(),
    corners,
    mode === "box" ? [] : [...draft.slice(-1), ...draft.slice(0, 1)],
  );
}

/** Keeps the cursor ahead of a corner that was typed, heading the same way. */
export function carryCursor(from: Position, to: Position): void {
  const [a, b, { x, y }] = [stage.onScreen(from), stage.onScreen(to), cursor()];
  pointer = { x: x + b.x - a.x, y: y + b.y - a.y };
}

function cursor(): Point {
  return pointer ?? { x: stage.camera.width / 2, y: stage.camera.height / 2 };
}

function pressDrawing(event: KeyboardEvent): boolean {
  const { mode, draft } = sketchState.value;
  const to = stepped(cursor(), event);
  if (to) sketchTool.hover?.(to);
  else if (event.key === " ") sketchTool.tap(cursor());
  else if (event.key === "Enter" && draft.length > 0) sketch.finishDraft();
  else if (event.key === "Backspace") sketchState.value = { mode, draft: draft.slice(0, -1) };
  else if (event.key === "Escape" && draft.length > 0) sketch.setMode(mode);
  else if (event.key === "Escape" || event.key === "Enter") sketch.stopEditing();
  else return false;
  return true;
}

function pressAdjusting(event: KeyboardEvent): boolean {
  const corner = selectedCorner.value;
  const { key } = event;
  const to = corner && stepped(stage.onScreen(pathAt(corner)[corner.index]), event);
  if (key === "[" || key === "]") selectNextCorner(key === "]" ? 1 : -1);
  else if (key === "Enter" || key === "Escape") sketch.stopEditing();
  else if (to) moveCorner(positionAt(to));
  else if (key === " ") splitEdge();
  else if (corner && (key === "Delete" || key === "Backspace")) sketch.removeCorner(corner);
  else return false;
  return true;
}

function selectNextCorner(step: 1 | -1): void {
  const all = vertices.value;
  const at = all.findIndex((each) => isSameCorner(each, selectedCorner.value));
  sketch.selectCorner(all.at(at < 0 && step < 0 ? -1 : (at + step) % all.length));
}

function moveCorner(position: Position): void {
  const corner = selectedCorner.value;
  move ??= {};
  if (corner) sketch.setPath(corner, pathAt(corner).with(corner.index, position), move);
}

/** Adds a corner in the middle of the edge after the selected one, and selects it. */
function splitEdge(): void {
  const corner = selectedCorner.value;
  const end = corner && endAfter(corner);
  if (!corner || !end) return;
  const path = pathAt(corner);
  const [a, b] = [path[corner.index], end].map(plane.value.project);
  const middle = positionOn({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
  move ??= {};
  sketch.setPath(corner, path.toSpliced(corner.index + 1, 0, middle), move);
  sketch.selectCorner({ ...corner, index: corner.index + 1 });
}
