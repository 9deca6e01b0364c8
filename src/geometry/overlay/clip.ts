import { orient2d } from "robust-predicates";
import { boxOf, extentOf, magnitudeOf } from "../box.ts";
import type { Position } from "../rings.ts";
import { countVertices, norm, perimeterOf, type Ring, type Rings, signedArea } from "../rings.ts";
import { mapped, positionsOf, ringOf } from "../vertices.ts";
import { boundaryOf } from "./boundary.ts";
import { type Charge, type Rounded, snapRound } from "./snap-round.ts";

const GRID_BITS = 48;
/** In cells of the grid: how far rounding can part a vertex from an edge that it lay on. */
const BLUR = 2;

export interface Clipped extends Rounded {
  /** A ring that was too thin for the grid, if any; it may be gone. */
  speck?: Ring;
}

/** The outline of what `fills` accepts by winding number, for rings that meet in any way. */
export function clip(rings: Rings, fills: (winding: number) => boolean, charge: Charge): Clipped {
  const finest = Math.max(extentOf(rings) / 2 ** GRID_BITS, magnitudeOf(rings) * Number.EPSILON);
  const cell = 2 ** Math.ceil(Math.log2(Math.max(finest, Number.MIN_VALUE)));
  const { minX, minY } = boxOf(rings);
  const xAxis = gridAxis(minX, cell, countVertices(rings));
  const yAxis = gridAxis(minY, cell, countVertices(rings));
  const restore = (x: number, y: number): Position => [xAxis.restore(x), yAxis.restore(y)];

  const onGrid = rings
    .map((ring) => ringOf(positionsOf(ring, (x, y) => [xAxis.snap(x), yAxis.snap(y)])))
    .filter((ring) => ring.length > 0);
  const { rings: rounded, tangle } = snapRound(onGrid, charge);

  const isThin = (ring: Ring) => Math.abs(signedArea(ring)) <= (cell * perimeterOf([ring])) / 2;
  return {
    rings: boundaryOf(rounded, fills)
      .map((path) => mapped(ringOf(tidied(path)), restore))
      .filter((ring) => !isThin(ring)),
    tangle: tangle && restore(...tangle),
    // A tangled ring's lobes can cancel to no signed area.
    speck: tangle ? rings.find((ring) => extentOf([ring]) < BLUR * cell) : rings.find(isThin),
  };
}

/** Rounds coordinates to whole cells, and remembers them so that they come back exactly. */
function gridAxis(origin: number, cell: number, count: number) {
  // A hash table of its own, since a `Map` boxes every key of more than 31 bits.
  const mask = 2 ** Math.ceil(Math.log2(2 * count + 1)) - 1;
  const lines = new Float64Array(mask + 1).fill(-1);
  const values = new Float64Array(mask + 1);

  function slotOf(line: number): number {
    const mixed = Math.imul(line ^ Math.imul(line / 2 ** 24, 0x85ebca6b), 0x9e3779b1);
    let slot = (mixed ^ (mixed >>> 15)) & mask;
    while (lines[slot] !== line && lines[slot] >= 0) slot = (slot + 1) & mask;
    return slot;
  }

  return {
    snap(value: number): number {
      const line = Math.round((value - origin) / cell);
      const slot = slotOf(line);
      lines[slot] = line;
      values[slot] = value;
      return line;
    },
    restore(line: number): number {
      const slot = slotOf(line);
      return lines[slot] === line ? values[slot] : origin + line * cell;
    },
  };
}

/** Drops vertices along a straight edge, and the cracks that rounding opens between neighbours. */
function tidied(path: Position[]): Position[] {
  const kept: Position[] = [];
  const lastIsIdle = (next: Position) =>
    kept.length > 1 && isIdle(kept[kept.length - 2], kept[kept.length - 1], next);
  for (const position of path) {
    while (lastIsIdle(position)) kept.pop();
    kept.push(position);
  }
  while (kept.length > 2) {
    if (lastIsIdle(kept[0])) kept.pop();
    else if (isIdle(kept[kept.length - 1], kept[0], kept[1])) kept.shift();
    else break;
  }
  return kept;
}

function isIdle([ax, ay]: Position, [x, y]: Position, [bx, by]: Position): boolean {
  const leftTurn = -orient2d(ax, ay, x, y, bx, by);
  const isSpike = leftTurn > 0 && (x - ax) * (bx - x) + (y - ay) * (by - y) < 0;
  const longest = Math.max(norm(x - ax, y - ay), norm(bx - x, by - y), norm(bx - ax, by - ay));
  return !isSpike && Math.abs(leftTurn) <= BLUR * longest;
}
