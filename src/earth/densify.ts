import { grown } from "../geometry/half-planes.ts";
import type { Position, Transform } from "../geometry/rings.ts";
import { norm, type Ring, type Rings } from "../geometry/rings.ts";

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
): Ring[] | "too-many-vertices" | "out-of-range" {
  let error = 0;
  let room = maxVertices;
  let path = new Float64Array(256);
  let length = 0;
  /** The edge that is being followed: its start, and the step to its end. */
  const edge = new Float64Array(4);
  const at = (t: number) => transform(edge[0] + edge[2] * t, edge[1] + edge[3] * t);

  function add(point: Position): void {
    if (length === path.length) path = grown(path, 2 * length);
    path[length++] = point[0];
    path[length++] = point[1];
    room--;
  }

  function follow(t: number, span: number, a: Position, middle: Position, b: Position): void {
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
      follow(t, span / 2, a, early, middle);
      follow(t + span / 2, span / 2, middle, late, b);
    } else {
      error = Math.max(error, bend);
      add(b);
    }
  }

  const paths = rings.map((ring) => {
    length = 0;
    let start = transform(ring[ring.length - 2], ring[ring.length - 1]);
    for (let a = ring.length - 2, b = 0; b < ring.length; a = b, b += 2) {
      edge[0] = ring[a];
      edge[1] = ring[a + 1];
      edge[2] = ring[b] - ring[a];
      edge[3] = ring[b + 1] - ring[a + 1];
      const end = transform(ring[b], ring[b + 1]);
      const turn = mostTurn * (Math.abs(edge[2]) + Math.abs(edge[3]));
      const stray = (turn * norm(end[0] - start[0], end[1] - start[1])) / 3;
      if ((isOpen && b === 0) || (turn < SLIGHT_TURN && stray < tolerance)) add(end);
      else follow(0, 1, start, at(0.5), end);
      start = end;
    }
    return path.slice(0, length);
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
