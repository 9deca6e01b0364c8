import type { Box } from "../box.ts";
import { boxOf } from "../box.ts";
import type { Position } from "../rings.ts";
import { type Rings, signedArea } from "../rings.ts";
import { positionsOf, ringOf } from "../vertices.ts";

/**
 * The part of oriented rings within a box. A ring that falls apart stays joined by bridges of no
 * width along the box's sides, which the next union removes.
 */
export function crop(rings: Rings, { minX, minY, maxX, maxY }: Box): Rings {
  return rings.flatMap((ring) => {
    const box = boxOf([ring]);
    if (box.minX >= minX && box.maxX <= maxX && box.minY >= minY && box.maxY <= maxY) return [ring];
    const strip = keepSide(keepSide(positionsOf(ring), 0, minX, 1), 0, maxX, -1);
    const part = ringOf(keepSide(keepSide(strip, 1, minY, 1), 1, maxY, -1));
    return signedArea(part) === 0 ? [] : [part];
  });
}

function keepSide(path: Position[], axis: 0 | 1, limit: number, side: 1 | -1): Position[] {
  const depth = (position: Position) => side * (position[axis] - limit);
  const kept: Position[] = [];
  path.forEach((to, k) => {
    const from = path.at(k - 1) as Position;
    if (depth(from) < 0 !== depth(to) < 0) {
      // From the nearer end, so that a far one costs no digits.
      const [near, far] = Math.abs(depth(from)) < Math.abs(depth(to)) ? [from, to] : [to, from];
      const t = depth(near) / (depth(near) - depth(far));
      const other = near[1 - axis] + t * (far[1 - axis] - near[1 - axis]);
      kept.push(axis === 0 ? [limit, other] : [other, limit]);
    }
    if (depth(to) >= 0) kept.push(to);
  });
  return kept;
}
