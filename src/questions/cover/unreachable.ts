import TinyQueue from "tinyqueue";
import { DiscTree } from "../../geometry/disc-tree.ts";
import { placeDiscs } from "../../geometry/measure/scene.ts";
import { outlineOf } from "../../geometry/outline.ts";
import type { Point } from "../../geometry/rings.ts";
import type { CoverProblem } from "./problem.ts";

const MAX_SQUARES = 3000;
/** Allows for the change of scale across one circle on the Earth. */
const GROUND_SLACK = 1.01;

interface Square extends Point {
  half: number;
  /** No point of the square lies farther than this beyond the reach of every circle. */
  promise: number;
}

/**
 * A point that needs cover, but is out of reach of every allowed point and fixed circle. The search
 * is bounded, so a speck can escape it; goal `count` then meets that point itself.
 */
export function findUnreachable(problem: CoverProblem): Point | undefined {
  const { rings, allowed, r, surface } = problem;
  if (!allowed || allowed === rings || r === 0) return undefined;
  const region = outlineOf(rings);
  const walls = allowed.length > 0 ? outlineOf(allowed) : undefined;
  const fixed = new DiscTree().build(placeDiscs(problem, new Float64Array(0), r));

  function beyondReach(x: number, y: number): number {
    const reach = surface ? r * surface.scale(x, y) * GROUND_SLACK : r;
    return Math.min(walls ? -walls.depth(x, y) - reach : Infinity, fixed.clearance(x, y));
  }

  const queue = new TinyQueue<Square>([], (a, b) => b.promise - a.promise);
  function consider(x: number, y: number, half: number): void {
    const promise = beyondReach(x, y) + half * Math.SQRT2;
    if (promise > 0 && region.depth(x, y) >= -half * Math.SQRT2)
      queue.push({ x, y, half, promise });
  }

  const { minX, minY, maxX, maxY } = region.box;
  consider((minX + maxX) / 2, (minY + maxY) / 2, Math.max(maxX - minX, maxY - minY) / 2);
  for (let count = 0; count < MAX_SQUARES; count++) {
    const square = queue.pop();
    if (!square) break;
    const { x, y } = region.contains(square.x, square.y)
      ? square
      : region.nearest(square.x, square.y);
    if (beyondReach(x, y) > 1e-9 * r) return { x, y };
    const half = square.half / 2;
    for (const dx of [-half, half]) {
      for (const dy of [-half, half]) consider(square.x + dx, square.y + dy, half);
    }
  }
  return undefined;
}
