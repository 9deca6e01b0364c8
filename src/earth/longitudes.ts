import { boxOf } from "../geometry/box.ts";
import type { Position, Ring, Rings } from "../geometry/rings.ts";

/** In degrees: what adding a turn to a longitude may lose. */
const ROUNDING = 1e-12;

/** The same meridian, from `west` to 360° east of it. */
export function wrapLongitude(lon: number, west = -180): number {
  return lon >= west && lon <= west + 360 ? lon : lon - 360 * Math.floor((lon - west) / 360);
}

/** Makes a line's longitudes continuous, so that each edge goes the short way round. */
export function unwrapped(line: Position[]): Position[] {
  let last = line[0][0];
  return line.map(([lon, lat]) => {
    last = wrapLongitude(lon, last - 180);
    return [last, lat];
  });
}

/** An interval of longitudes, which may run past ±180°. */
export interface Span {
  west: number;
  east: number;
}

/** The shortest span that holds all the rings. */
export function spanOf(rings: Rings): Span {
  const boxes = rings.map((ring) => boxOf([unroll(ring, 0)]));
  return enclosingSpan(boxes.map(({ minX, maxX }) => ({ west: minX, east: maxX })));
}

/** The shortest span that holds them all: all but the widest gap between them. */
export function enclosingSpan(parts: Span[]): Span {
  const spans = parts
    .map((part) => {
      const west = wrapLongitude(part.west);
      return { west, east: part.east + (west - part.west) };
    })
    .sort((a, b) => a.west - b.west);
  let reached = spans.reduce((most, { east }) => Math.max(most, east), -Infinity) - 360;
  let widest = { gap: ROUNDING, span: { west: -180, east: 180 } };
  for (const { west, east } of spans) {
    const gap = west - reached;
    if (gap > widest.gap) widest = { gap, span: { west, east: reached + 360 } };
    reached = Math.max(reached, east);
  }
  return widest.span;
}

/**
 * A ring of the globe as rings of the flat longitude and latitude chart: one copy for each turn
 * of 360° that reaches into the span.
 */
export function copiesWithin(ring: Ring, { west, east }: Span): Ring[] {
  const unrolled = unroll(ring, 0);
  const { minX, maxX } = boxOf([unrolled]);
  const copies = [];
  for (let turn = Math.floor((west - maxX) / 360) + 1; minX + 360 * turn < east; turn++) {
    copies.push(turn === 0 ? unrolled : unroll(ring, turn));
  }
  return copies;
}

/** In degrees, the longest edge that is read as passing the meridian where longitudes jump. */
export function longestJump(ring: Ring): number {
  if (!hasLongStep(ring)) return 0;
  const turns = turnsOf(ring);
  let longest = 0;
  for (let k = 0; 2 * k < ring.length; k++) {
    const step = ring[(2 * k + 2) % ring.length] - ring[2 * k];
    const turn = turns[k + 1] - turns[k];
    if (turn !== 0) longest = Math.max(longest, Math.abs(step + 360 * turn));
  }
  return longest;
}

/** How many times the ring's longitudes pass all the way round, at their widest. */
export function lapsOf(ring: Ring): number {
  const { minX, maxX } = boxOf([unroll(ring, 0)]);
  return (maxX - minX) / 360;
}

/** Makes the longitudes continuous. A ring that goes round the globe is closed over its pole. */
function unroll(ring: Ring, firstTurn: number): Ring {
  if (firstTurn === 0 && !hasLongStep(ring)) return ring;
  const turns = turnsOf(ring);
  const count = ring.length / 2;
  const winding = turns[count];
  /** The ring's vertices from `first` on, and then that one again. */
  const lapFrom = (first: number) =>
    Float64Array.from({ length: ring.length + 2 }, (_, k) => {
      const vertex = first + (k >> 1);
      const turn = firstTurn + turns[vertex % count] + (vertex < count ? 0 : winding);
      return k % 2 ? ring[2 * (vertex % count) + 1] : ring[2 * (vertex % count)] + 360 * turn;
    });
  if (winding === 0) return lapFrom(0).slice(0, ring.length);

  // The seam leaves from the vertex nearest to the pole, so that it crosses no edge.
  const pole = nearerPole(lapFrom(0), winding);
  let nearest = 0;
  for (let k = 1; k < count; k++) {
    if (pole * ring[2 * k + 1] > pole * ring[2 * nearest + 1]) nearest = k;
  }
  const lap = lapFrom(nearest);
  return Float64Array.from([...lap, lap[ring.length], pole, lap[0], pole]);
}

function hasLongStep(ring: Ring): boolean {
  for (let a = ring.length - 2, b = 0; b < ring.length; a = b, b += 2) {
    if (Math.abs(ring[b] - ring[a]) > 180) return true;
  }
  return false;
}

function nearerPole(path: Float64Array, winding: number): number {
  let moment = 0;
  for (let k = 2; k < path.length; k += 2) {
    moment += (path[k] - path[k - 2]) * (path[k + 1] + path[k - 1]);
  }
  return moment * winding < 0 ? -90 : 90;
}

/** The turns of 360° to add to each vertex, and to the first again, so edges go the short way. */
function turnsOf(ring: Ring): Int32Array {
  const count = ring.length / 2;
  const turns = new Int32Array(count + 1);
  for (let k = 0; k < count; k++) {
    const step = ring[2 * ((k + 1) % count)] - ring[2 * k];
    const isJump = Math.abs(step) > 180 && !isFullParallel(ring, k);
    turns[k + 1] = turns[k] - (isJump ? Math.round(Math.abs(step) / 360) * Math.sign(step) : 0);
  }
  return turns;
}

/** Whether the edge is the top or bottom of a box from -180° to 180°, and not a step across. */
function isFullParallel(ring: Ring, edge: number): boolean {
  const [before, a, b, after] = [-1, 0, 1, 2].map(
    (k) => (2 * (edge + k) + ring.length) % ring.length,
  );
  return (
    Math.abs(ring[b] - ring[a]) === 360 &&
    ring[before] === ring[a] &&
    ring[after] === ring[b] &&
    (ring[before + 1] - ring[a + 1]) * (ring[after + 1] - ring[b + 1]) > 0
  );
}
