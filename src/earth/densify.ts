import type { Position, Transform } from "../geometry/rings.ts";
import { forEachEdge, norm, type Rings } from "../geometry/rings.ts";

/** Probes at the quarters miss the peak of a cubic bend by less than this factor. */
const PROBE_MARGIN = 1.1;
/** An edge that is still bent after this many halvings runs over a tear in the map. */
const MAX_DEPTH = 30;
/** In radians. A curve that turns so little strays by under a third of its chord times its turn. */
const SLIGHT_TURN = 0.1;

/**
 * Maps rings through a transform that bends their edges, halving each edge until its image is
 * straight to within the tolerance. Open ones are lines, with no edge back to their start.
 * `mostTurn` spares the probes of short edges, where it is known by how many radians an image can
 * turn for each unit of x or y.
 */
export function densify(
  rings: Rings,
  transform: Transform,
  tolerance: number,
  maxVertices: number,
  { isOpen = false, mostTurn = Infinity } = {},
): Position[][] | "too-many-vertices" | "out-of-range" {
  let error = 0;
  let room = maxVertices;

  let path: Position[] = [];

  function follow(
    at: (t: number) => Position,
    t: number,
    span: number,
    a: Position,
    middle: Position,
    b: Position,
  ): void {
    const early = at(t + span / 4);
    const late = at(t + (3 * span) / 4);
    const bend =
      PROBE_MARGIN *
      Math.max(
        offsetFromSegment(early, a, b),
        offsetFromSegment(middle, a, b),
        offsetFromSegment(late, a, b),
      );
    if (bend > tolerance && room > 0 && span > 2 ** -MAX_DEPTH && !(error > tolerance)) {
      follow(at, t, span / 2, a, early, middle);
      follow(at, t + span / 2, span / 2, middle, late, b);
    } else {
      error = Math.max(error, bend);
      room--;
      path.push(b);
    }
  }

  const paths = rings.map((ring) => {
    path = [];
    let start = transform(ring[ring.length - 2], ring[ring.length - 1]);
    forEachEdge([ring], (ax, ay, bx, by) => {
      const end = transform(bx, by);
      const turn = mostTurn * (Math.abs(bx - ax) + Math.abs(by - ay));
      const stray = (turn * norm(end[0] - start[0], end[1] - start[1])) / 3;
      if ((isOpen && path.length === 0) || (turn < SLIGHT_TURN && stray < tolerance)) {
        room--;
        path.push(end);
      } else {
        const at = (t: number) => transform(ax + (bx - ax) * t, ay + (by - ay) * t);
        follow(at, 0, 1, start, at(0.5), end);
      }
      start = end;
    });
    return path;
  });

  if (room < 0) return "too-many-vertices";
  return error <= tolerance ? paths : "out-of-range";
}

/** The distance from a point to a segment. */
export function offsetFromSegment(point: Position, a: Position, b: Position): number {
  const dx = b[0] - a[0];
  const dy = b[1] - a[1];
  const x = point[0] - a[0];
  const y = point[1] - a[1];
  const t = Math.min(Math.max((x * dx + y * dy) / (dx * dx + dy * dy || 1), 0), 1);
  return norm(x - t * dx, y - t * dy);
}
