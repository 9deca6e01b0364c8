import type { Point, Position } from "../../geometry/rings.ts";
import { byId, onClick, setText } from "../dom.ts";
import { ARROWS, distance, type Tool } from "../stage/gestures.ts";
import { ringsOn } from "../stage/plane.ts";
import type { Stage } from "../stage/stage.ts";
import {
  handleNear,
  middleAfter,
  onScreen,
  paintSketch,
  positionAt,
  REACH_PIXELS,
} from "./handles.ts";
import { Sketch } from "./sketch.ts";

const KEY_STEP_PIXELS = 12;

const HINTS = {
  drawing: [
    "Click to place corners, and the first one again to close.",
    "Arrows move · Space places · Enter closes · Backspace undoes",
  ],
  editing: [
    "Drag any dot. Double-click a corner to remove it.",
    "[ and ] select · Arrows move · Space adds · Delete removes",
  ],
};

interface Listener {
  /** The region has a new shape. */
  onChange(rings: Position[][]): void;
  onDone(): void;
}

/** Draws and reshapes a region on the stage, by pointer or keyboard. */
export class Editor implements Tool {
  private readonly stage: Stage;
  private readonly listener: Listener;
  private sketch = new Sketch([]);
  private cursor: Point = { x: 0, y: 0 };
  private changed = false;

  constructor(stage: Stage, listener: Listener) {
    this.stage = stage;
    this.listener = listener;
    onClick("editor-done", () => this.finish());
    onClick("add-ring", () => {
      this.sketch.draft = [];
      this.refresh();
      byId("picture").focus();
    });
    // A held arrow key is one change, like a drag.
    byId("picture").addEventListener("keyup", () => this.release());
  }

  get isOpen(): boolean {
    return this.stage.tool === this;
  }

  /** With no rings, it starts by drawing one. */
  open(rings: Position[][]): void {
    const { width, height } = this.stage.camera;
    this.sketch = new Sketch(rings);
    this.cursor = { x: width / 2, y: height / 2 };
    this.stage.tool = this;
    this.refresh();
    this.stage.refit();
    byId("picture").focus();
  }

  close(): void {
    this.stage.tool = undefined;
    this.changed = false;
    this.refresh();
  }

  finish(): void {
    this.closeDraft();
    this.close();
    this.listener.onDone();
  }

  grab(at: Point): boolean {
    const handle = this.sketch.draft ? undefined : handleNear(at, this.sketch, this.stage);
    this.sketch.selected = handle?.corner;
    if (handle?.isMiddle) this.splitEdge();
    this.refresh();
    return handle !== undefined;
  }

  drag(to: Point): void {
    this.sketch.moveSelected(positionAt(to, this.stage));
    this.reshape();
  }

  release(): void {
    if (this.changed) this.listener.onChange(structuredClone(this.sketch.rings));
    this.changed = false;
  }

  hover(at: Point): void {
    this.cursor = at;
    if (this.sketch.draft) this.stage.repaint();
  }

  tap(at: Point): void {
    const { draft } = this.sketch;
    if (!draft) return;
    const ends = [...draft.slice(0, 1), ...draft.slice(-1)];
    const isNear = (end: Position) => distance(onScreen(end, this.stage), at) < REACH_PIXELS / 1.5;
    if (ends.some(isNear)) this.closeDraft();
    else draft.push(positionAt(at, this.stage));
    this.hover(at);
  }

  doubleTap(): void {
    if (this.sketch.removeSelected()) this.reshape();
    this.release();
  }

  press({ key, shiftKey }: KeyboardEvent): boolean {
    const arrow = ARROWS[key];
    const pixels = KEY_STEP_PIXELS * (shiftKey ? 5 : 1);
    const step = arrow && { x: arrow.x * pixels, y: arrow.y * pixels };
    const { draft } = this.sketch;
    const used = draft ? this.pressDrawing(draft, key, step) : this.pressEditing(key, step);
    this.refresh();
    return used;
  }

  paint(context: CanvasRenderingContext2D): void {
    paintSketch(context, this.sketch, this.stage, this.cursor);
  }

  private pressDrawing(draft: Position[], key: string, step?: Point): boolean {
    if (step) this.hover({ x: this.cursor.x + step.x, y: this.cursor.y + step.y });
    else if (key === " ") this.tap(this.cursor);
    else if (key === "Enter") this.closeDraft();
    else if (key === "Backspace") draft.pop();
    else if (key !== "Escape") return false;
    if (key !== "Escape") return true;
    this.sketch.draft = undefined;
    if (this.sketch.rings.length === 0) this.finish();
    return true;
  }

  private pressEditing(key: string, step?: Point): boolean {
    const { selected } = this.sketch;
    if (step && selected) {
      const { x, y } = onScreen(selected.ring[selected.index], this.stage);
      this.drag({ x: x + step.x, y: y + step.y });
    } else if (key === "[" || key === "]") this.sketch.selectNext(key === "]" ? 1 : -1);
    else if (key === " ") this.splitEdge();
    else if (key === "Delete" || key === "Backspace") this.doubleTap();
    else if (key === "Enter" || key === "Escape") this.finish();
    else return false;
    return true;
  }

  /** Adds a corner in the middle of the edge after the selected one. */
  private splitEdge(): void {
    const { selected } = this.sketch;
    if (!selected) return;
    this.sketch.insertAfter(selected, positionAt(middleAfter(selected, this.stage), this.stage));
    this.reshape();
  }

  private closeDraft(): void {
    if (this.sketch.closeDraft()) this.reshape();
    this.release();
  }

  private reshape(): void {
    const { plane } = this.stage;
    this.changed = true;
    this.stage.showRegion(plane, ringsOn(plane, this.sketch.rings));
    this.refresh();
  }

  private refresh(): void {
    const drawing = this.sketch.draft !== undefined;
    const [hint, keys] = drawing ? HINTS.drawing : HINTS.editing;
    setText("editor-hint", hint);
    setText("editor-keys", keys);
    byId("editor").hidden = !this.isOpen;
    byId("add-ring").hidden = drawing;
    const isBlank = this.sketch.rings.length === 0;
    byId("draw").ariaPressed = String(this.isOpen && isBlank);
    byId("edit").ariaPressed = String(this.isOpen && !isBlank);
    this.stage.repaint();
  }
}
