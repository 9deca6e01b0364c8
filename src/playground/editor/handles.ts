import type { Point, Position } from "../../geometry/rings.ts";
import { distance } from "../stage/gestures.ts";
import { fillDisc } from "../stage/paint.ts";
import type { Stage } from "../stage/stage.ts";
import type { Sketch, Vertex } from "./sketch.ts";

export const REACH_PIXELS = 14;
/** A shorter edge has no room for a handle in its middle. */
const MIN_EDGE_PIXELS = 44;

/** Something to grab: a corner, or the middle of the edge that follows it. */
export interface Handle {
  corner: Vertex;
  isMiddle: boolean;
  at: Point;
}

export function handleNear(point: Point, sketch: Sketch, stage: Stage): Handle | undefined {
  return handlesOf(sketch, stage)
    .filter(({ at }) => distance(at, point) <= REACH_PIXELS)
    .sort((a, b) => distance(a.at, point) - distance(b.at, point))[0];
}

export function onScreen(position: Position, { camera, plane }: Stage): Point {
  return camera.toScreen(plane.project(position));
}

export function middleAfter({ ring, index }: Vertex, stage: Stage): Point {
  const a = onScreen(ring[index], stage);
  const b = onScreen(ring[(index + 1) % ring.length], stage);
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
}

/** The position under a screen point, with no more digits than a pixel deserves. */
export function positionAt(point: Point, { camera, plane }: Stage): Position {
  const pixel = 1 / camera.scale / (plane.onEarth ? 111_000 : 1);
  const decimals = Math.min(Math.max(Math.ceil(-Math.log10(pixel)), 0), 100);
  const [x, y] = plane.unproject(camera.toPlane(point));
  return [Number(x.toFixed(decimals)), Number(y.toFixed(decimals))];
}

export function paintSketch(
  context: CanvasRenderingContext2D,
  sketch: Sketch,
  stage: Stage,
  cursor: Point,
): void {
  const { accent, raised, ink } = stage.palette;
  const dot = ({ x, y }: Point, r: number, filled: boolean) => {
    context.fillStyle = filled ? accent : raised;
    fillDisc(context, x, y, r);
    context.stroke();
  };
  context.lineWidth = 1.75;
  context.strokeStyle = ink;

  if (sketch.draft) {
    const points = sketch.draft.map((position) => onScreen(position, stage));
    context.beginPath();
    for (const { x, y } of [...points, cursor]) context.lineTo(x, y);
    context.stroke();
    for (const point of points) dot(point, 5, false);
    dot(cursor, 5, true);
    return;
  }
  const { selected } = sketch;
  let last: Point | undefined;
  for (const { corner, isMiddle, at } of handlesOf(sketch, stage)) {
    const chosen = !isMiddle && corner.ring === selected?.ring && corner.index === selected.index;
    // Along a coast the dots would bury the outline. Zooming in brings out the rest.
    if (!chosen && last && distance(at, last) < REACH_PIXELS) continue;
    last = at;
    dot(at, isMiddle ? 3 : chosen ? 7 : 5.5, chosen);
  }
}

function handlesOf(sketch: Sketch, stage: Stage): Handle[] {
  return sketch.corners.flatMap((corner) => {
    const own = { corner, isMiddle: false, at: onScreen(corner.ring[corner.index], stage) };
    const middle = { corner, isMiddle: true, at: middleAfter(corner, stage) };
    return 2 * distance(own.at, middle.at) < MIN_EDGE_PIXELS ? [own] : [own, middle];
  });
}
