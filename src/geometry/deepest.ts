import TinyQueue from "tinyqueue";
import { outlineOf } from "./outline.ts";
import { norm, type Point, type Rings } from "./rings.ts";
import { capOf, type Surface } from "./surface.ts";

export interface Deepest extends Point {
  depth: number;
  /** No point lies deeper than this. */
  bound: number;
}

interface Square extends Point {
  half: number;
  /** No point of the square lies deeper than this. */
  promise: number;
}

interface Effort {
  /** How many squares may be split. A ridge of even depth would take any number. */
  squares: number;
  /** The search ends at this depth. */
  enough?: number;
  /** Only points of this area count. */
  allowed?: Rings;
  /** If it has a horizon, centres and depths are those on its sphere, and not those of images. */
  surface?: Surface;
}

const TOLERANCE = 1e-12;

/** The centre of the largest circle within a region, by branch and bound on squares. */
export function deepestPoint(
  rings: Rings,
  { squares, enough = Infinity, allowed, surface }: Effort,
): Deepest {
  const outline = outlineOf(rings);
  const walls = allowed && allowed !== rings ? outlineOf(allowed) : undefined;
  const queue = new TinyQueue<Square>([], (a, b) => b.promise - a.promise);
  let best = { x: rings[0][0], y: rings[0][1], depth: 0 };

  function consider(x: number, y: number, half: number): void {
    const depth = outline.depth(x, y);
    const reach = half * Math.SQRT2;
    const cap = capOf(surface, { x, y, r: depth });
    const room = walls?.depth(cap.x, cap.y) ?? Infinity;
    if (cap.r > best.depth && room > 0) best = { x: cap.x, y: cap.y, depth: cap.r };
    // A disc stands for the largest cap where it is nearest to the map's centre.
    const promise = capOf(surface, {
      x: Math.max(0, norm(x, y) - reach),
      y: 0,
      r: depth + reach,
    }).r;
    if (room >= -reach * (surface?.toHorizon ? 2 : 1)) queue.push({ x, y, half, promise });
  }

  const { minX, minY, maxX, maxY } = outline.box;
  consider((minX + maxX) / 2, (minY + maxY) / 2, Math.max(maxX - minX, maxY - minY) / 2);
  const bound = () => Math.max(best.depth, queue.peek()?.promise ?? 0);
  for (let count = 0; count < squares && best.depth < enough; count++) {
    if (bound() <= best.depth * (1 + TOLERANCE)) break;
    const square = queue.pop() as Square;
    const half = square.half / 2;
    for (const dx of [-half, half]) {
      for (const dy of [-half, half]) consider(square.x + dx, square.y + dy, half);
    }
  }
  return { ...best, bound: Math.min(bound(), (maxX - minX) / 2, (maxY - minY) / 2) };
}
