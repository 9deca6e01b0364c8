// Keeps the stage in step with the job: which picture, on which plane, and under which tool.
import { computed, effect, untracked } from "@preact/signals";
import { boxOf } from "../../geometry/box.ts";
import type { Position } from "../../geometry/rings.ts";
import { showError } from "../job/messages.ts";
import { editing, findings, started, task } from "../job/state.ts";
import { survey } from "../job/survey.ts";
import { methodPicture } from "../method/player.ts";
import { palette } from "../theme.ts";
import { circleTool, selectedCircle } from "../tools/circle-tool.ts";
import { sketchState } from "../tools/sketch.ts";
import { sketchTool } from "../tools/sketch-tool.ts";
import { borders, loadAtlas } from "./backdrop.ts";
import { jobPicture, plane } from "./picture.ts";
import { FLAT, pathOn, planeAround } from "./plane.ts";
import { showsTiles, stage } from "./stage.ts";

/** What an empty map opens on: from the Americas to India. */
const FIRST_VIEW: Position[] = [
  [-75, 20],
  [10, 70],
  [85, 20],
  [10, -35],
];

const onEarth = computed(() => survey.value.onEarth);
const subject = computed(() => survey.value.shapes[task.value.roles[0]]);
const isSolving = computed(() => findings.value?.status === "solving");

/** Turns the map to face some paths, and shows them. */
export function lookAt(paths: Position[][]): void {
  plane.value = planeAround(paths, onEarth.peek());
  stage.fit(boxOf([pathOn(plane.peek(), paths.flat())]));
}

export function directStage(): void {
  effect(() => {
    stage.tool = editing.value ? sketchTool : circleTool;
    void [selectedCircle.value, sketchState.value];
    stage.repaint();
  });
  effect(() => showPicture(isSolving.value));
  effect(() => {
    void [palette.value, borders.value, showsTiles.value, plane.value];
    stage.restyle();
  });
  effect(() => {
    if (onEarth.value) loadAtlas().catch(showError);
  });
  followSubject();
}

function showPicture(glides: boolean): void {
  // While a layer is edited, the circles' numbers would be taken for the lengths of edges.
  stage.show(methodPicture.value ?? { ...jobPicture.value, isNumbered: !editing.value }, {
    glides,
  });
}

/** The view goes to a new subject, but stays under the hand that is drawing one. */
function followSubject(): void {
  let framed = "";
  effect(() => {
    const paths = subject.value?.flatMap((shape) => shape.paths) ?? [];
    const isSameWorld = onEarth.value === plane.peek().onEarth;
    const key = JSON.stringify([onEarth.value, boxOf([pathOn(FLAT, paths.flat())])]);
    const stays =
      key === framed || (isSameWorld && (editing.peek() || (paths.length === 0 && onEarth.value)));
    framed = key;
    if (stays) return;
    untracked(() => {
      if (paths.length === 0 && onEarth.value) return lookAt([FIRST_VIEW]);
      plane.value = planeAround(paths, onEarth.value);
      showPicture(false);
      stage.fit();
    });
  });
  // The server's outline may be wider than what was drawn.
  effect(() => {
    if (started.value && !editing.peek()) untracked(() => stage.refit());
  });
}
