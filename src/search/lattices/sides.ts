import { norm, type Point, type Rings } from "../../geometry/rings.ts";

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
    const vertex = (at: number): Point => ({
      x: ring[at % ring.length],
      y: ring[(at + 1) % ring.length],
    });
    let from = vertex(0);
    for (let at = 2; at <= ring.length; at += 2) {
      const to = vertex(at);
      if (at < ring.length && goesStraightOn(from, to, vertex(at + 2))) continue;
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

function goesStraightOn(a: Point, b: Point, c: Point): boolean {
  const [dx, dy, ex, ey] = [b.x - a.x, b.y - a.y, c.x - b.x, c.y - b.y];
  return Math.abs(dx * ey - dy * ex) < STRAIGHT * (dx * ex + dy * ey);
}
