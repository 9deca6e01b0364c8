import type { Box } from "../box.ts";
import { boxOf } from "../box.ts";
import { type Ring, type Rings, signedArea } from "../rings.ts";
import { withoutRepeats } from "../vertices.ts";

/**
 * The part of oriented rings within a box. A ring that falls apart stays joined by bridges of no
 * width along the box's sides, which the next union removes.
 */
export function crop(rings: Rings, { minX, minY, maxX, maxY }: Box): Rings {
  return rings.flatMap((ring) => {
    const box = boxOf([ring]);
    if (box.minX >= minX && box.maxX <= maxX && box.minY >= minY && box.maxY <= maxY) return [ring];
    const strip = keepSide(keepSide(ring, 0, minX, 1), 0, maxX, -1);
    const part = withoutRepeats(keepSide(keepSide(strip, 1, minY, 1), 1, maxY, -1));
    return signedArea(part) === 0 ? [] : [part];
  });
}

function keepSide(ring: Ring, axis: 0 | 1, limit: number, side: 1 | -1): Ring {
  // An edge that leaves gives one vertex, and one that enters gives two.
  const kept = new Float64Array(2 * ring.length);
  let length = 0;
  for (let a = ring.length - 2, b = 0; b < ring.length; a = b, b += 2) {
    const from = side * (ring[a + axis] - limit);
    const to = side * (ring[b + axis] - limit);
    if (from < 0 !== to < 0) {
      // From the nearer end, so that a far one costs no digits.
      const [near, far, t] =
        Math.abs(from) < Math.abs(to) ? [a, b, from / (from - to)] : [b, a, to / (to - from)];
      const other = ring[near + 1 - axis];
      kept[length + axis] = limit;
      kept[length + 1 - axis] = other + t * (ring[far + 1 - axis] - other);
      length += 2;
    }
    if (to < 0) continue;
    kept[length++] = ring[b];
    kept[length++] = ring[b + 1];
  }
  return kept.subarray(0, length);
}
