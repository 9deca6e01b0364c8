import { signal } from "@preact/signals";
import { roundStep, withoutNoise } from "../../contract/units.ts";
import type { Point, Position } from "../../geometry/rings.ts";
import { gridStep } from "../stage/backdrop.ts";
import { distance } from "../stage/gestures.ts";
import { plane } from "../stage/picture.ts";
import { stage } from "../stage/stage.ts";

export const REACH_PIXELS = 14;
const SNAP_PIXELS = 10;
const METRES_IN_DEGREE = 111_000;

export const isSnapping = signal(true);

/** The position under a screen point, with no more digits than a pixel deserves. */
export function positionAt(point: Point): Position {
  const { camera } = stage;
  const pixel = 1 / camera.scale / (plane.value.onEarth ? METRES_IN_DEGREE : 1);
  const decimals = Math.min(Math.max(Math.ceil(-Math.log10(pixel)), 0), 100);
  const [x, y] = plane.value.unproject(camera.toPlane(point));
  return [Number(x.toFixed(decimals)), Number(y.toFixed(decimals))];
}

/** The position of a point of the plane, less the noise of arithmetic. */
export function positionOn(point: Point): Position {
  const [x, y] = plane.value.unproject(point);
  return [withoutNoise(x), withoutNoise(y)];
}

/** Onto a corner; or else, on each axis, level with a neighbour or on a round coordinate. */
export function snapped(point: Point, corners: Position[], neighbours: Position[]): Position {
  if (!isSnapping.value) return positionAt(point);
  const corner = corners.find((each) => distance(stage.onScreen(each), point) < SNAP_PIXELS);
  if (corner) return corner;

  const { camera } = stage;
  const free = camera.toPlane(point);
  const step = roundStep(gridStep(camera) / 2);
  const guides = neighbours.map(plane.value.project);
  const along = (axis: "x" | "y") =>
    guides.find((guide) => Math.abs(guide[axis] - free[axis]) * camera.scale < SNAP_PIXELS)?.[
      axis
    ] ?? step * Math.round(free[axis] / step);
  return positionOn({ x: along("x"), y: along("y") });
}
