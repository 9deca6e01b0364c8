import type { Point, Position } from "../../../geometry/rings.ts";
import type { Random } from "../../../search/random.ts";
import type { Run, Task } from "../../../search/run.ts";
import type { Sample } from "../parts/part.ts";
import type { PointTree } from "../point-tree.ts";

/** Where centres may stand. Lists of places are x, y pairs. */
export interface Places {
  /** The most centres that there is room for. */
  readonly capacity: number;
  nearest(x: number, y: number): Position;
  /** A few places to try in place of one, out to about `reach` where there is a choice. */
  around(x: number, y: number, reach: number, random: Random): number[];
  /** Places that serve the rows well enough for a start, and are never too many. */
  some(run: Run, rows: Sample, r: number): Task<ArrayLike<number>>;
  /** A place for each set of rows that a circle can cover, but for ties and rounding. */
  all(run: Run, rows: Sample, r: number): Task<ArrayLike<number>>;
  /** For bounds: whatever rows a circle can cover, one of radius `roomy(r)` at these covers too. Undefined if that is not sure. */
  allForSure(run: Run, rows: Sample, r: number): Task<ArrayLike<number> | undefined>;
  roomy(r: number): number;
  /** The work of `all` and of its matrix. */
  workOfAll(rows: Sample, r: number): number;
  /** The centres as an answer: no site twice, and made up to `n` if there is room. */
  completed(centers: Float64Array, n: number): Float64Array;
}

/** Past this work, a matrix of all places takes too long and too much memory. */
export const MOST_MATRIX_WORK = 2e6;

/** Past this many rows, the search is coarser, to stay within time and memory. */
export const MANY_ROWS = 200_000;

/** How far apart `some` places are, where more are to be had. */
export function placePitch(rows: Sample, r: number): number {
  return r / (rows.tree.count > MANY_ROWS ? 2 : 8);
}

/** Each point that no earlier place covers, with its own nearest place if that is within `r`. */
export function* closings(
  places: Places,
  open: PointTree,
  r: number,
): Generator<{ at: Point; place?: Position }> {
  const isClosed = new Uint8Array(open.count);
  for (let i = 0; i < open.count; i++) {
    if (isClosed[i]) continue;
    const at = { x: open.points[2 * i], y: open.points[2 * i + 1] };
    const place = places.nearest(at.x, at.y);
    const covered: number[] = [];
    open.within(...place, r, (index) => void covered.push(index));
    // A place that is out of this point's reach is not taken, and so closes no other.
    if (covered.includes(i)) for (const index of covered) isClosed[index] = 1;
    yield { at, place: isClosed[i] ? place : undefined };
  }
}
