import { boxOf } from "../../geometry/box.ts";
import { offsetCurve, type Travel, withoutNotches } from "../../geometry/offset.ts";
import { countVertices, pointsAlong, type Ring, type Rings } from "../../geometry/rings.ts";

/** As a share of the buffer: how much too wide it may be drawn on a plane. */
const EXCESS = 6e-4;
/** Each stage widens to this many times the width before it. */
const GROWTH = 4;
const MAX_STAGES = 5;
/** A stage is too wide if a square of its width holds more vertices than this, on average. */
const CROWD = 12;

/** The plane that a buffer is drawn on. */
export interface BufferGround {
  travel: Travel;
  /** The longest edge whose offset is as good as straight. */
  longestEdge?: number;
  /** The outline of all that the curves wind round anticlockwise. */
  fill(curves: Rings): Rings;
  /** Throws if that many vertices are too many. */
  checkVertices(count: number): void;
}

/**
 * All within a distance of a region, and never less. A ring may also be a line there and back, or
 * one point.
 *
 * A wide offset of a fine outline crosses itself endlessly. So it is widened in stages, each of
 * which smooths it for the next.
 */
export function widen(shapes: Rings, distance: number, ground: BufferGround): Rings {
  let stages = 1;
  while (stages < MAX_STAGES && crowding(shapes, distance / GROWTH ** (stages - 1)) > CROWD)
    stages++;
  // Each stage errs twice: by the notches that it fills, and by the tangents of its arcs.
  const tolerance = (EXCESS * distance) / (2 * stages);

  let rings = shapes;
  for (let stage = stages - 1, done = 0; stage >= 0; stage--) {
    const chord = Math.sqrt(8 * tolerance * (distance - done - tolerance));
    const step = distance / GROWTH ** stage - done;
    let count = 0;
    const curves = rings.map((ring) => {
      const smooth = inShortEdges(withoutNotches(ring, chord), ground.longestEdge);
      const curve = offsetCurve(smooth, step, tolerance, ground.travel);
      count += curve.length / 2;
      ground.checkVertices(count);
      return curve;
    });
    rings = ground.fill(curves);
    done += step;
  }
  return rings;
}

/** How many vertices share a square of a grid with the average vertex. */
function crowding(rings: Rings, side: number): number {
  const { minX, minY } = boxOf(rings);
  const counts = new Map<string, number>();
  for (const ring of rings) {
    for (let k = 0; k < ring.length; k += 2) {
      const square = `${Math.floor((ring[k] - minX) / side)} ${Math.floor((ring[k + 1] - minY) / side)}`;
      counts.set(square, (counts.get(square) ?? 0) + 1);
    }
  }
  return [...counts.values()].reduce((sum, count) => sum + count ** 2, 0) / countVertices(rings);
}

function inShortEdges(ring: Ring, longest: number | undefined): Ring {
  if (longest === undefined || ring.length === 2) return ring;
  return Float64Array.from(pointsAlong([ring], longest).flatMap(({ x, y }) => [x, y]));
}
