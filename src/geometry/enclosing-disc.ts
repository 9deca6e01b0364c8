import { norm, type Point } from "./rings.ts";
import type { Disc } from "./surface.ts";

/** The smallest disc that holds some x, y pairs (Welzl's method, without recursion). */
export function enclosingDisc(pairs: ArrayLike<number>): Disc {
  const points = scattered(pairs);
  let disc: Disc = { x: pairs[0], y: pairs[1], r: 0 };
  for (let i = 1; i < points.length; i++) {
    if (holds(disc, points[i])) continue;
    disc = { x: points[i].x, y: points[i].y, r: 0 };
    for (let j = 0; j < i; j++) {
      if (holds(disc, points[j])) continue;
      disc = onDiameter(points[i], points[j]);
      for (let k = 0; k < j; k++) {
        if (!holds(disc, points[k])) disc = through(points[i], points[j], points[k]);
      }
    }
  }
  return disc;
}

/** The method is linear only if points come in no spatial order; golden-ratio steps give none. */
function scattered(pairs: ArrayLike<number>): Point[] {
  const points: (Point & { rank: number })[] = [];
  for (let i = 0; i < pairs.length / 2; i++) {
    points.push({ x: pairs[2 * i], y: pairs[2 * i + 1], rank: (i * 0.6180339887498949) % 1 });
  }
  return points.sort((a, b) => a.rank - b.rank);
}

function holds(disc: Disc, { x, y }: Point): boolean {
  return norm(x - disc.x, y - disc.y) <= disc.r * (1 + 1e-13);
}

function onDiameter(a: Point, b: Point): Disc {
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, r: norm(a.x - b.x, a.y - b.y) / 2 };
}

function through(a: Point, b: Point, c: Point): Disc {
  const [bx, by, cx, cy] = [b.x - a.x, b.y - a.y, c.x - a.x, c.y - a.y];
  const twiceCross = 2 * (bx * cy - by * cx);
  const x = (cy * (bx * bx + by * by) - by * (cx * cx + cy * cy)) / twiceCross;
  const y = (bx * (cx * cx + cy * cy) - cx * (bx * bx + by * by)) / twiceCross;
  return { x: a.x + x, y: a.y + y, r: norm(x, y) };
}
