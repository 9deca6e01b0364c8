import { orient2d } from "robust-predicates";
import { boxOf, extentOf, magnitudeOf } from "../box.ts";
import { countVertices, norm, perimeterOf, type Ring, type Rings, signedArea } from "../rings.ts";
import { positionsOf, withoutRepeats } from "../vertices.ts";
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
  const grid = new Grid(rings, cell);
  const onGrid = rings
    .map((ring) => withoutRepeats(grid.snap(ring)))
    .filter((ring) => ring.length > 0);
  const { rings: rounded, tangle } = snapRound(onGrid, charge);

  const isThin = (ring: Ring) => Math.abs(signedArea(ring)) <= (cell * perimeterOf([ring])) / 2;
  return {
    rings: boundaryOf(rounded, fills)
      .map((path) => grid.restore(withoutRepeats(tidied(path))))
      .filter((ring) => !isThin(ring)),
    tangle: tangle && positionsOf(grid.restore(Float64Array.from(tangle)))[0],
    // A tangled ring's lobes can cancel to no signed area.
    speck: tangle ? rings.find((ring) => extentOf([ring]) < BLUR * cell) : rings.find(isThin),
  };
}

/** Rounds coordinates to whole cells, and remembers them so that they come back exactly. */
class Grid {
  private readonly origin: Float64Array;
  private readonly cell: number;
  private readonly mask: number;
  /**
   * A hash table of its own, since a `Map` boxes every key of more than 31 bits. Each slot holds a
   * line, counted from 1 and negative for y, and its coordinate.
   */
  private readonly slots: Float64Array;

  constructor(rings: Rings, cell: number) {
    const { minX, minY } = boxOf(rings);
    this.origin = Float64Array.of(minX, minY);
    this.cell = cell;
    this.mask = 2 ** Math.ceil(Math.log2(3 * countVertices(rings) + 1)) - 1;
    this.slots = new Float64Array(2 * (this.mask + 1));
  }

  snap(ring: Ring): Ring {
    const { origin, cell, slots } = this;
    const lines = new Float64Array(ring.length);
    for (let k = 0; k < ring.length; k++) {
      lines[k] = Math.round((ring[k] - origin[k & 1]) / cell);
      const at = this.slotOf(lines, k);
      slots[at] = keyOf(lines, k);
      slots[at + 1] = ring[k];
    }
    return lines;
  }

  /** In the ring's own memory. */
  restore(lines: Ring): Ring {
    const { origin, cell, slots } = this;
    for (let k = 0; k < lines.length; k++) {
      const at = this.slotOf(lines, k);
      lines[k] = slots[at] === 0 ? origin[k & 1] + lines[k] * cell : slots[at + 1];
    }
    return lines;
  }

  private slotOf(lines: Ring, k: number): number {
    const { mask, slots } = this;
    const key = keyOf(lines, k);
    const mixed = Math.imul(key ^ Math.imul(key / 2 ** 24, 0x85ebca6b), 0x9e3779b1);
    let slot = (mixed ^ (mixed >>> 15)) & mask;
    while (slots[2 * slot] !== key && slots[2 * slot] !== 0) slot = (slot + 1) & mask;
    return 2 * slot;
  }
}

function keyOf(lines: Ring, k: number): number {
  return k & 1 ? -1 - lines[k] : 1 + lines[k];
}

/**
 * Drops vertices along a straight edge, and the cracks that rounding opens between neighbours, in
 * the ring's own memory.
 */
function tidied(ring: Ring): Ring {
  let start = 0;
  let end = 0;
  for (let k = 0; k < ring.length; k += 2) {
    while (end > 2 && isIdle(ring, end - 4, end - 2, k)) end -= 2;
    ring[end++] = ring[k];
    ring[end++] = ring[k + 1];
  }
  while (end - start > 4) {
    if (isIdle(ring, end - 4, end - 2, start)) end -= 2;
    else if (isIdle(ring, end - 2, start, start + 2)) start += 2;
    else break;
  }
  return ring.subarray(start, end);
}

/** Of the vertex at `ring[k]`, between those at `ring[a]` and `ring[b]`. */
function isIdle(ring: Ring, a: number, k: number, b: number): boolean {
  const leftTurn = -orient2d(ring[a], ring[a + 1], ring[k], ring[k + 1], ring[b], ring[b + 1]);
  const inX = ring[k] - ring[a];
  const inY = ring[k + 1] - ring[a + 1];
  const outX = ring[b] - ring[k];
  const outY = ring[b + 1] - ring[k + 1];
  const isSpike = leftTurn > 0 && inX * outX + inY * outY < 0;
  const longest = Math.max(norm(inX, inY), norm(outX, outY), norm(inX + outX, inY + outY));
  return !isSpike && Math.abs(leftTurn) <= BLUR * longest;
}
