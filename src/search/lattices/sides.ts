import { norm, type Point, type Ring, type Rings } from "../../geometry/rings.ts";

/** A straight stretch of the outline. */
export interface Side {
  from: Point;
  middle: Point;
  to: Point;
  length: number;
}

/** An edge that turns less than this from a side, in radians, continues it. */
const STRAIGHT = 0.03;

/** The longest sides, longest first. */
export function longestSides(rings: Rings, count: number): Side[] {
  const sides: Side[] = [];
  for (const ring of rings) {
    let from = { x: ring[0], y: ring[1] };
    for (let at = 2; at <= ring.length; at += 2) {
      if (at < ring.length && goesStraightOn(from, ring, at)) continue;
      const to = { x: ring[at % ring.length], y: ring[(at + 1) % ring.length] };
      const length = norm(to.x - from.x, to.y - from.y);
      if (length > (sides[count - 1]?.length ?? -1)) {
        const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
        sides.push({ from, middle, to, length });
        sides.sort((a, b) => b.length - a.length).splice(count);
      }
      from = to;
    }
  }
  return sides;
}

function goesStraightOn(from: Point, ring: Ring, at: number): boolean {
  const dx = ring[at] - from.x;
  const dy = ring[at + 1] - from.y;
  const ex = ring[(at + 2) % ring.length] - ring[at];
  const ey = ring[(at + 3) % ring.length] - ring[at + 1];
  return Math.abs(dx * ey - dy * ex) < STRAIGHT * (dx * ex + dy * ey);
}
