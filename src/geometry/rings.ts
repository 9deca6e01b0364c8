/** A closed outline as x0, y0, x1, y1, …, without the first vertex repeated. */
export type Ring = Float64Array;

/**
 * A region. It lies to the left of every edge: outer rings run anticlockwise and holes clockwise.
 * Rings may touch, but never cross.
 */
export type Rings = readonly Ring[];

/** x or longitude first. */
export type Position = [number, number];

export type Transform = (x: number, y: number) => Position;

export interface Point {
  x: number;
  y: number;
}

/** Positive for an anticlockwise ring. */
export function signedArea(ring: Ring): number {
  // Measured from the first vertex, so that a large offset costs no digits.
  const x = ring[0];
  const y = ring[1];
  let twice = 0;
  for (let k = 2; k + 3 < ring.length; k += 2) {
    twice += (ring[k] - x) * (ring[k + 3] - y) - (ring[k + 1] - y) * (ring[k + 2] - x);
  }
  return twice / 2;
}

export function areaOf(rings: Rings): number {
  return rings.reduce((sum, ring) => sum + signedArea(ring), 0);
}

/** Of discs with these radii, all together. */
export function discArea(radii: Iterable<number>): number {
  let squares = 0;
  for (const radius of radii) squares += radius * radius;
  return Math.PI * squares;
}

/** Each call boxes four numbers, so what every request does to every vertex has its own loop. */
export function forEachEdge(
  rings: Rings,
  visit: (ax: number, ay: number, bx: number, by: number) => void,
): void {
  for (const ring of rings) {
    for (let a = ring.length - 2, b = 0; b < ring.length; a = b, b += 2) {
      visit(ring[a], ring[a + 1], ring[b], ring[b + 1]);
    }
  }
}

/**
 * The vertices, and points between them so that none is farther than `step` from the next; or of
 * those, one in `every`.
 */
export function pointsAlong(rings: Rings, step: number, every = 1): Point[] {
  const points: Point[] = [];
  let k = 0;
  for (const ring of rings) {
    for (let a = ring.length - 2, b = 0; b < ring.length; a = b, b += 2) {
      const dx = ring[b] - ring[a];
      const dy = ring[b + 1] - ring[a + 1];
      const parts = Math.ceil(norm(dx, dy) / step) || 0;
      for (; k < parts; k += every) {
        points.push({ x: ring[a] + (k / parts) * dx, y: ring[a + 1] + (k / parts) * dy });
      }
      k -= parts;
    }
  }
  return points;
}

export function perimeterOf(rings: Rings): number {
  let sum = 0;
  for (const ring of rings) {
    for (let a = ring.length - 2, b = 0; b < ring.length; a = b, b += 2) {
      sum += norm(ring[b] - ring[a], ring[b + 1] - ring[a + 1]);
    }
  }
  return sum;
}

/** `Math.hypot` guards against overflow, which costs ten times as much and cannot happen here. */
export function norm(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

export function countVertices(rings: Rings): number {
  return rings.reduce((sum, ring) => sum + ring.length / 2, 0);
}
