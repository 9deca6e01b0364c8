import { type Ring, type Rings, signedArea } from "../rings.ts";

/** The points where `nx·x + ny·y > offset`, for a unit normal. The offset may be infinite. */
export interface HalfPlane {
  nx: number;
  ny: number;
  offset: number;
}

/** A run of a ring's vertices, from where it enters the half-plane to where it leaves. */
type Arc = number[];

export function depthInHalf({ nx, ny, offset }: HalfPlane, x: number, y: number): number {
  return nx * x + ny * y - offset;
}

export function opposite({ nx, ny, offset }: HalfPlane): HalfPlane {
  return { nx: -nx, ny: -ny, offset: -offset };
}

/** The part of a region within a half-plane. Unlike `crop` it leaves no bridges, so it needs no union. */
export function cut(rings: Rings, half: HalfPlane): Rings {
  const whole: Ring[] = [];
  const arcs: Arc[] = [];
  for (const ring of rings) {
    let outside = 0;
    while (outside < ring.length && depthInHalf(half, ring[outside], ring[outside + 1]) > 0)
      outside += 2;
    if (outside === ring.length) whole.push(ring);
    else addArcs(ring, outside, half, arcs);
  }
  return whole.concat(linked(arcs, half).filter((ring) => signedArea(ring) !== 0));
}

/** Goes once round a ring, from a vertex that lies outside. */
function addArcs(ring: Ring, start: number, half: HalfPlane, arcs: Arc[]): void {
  let before = depthInHalf(half, ring[start], ring[start + 1]);
  for (let step = 2, a = start; step <= ring.length; step += 2) {
    const b = (start + step) % ring.length;
    const depth = depthInHalf(half, ring[b], ring[b + 1]);
    if (depth > 0 && before <= 0) arcs.push([]);
    const arc = arcs[arcs.length - 1];
    if (depth > 0 !== before > 0) {
      const t = before / (before - depth);
      arc.push(ring[a] + t * (ring[b] - ring[a]), ring[a + 1] + t * (ring[b + 1] - ring[a + 1]));
    }
    if (depth > 0) arc.push(ring[b], ring[b + 1]);
    a = b;
    before = depth;
  }
}

/** Along the line, exits and entries take turns, so the k-th exit leads to the k-th entry. */
function linked(arcs: Arc[], { nx, ny }: HalfPlane): Ring[] {
  const along = (arc: Arc, at: number) => nx * arc[at + 1] - ny * arc[at];
  const entries = arcs.toSorted((a, b) => along(a, 0) - along(b, 0));
  const exits = arcs.toSorted((a, b) => along(a, a.length - 2) - along(b, b.length - 2));
  const next = new Map(exits.map((arc, k) => [arc, entries[k]]));
  const rings: Ring[] = [];
  for (const [first] of next) {
    const loop: Arc[] = [];
    for (let arc = first; next.has(arc); ) {
      loop.push(arc);
      const following = next.get(arc) as Arc;
      next.delete(arc);
      arc = following;
    }
    rings.push(new Float64Array(loop.flat()));
  }
  return rings;
}
