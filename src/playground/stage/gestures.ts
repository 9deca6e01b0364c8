import type { Point } from "../../geometry/rings.ts";
import type { Camera } from "./camera.ts";
import type { Pen } from "./pen.ts";

export const ZOOM_STEP = 1.5;
const KEY_PAN_PIXELS = 40;
const KEY_STEP_PIXELS = 12;
const TAP_SLOP_PIXELS = 5;

const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** Something that gets the first say on input. Points are on the screen. */
export interface Tool {
  /** Returns true to own the drag that starts here. */
  grab(at: Point): boolean;
  drag(to: Point): void;
  release(): void;
  hover?(at: Point): void;
  tap(at: Point): void;
  /** Without this, a double tap zooms in. */
  doubleTap?(at: Point): void;
  /** Returns true if the key was used. */
  press(event: KeyboardEvent): boolean;
  paint(pen: Pen): void;
}

interface Steerable {
  camera: Camera;
  tool: Tool;
  moved(): void;
  fit(): void;
}

/** Pans and zooms by mouse, touch and keyboard. */
export function attachGestures(canvas: HTMLCanvasElement, view: Steerable): void {
  attachPointers(canvas, view);

  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    // A trackpad pinch arrives as a wheel with Control held, in much smaller steps.
    view.camera.zoom(Math.exp(-pixels / (event.ctrlKey ? 100 : 500)), pointOf(event));
    view.moved();
  });

  canvas.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (view.tool.press(event) || steer(event.key, view)) event.preventDefault();
  });
  // A held arrow key is one change, like a drag.
  canvas.addEventListener("keyup", () => view.tool.release());
}

function attachPointers(canvas: HTMLCanvasElement, view: Steerable): void {
  const pointers = new Map<number, Point>();
  let grabbed = false;
  let travel = 0;

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || grabbed) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pointOf(event));
    const alone = pointers.size === 1;
    travel = alone ? 0 : Infinity;
    grabbed = alone && view.tool.grab(pointOf(event));
  });

  canvas.addEventListener("pointermove", (event) => {
    const from = pointers.get(event.pointerId);
    const to = pointOf(event);
    if (!from) return view.tool.hover?.(to);
    travel += distance(from, to);
    pointers.set(event.pointerId, to);
    if (travel < TAP_SLOP_PIXELS) return;
    if (grabbed) return view.tool.drag(to);

    view.camera.pan((to.x - from.x) / pointers.size, (to.y - from.y) / pointers.size);
    const other = [...pointers.values()].find((pointer) => pointer !== to);
    if (other) {
      const middle = { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 };
      view.camera.zoom(distance(to, other) / Math.max(distance(from, other), 1), middle);
    }
    view.moved();
  });

  for (const type of ["pointerup", "pointercancel"] as const) {
    canvas.addEventListener(type, (event) => {
      if (!pointers.delete(event.pointerId)) return;
      if (grabbed) view.tool.release();
      else if (type === "pointerup" && travel < TAP_SLOP_PIXELS) view.tool.tap(pointOf(event));
      grabbed = false;
    });
  }

  canvas.addEventListener("dblclick", (event) => {
    if (view.tool.doubleTap) return view.tool.doubleTap(pointOf(event));
    view.camera.zoom(ZOOM_STEP, pointOf(event));
    view.moved();
  });
}

function steer(key: string, view: Steerable): boolean {
  const arrow = ARROWS[key];
  if (arrow) view.camera.pan(-arrow.x * KEY_PAN_PIXELS, -arrow.y * KEY_PAN_PIXELS);
  else if (key === "+" || key === "=") view.camera.zoom(ZOOM_STEP);
  else if (key === "-") view.camera.zoom(1 / ZOOM_STEP);
  else if (key !== "0") return false;
  if (key === "0") view.fit();
  else view.moved();
  return true;
}

/** Where an arrow key takes something on the screen. Shift makes the step longer. */
export function stepped(from: Point, { key, shiftKey }: KeyboardEvent): Point | undefined {
  const arrow = ARROWS[key];
  const pixels = KEY_STEP_PIXELS * (shiftKey ? 5 : 1);
  return arrow && { x: from.x + arrow.x * pixels, y: from.y + arrow.y * pixels };
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

function pointOf(event: MouseEvent): Point {
  return { x: event.offsetX, y: event.offsetY };
}
