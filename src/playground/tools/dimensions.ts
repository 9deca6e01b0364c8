// Lengths on the ground, measured and set. This knows the plane, but nothing of the screen.
import { geodesicDistance } from "../../earth/ellipsoid.ts";
import type { Point, Position } from "../../geometry/rings.ts";
import type { Plane } from "../stage/plane.ts";

/** The cosine below which two edges count as square to each other. */
const SQUARE = 1e-3;

export function lengthBetween(a: Position, b: Position, { onEarth }: Plane): number {
  return onEarth ? geodesicDistance(a, b) : Math.hypot(b[0] - a[0], b[1] - a[1]);
}

/** The point of the plane that lies `length` from one position, on the way to another. */
export function reachingFor(from: Position, toward: Position, length: number, plane: Plane): Point {
  const a = plane.project(from);
  let b = plane.project(toward);
  if (a.x === b.x && a.y === b.y) b = { x: a.x + length, y: a.y };
  // The map's scale changes along the way, so on the Earth one step falls a little short or long.
  for (let step = 0; step < (plane.onEarth ? 4 : 1); step++) {
    const now = lengthBetween(from, plane.unproject(b), plane);
    b = { x: a.x + ((b.x - a.x) / now) * length, y: a.y + ((b.y - a.y) / now) * length };
  }
  return b;
}

/**
 * Where the corners of a path must go for the edge after `index` to have a length. A wall that
 * stands square on its end moves with it, so that a box stays a box.
 */
export function stretched(
  path: Position[],
  index: number,
  length: number,
  plane: Plane,
): Map<number, Point> {
  const [end, next] = [(index + 1) % path.length, (index + 2) % path.length];
  const [a, b, c] = [index, end, next].map((k) => plane.project(path[k]));
  const to = reachingFor(path[index], path[end], length, plane);
  const moves = new Map([[end, to]]);
  const dot = (b.x - a.x) * (c.x - b.x) + (b.y - a.y) * (c.y - b.y);
  const lengths = Math.hypot(b.x - a.x, b.y - a.y) * Math.hypot(c.x - b.x, c.y - b.y);
  if (path.length > 3 && Math.abs(dot) < SQUARE * lengths) {
    moves.set(next, { x: c.x + to.x - b.x, y: c.y + to.y - b.y });
  }
  return moves;
}

/** Anticlockwise, from two opposite corners. */
export function boxBetween(a: Point, b: Point): Point[] {
  const [left, right] = [Math.min(a.x, b.x), Math.max(a.x, b.x)];
  const [bottom, top] = [Math.min(a.y, b.y), Math.max(a.y, b.y)];
  return [
    { x: left, y: bottom },
    { x: right, y: bottom },
    { x: right, y: top },
    { x: left, y: top },
  ];
}
