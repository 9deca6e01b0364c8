// Shapes and edges from typed lengths.
import { metresIn, PLAN_UNITS, parseLength, withoutNoise } from "../../contract/units.ts";
import type { Point } from "../../geometry/rings.ts";
import { pointFigure } from "../job/content.ts";
import { amend, entries } from "../job/state.ts";
import { survey } from "../job/survey.ts";
import { plane } from "../stage/picture.ts";
import { stage } from "../stage/stage.ts";
import { boxBetween, reachingFor, stretched } from "./dimensions.ts";
import {
  addShape,
  pathAt,
  putDown,
  setPath,
  setShape,
  sketched,
  sketchState,
  type Vertex,
} from "./sketch.ts";
import { carryCursor, cursorPosition } from "./sketch-tool.ts";
import { positionOn, snapped } from "./snap.ts";

export function addTypedBox(widthText: string, heightText: string): void {
  const from = anchor();
  const scale = plane.value.scaleAt(from);
  const [width, height] = [widthText, heightText].map((text) => scale * lengthTyped(text));
  const corners = boxBetween(from, { x: from.x + width, y: from.y + height });
  addShape({ kind: "polygon", paths: [corners.map(positionOn)] });
  stage.fit();
}

export function addTypedCircle(radiusText: string): void {
  addShape(pointFigure(positionOn(anchor()), lengthTyped(radiusText)));
  stage.fit();
}

/** Puts the next corner of a path at a distance, in the direction of the cursor. */
export function addTypedEdge(text: string): void {
  const from = sketchState.value.draft.at(-1);
  if (!from) return;
  const to = positionOn(reachingFor(from, cursorPosition(), lengthTyped(text), plane.value));
  carryCursor(from, to);
  putDown(to);
}

/** Sets the radius of a disc, or else the length of the edge after a corner. */
export function resize(corner: Vertex, text: string): void {
  const length = lengthTyped(text);
  if (sketched.value[corner.shape].kind === "point") setShape(corner, { r: length });
  else {
    const path = pathAt(corner);
    const moves = stretched(path, corner.index, length, plane.value);
    setPath(
      corner,
      path.map((position, k) => (moves.has(k) ? positionOn(moves.get(k) as Point) : position)),
    );
  }
  stage.refit();
}

/** Where a typed shape goes: at the point already put down, at a blank plan's origin, or mid-view. */
function anchor(): Point {
  const [first] = sketchState.value.draft;
  const { onEarth, shapes } = survey.value;
  if (!first && !onEarth && !Object.values(shapes).some(Boolean)) return { x: 0, y: 0 };
  const { width, height } = stage.camera;
  return plane.value.project(first ?? snapped({ x: width / 2, y: height / 2 }, [], []));
}

/** In the job's unit. A plan that has none takes the first that is typed. */
function lengthTyped(text: string): number {
  const typed = parseLength(text);
  if (!typed) throw new Error("Enter a length above zero, such as 12, 4.5 m or 12 ft 6 in.");
  if (!typed.hasUnit || survey.value.onEarth) return typed.value;
  const [name = ""] = /[a-z]+|['′’"″”]/.exec(text.toLowerCase()) ?? [];
  const unit =
    survey.value.unit ?? PLAN_UNITS.find((each) => metresIn(each) === metresIn(name)) ?? "m";
  if (!survey.value.unit) amend({ entries: { ...entries.value, unit } });
  return withoutNoise(typed.value / metresIn(unit));
}
