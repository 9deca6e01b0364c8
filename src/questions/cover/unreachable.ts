import TinyQueue from "tinyqueue";
import { DiscTree } from "../../geometry/disc-tree.ts";
import { sidesOf } from "../../geometry/map-sides.ts";
import { partsOf } from "../../geometry/measure/parts.ts";
import type { Scene } from "../../geometry/measure/scene.ts";
import { placeDiscs } from "../../geometry/measure/scene.ts";
import { outlineOf } from "../../geometry/outline.ts";
import type { Point, Rings } from "../../geometry/rings.ts";
import type { CoverProblem } from "./problem.ts";

const NO_CENTERS = new Float64Array(0);
const MAX_SQUARES = 3000;
/** Discs on the Earth are drawn a little too small. */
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
  const { rings, allowed, r } = problem;
  if (!allowed || allowed === rings || r === 0) return undefined;
  for (const { scene, side } of partsOf(problem, NO_CENTERS, r)) {
    const { sheet } = sidesOf(allowed)[Math.max(0, sidesOf(rings).indexOf(side))];
    const found = searchSquares(scene, sheet, r);
    if (!found) continue;
    const [x, y] = side.flip(found.x, found.y);
    return { x, y };
  }
  return undefined;
}

function searchSquares(scene: Scene, allowed: Rings, r: number): Point | undefined {
  const { rings, surface } = scene;
  const region = outlineOf(rings);
  const walls = allowed.length > 0 ? outlineOf(allowed) : undefined;
  const fixed = new DiscTree().build(placeDiscs(scene, NO_CENTERS, r));
  const reach = { x: 0, y: 0, r };

  function beyondReach(x: number, y: number): number {
    Object.assign(reach, { x, y });
    surface?.disc(x, y, r * GROUND_SLACK, reach);
    const short = walls ? -walls.depth(reach.x, reach.y) - reach.r : Infinity;
    return Math.min(short, fixed.clearance(x, y));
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
