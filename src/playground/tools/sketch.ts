// A layer being drawn or edited. Its shapes stay in the job, so every change can be undone.
import { computed, effect, signal } from "@preact/signals";
import type { Position } from "../../geometry/rings.ts";
import { usualNameIn } from "../../job/demand/weights.ts";
import type { Role } from "../../questions/tasks.ts";
import { figure } from "../figures.ts";
import { reshape, solveIfReady } from "../job/actions.ts";
import { pointFigure } from "../job/content.ts";
import type { Figure } from "../job/saved-job.ts";
import { editing, entries, task } from "../job/state.ts";
import { survey } from "../job/survey.ts";
import { plane } from "../stage/picture.ts";
import { boxBetween, lengthBetween } from "./dimensions.ts";
import { positionOn } from "./snap.ts";

export type Mode = "adjust" | "polygon" | "box" | "circle" | "line" | "point";

/** A corner, by its shape, its path there, and its place in that. */
export interface Vertex {
  shape: number;
  path: number;
  index: number;
}

const MAX_EDITABLE_CORNERS = 5000;
const AREAS: Mode[] = ["polygon", "box", "circle"];
const LEAST_CORNERS = { polygon: 3, line: 2, point: 1 };

export const MODES: Record<Role, Mode[]> = {
  region: AREAS,
  exclude: AREAS,
  keepOut: AREAS,
  fixed: ["point", "circle"],
  demand: ["point", "line"],
  sites: ["point"],
};

/** `draft` holds the corners of a shape that is not finished. */
export const sketchState = signal<{ mode: Mode; draft: Position[]; corner?: Vertex }>({
  mode: "adjust",
  draft: [],
});

export const sketched = computed(() => (editing.value && survey.value.shapes[editing.value]) || []);

export const vertices = computed(() =>
  sketched.value.flatMap(({ paths }, shape) =>
    paths.flatMap((positions, path) =>
      positions.map((_, index): Vertex => ({ shape, path, index })),
    ),
  ),
);

/** Undefined too if an undo has taken the corner away. */
export const selectedCorner = computed(() => {
  const { corner } = sketchState.value;
  return corner && sketched.value[corner.shape]?.paths[corner.path]?.[corner.index] && corner;
});

effect(() => {
  if (editing.value && !task.value.roles.includes(editing.value)) editing.value = undefined;
});

export function startEditing(role: Role): void {
  const shapes = survey.value.shapes[role] ?? [];
  if (shapes.flatMap(({ paths }) => paths.flat()).length > MAX_EDITABLE_CORNERS) {
    throw new Error(
      `Only layers of up to ${figure(MAX_EDITABLE_CORNERS)} positions can be edited here.`,
    );
  }
  editing.value = role;
  setMode(shapes.length > 0 ? "adjust" : MODES[role][0]);
}

export function stopEditing(): void {
  finishDraft();
  editing.value = undefined;
}

export function setMode(mode: Mode): void {
  sketchState.value = { mode, draft: [] };
}

export function selectCorner(corner: Vertex | undefined): void {
  sketchState.value = { mode: "adjust", draft: [], corner };
}

export function pathAt({ shape, path }: Vertex): Position[] {
  return sketched.value[shape].paths[path];
}

/** The far end of the edge that follows a corner, if one does. */
export function endAfter(corner: Vertex): Position | undefined {
  const path = pathAt(corner);
  return (
    path[corner.index + 1] ??
    (sketched.value[corner.shape].kind === "polygon" ? path[0] : undefined)
  );
}

/** Puts down the next position of the shape being drawn, which may complete it. */
export function putDown(position: Position): void {
  const { mode, draft } = sketchState.value;
  const [first] = draft;
  if (mode === "point") addShape({ ...pointFigure(position), properties: unitWeight() });
  else if (!first || mode === "polygon" || mode === "line")
    sketchState.value = { mode, draft: [...draft, position] };
  else if (mode === "circle")
    addShape(pointFigure(first, lengthBetween(first, position, plane.value)));
  else
    addShape({
      kind: "polygon",
      paths: [
        boxBetween(plane.value.project(first), plane.value.project(position)).map(positionOn),
      ],
    });
}

/** Either all points have a weight or none has, so one that is added among weighted ones weighs 1. */
function unitWeight(): Figure["properties"] {
  const properties = sketched.value.find(({ kind }) => kind === "point")?.properties;
  const name =
    editing.value === "demand" && (entries.value.weight || usualNameIn(properties ?? {}));
  return name ? { [name]: 1 } : undefined;
}

export function finishDraft(): void {
  const { mode: kind, draft } = sketchState.value;
  const isPath = kind === "polygon" || kind === "line";
  if (isPath && draft.length >= LEAST_CORNERS[kind]) addShape({ kind, paths: [draft] });
}

/** Points come in numbers, so their tool stays in hand. */
export function addShape(shape: Figure): void {
  const shapes = [...sketched.value, shape];
  write(shapes);
  if (sketchState.value.mode !== "point")
    selectCorner({ shape: shapes.length - 1, path: 0, index: 0 });
}

export function setPath(corner: Vertex, path: Position[], gesture?: object): void {
  const { paths } = sketched.value[corner.shape];
  setShape(corner, { paths: paths.with(corner.path, path) }, gesture);
}

export function setShape({ shape }: Vertex, patch: Partial<Figure>, gesture?: object): void {
  write(sketched.value.with(shape, { ...sketched.value[shape], ...patch }), gesture);
}

/** A path with no corner to spare goes whole, and with an outer ring its shape. */
export function removeCorner(corner: Vertex): void {
  const { kind, paths } = sketched.value[corner.shape];
  const path = pathAt(corner);
  selectCorner(undefined);
  if (path.length > LEAST_CORNERS[kind]) setPath(corner, path.toSpliced(corner.index, 1));
  else if (corner.path > 0) setShape(corner, { paths: paths.toSpliced(corner.path, 1) });
  else removeShape(corner);
}

export function removeShape({ shape }: Vertex): void {
  selectCorner(undefined);
  write(sketched.value.toSpliced(shape, 1));
}

/** A gesture solves once, when it ends. */
function write(shapes: Figure[], gesture?: object): void {
  if (editing.value) reshape(editing.value, shapes, gesture);
  if (!gesture) solveIfReady();
}
