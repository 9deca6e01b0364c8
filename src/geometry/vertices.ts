import type { Position, Ring, Transform } from "./rings.ts";

/** Leaves out a vertex that repeats the one before it, the closing vertex included. */
export function ringOf(positions: readonly Position[]): Ring {
  const ring = new Float64Array(2 * positions.length);
  for (let k = 0; k < positions.length; k++) {
    ring[2 * k] = positions[k][0];
    ring[2 * k + 1] = positions[k][1];
  }
  return withoutRepeats(ring);
}

/** The same for a ring, in its own memory. */
export function withoutRepeats(ring: Ring): Ring {
  let length = 0;
  let lastX = ring[ring.length - 2];
  let lastY = ring[ring.length - 1];
  for (let k = 0; k < ring.length; k += 2) {
    if (ring[k] === lastX && ring[k + 1] === lastY) continue;
    lastX = ring[length++] = ring[k];
    lastY = ring[length++] = ring[k + 1];
  }
  return length < ring.length ? ring.subarray(0, length) : ring;
}

export function positionsOf(ring: Float64Array, transform?: Transform): Position[] {
  const positions: Position[] = [];
  for (let k = 0; k < ring.length; k += 2) {
    positions.push(transform ? transform(ring[k], ring[k + 1]) : [ring[k], ring[k + 1]]);
  }
  return positions;
}

export function reversed(ring: Ring): Ring {
  const back = new Float64Array(ring.length);
  for (let k = 0; k < ring.length; k += 2) {
    back[k] = ring[ring.length - 2 - k];
    back[k + 1] = ring[ring.length - 1 - k];
  }
  return back;
}

/** Where a ring happens to start must not steer the search. */
export function fromLeftmost(ring: Ring): Ring {
  let first = 0;
  for (let k = 2; k < ring.length; k += 2) {
    if ((ring[k] - ring[first] || ring[k + 1] - ring[first + 1]) < 0) first = k;
  }
  const turned = new Float64Array(ring.length);
  turned.set(ring.subarray(first));
  turned.set(ring.subarray(0, first), ring.length - first);
  return turned;
}

export function mapped(ring: Float64Array, transform: Transform): Float64Array {
  const image = new Float64Array(ring.length);
  for (let k = 0; k < ring.length; k += 2) {
    const point = transform(ring[k], ring[k + 1]);
    image[k] = point[0];
    image[k + 1] = point[1];
  }
  return image;
}

/** Every so many vertices of a ring, so that at most `most` are left. */
export function strided(ring: Ring, most: number): Ring {
  const stride = Math.ceil(ring.length / 2 / most);
  const length = 2 * Math.ceil(ring.length / 2 / stride);
  return stride > 1
    ? Float64Array.from({ length }, (_, k) => ring[stride * (k - (k % 2)) + (k % 2)])
    : ring;
}

export function joined(points: Float64Array, more: ArrayLike<number>): Float64Array<ArrayBuffer> {
  const all = new Float64Array(points.length + more.length);
  all.set(points);
  all.set(more, points.length);
  return all;
}

export function without(points: Float64Array, index: number): Float64Array {
  return joined(points.subarray(0, 2 * index), points.subarray(2 * index + 2));
}
