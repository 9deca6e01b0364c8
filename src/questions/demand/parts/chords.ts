import { norm, type Position } from "../../../geometry/rings.ts";

export interface Segment {
  ax: number;
  ay: number;
  bx: number;
  by: number;
}

/** The part of a segment within a disc, in shares of its length. */
export interface Chord {
  disc: number;
  from: number;
  to: number;
}

export function segmentsOf(ends: Float64Array): Segment[] {
  return Array.from({ length: ends.length / 4 }, (_, k) => {
    return { ax: ends[4 * k], ay: ends[4 * k + 1], bx: ends[4 * k + 2], by: ends[4 * k + 3] };
  });
}

export function pointAt({ ax, ay, bx, by }: Segment, t: number): Position {
  return t === 1 ? [bx, by] : [ax + t * (bx - ax), ay + t * (by - ay)];
}

/** `discs` are x, y, r on the plane. */
export function chordOf({ ax, ay, bx, by }: Segment, discs: Float64Array, disc: number) {
  const [x, y, r] = [discs[3 * disc] - ax, discs[3 * disc + 1] - ay, discs[3 * disc + 2]];
  const length = norm(bx - ax, by - ay);
  const along = (x * (bx - ax) + y * (by - ay)) / length;
  const across = (x * (by - ay) - y * (bx - ax)) / length;
  const half = Math.sqrt((r - across) * (r + across));
  // An end on the rim counts by its own distance, as a point would.
  const from = norm(x, y) <= r ? 0 : Math.max(0, (along - half) / length);
  const to = norm(x + ax - bx, y + ay - by) <= r ? 1 : Math.min(1, (along + half) / length);
  return from <= to ? ({ disc, from, to } satisfies Chord) : undefined;
}

/** Of one disc, as x, y, r, which a negative radius turns inside out. */
export function chordsWithin(segment: Segment, [x, y, r]: Float64Array, disc: number): Chord[] {
  const chord = chordOf(segment, Float64Array.of(x, y, Math.abs(r)), 0);
  const within = chord ? [{ ...chord, disc }] : [];
  return r > 0 ? within : uncovered(within).map(([from, to]) => ({ disc, from, to }));
}

/** The stretches of a segment that lie in no chord. */
export function uncovered(chords: Pick<Chord, "from" | "to">[]): [from: number, to: number][] {
  const stretches: [number, number][] = [];
  let reached = 0;
  for (const { from, to } of chords.sort((a, b) => a.from - b.from)) {
    if (from > reached) stretches.push([reached, from]);
    reached = Math.max(reached, to);
  }
  if (reached < 1) stretches.push([reached, 1]);
  return stretches;
}
