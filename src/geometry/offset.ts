import { norm, type Position, type Ring } from "./rings.ts";
import type { Surface } from "./surface.ts";
import { positionsOf, ringOf } from "./vertices.ts";

/** In radians. */
const SHARPEST_RIGHT_TURN = 3;

/** Moves a point over the ground, setting out at an angle. */
export type Travel = (from: Position, angle: number, distance: number) => Position;

export const travelFlat: Travel = ([x, y], angle, distance) => [
  x + distance * Math.cos(angle),
  y + distance * Math.sin(angle),
];

/**
 * On a stereographic map, a geodesic is an arc that meets the rim of each disc about its start at a
 * right angle. A Möbius map of that disc, which takes its middle to the start, tells where.
 */
export function travelOn(surface: Surface): Travel {
  const image = { x: 0, y: 0, r: 0 };
  return ([x, y], angle, distance) => {
    surface.disc(x, y, distance, image);
    const [ax, ay] = [(x - image.x) / image.r, (y - image.y) / image.r];
    const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
    const lean = Math.atan2(ax * sine - ay * cosine, 1 + ax * cosine + ay * sine);
    return travelFlat([image.x, image.y], angle - 2 * lean, image.r);
  };
}

/**
 * A curve that runs at a distance to the right of a ring. Its loops are left in: what it winds
 * round anticlockwise is the ring's inside and all within that distance of it. Arcs are drawn from
 * outside, by tangents that stray no farther than the tolerance.
 */
export function offsetCurve(ring: Ring, distance: number, tolerance: number, travel: Travel): Ring {
  const vertices = positionsOf(ring);
  const widestTurn = Math.min(Math.PI / 2, 2 * Math.acos(distance / (distance + tolerance)));
  const curve: Position[] = [];
  vertices.forEach((at, k) => {
    const [before, after] = [vertices.at(k - 1) as Position, vertices[(k + 1) % vertices.length]];
    const turn = vertices.length === 1 ? 2 * Math.PI : turnAt(before, at, after);
    const normal = Math.atan2(at[1] - before[1], at[0] - before[0]) - Math.PI / 2;
    if (turn >= 0) {
      const steps = Math.max(1, Math.ceil(turn / widestTurn));
      const mitre = distance / Math.cos(turn / steps / 2);
      for (let step = 0.5; step < steps; step++) {
        curve.push(travel(at, normal + (turn * step) / steps, mitre));
      }
    } else if (isShallow(before, at, after, distance, turn)) {
      curve.push(travel(at, normal + turn / 2, distance / Math.cos(turn / 2)));
    } else {
      // The way through the vertex keeps every winding number right, however short its edges are.
      curve.push(travel(at, normal, distance), at, travel(at, normal + turn, distance));
    }
  });
  return ringOf(curve);
}

/**
 * Cuts across each notch whose mouth is no wider than `chord`. A wide disc cannot reach into it, so
 * offsets hardly change, and they have far fewer loops.
 */
export function withoutNotches(ring: Ring, chord: number): Ring {
  const kept: Position[] = [];
  for (const next of positionsOf(ring)) {
    while (kept.length > 1) {
      const [before, at] = [kept[kept.length - 2], kept[kept.length - 1]];
      const mouth = norm(next[0] - before[0], next[1] - before[1]);
      if (mouth > chord || turnAt(before, at, next) > 0) break;
      kept.pop();
    }
    kept.push(next);
  }
  return Float64Array.from(kept.flat());
}

/** Positive to the left. A line's end turns left round it, even if rounding says sharp right. */
function turnAt([ax, ay]: Position, [x, y]: Position, [bx, by]: Position): number {
  const cross = (x - ax) * (by - y) - (y - ay) * (bx - x);
  const turn = Math.atan2(cross, (x - ax) * (bx - x) + (y - ay) * (by - y));
  return turn < -SHARPEST_RIGHT_TURN ? turn + 2 * Math.PI : turn;
}

/** Whether the loop at a right turn lies beside the nearer half of both edges, and can be cut off. */
function isShallow(a: Position, at: Position, b: Position, distance: number, turn: number) {
  const shorter = Math.min(norm(at[0] - a[0], at[1] - a[1]), norm(b[0] - at[0], b[1] - at[1]));
  return distance * Math.max(Math.tan(-turn / 2), Math.sin(-turn)) < shorter / 2;
}
