import type { Ring, Rings } from "./rings.ts";

export interface Box {
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
}

export function boxOf(rings: Rings): Box {
  let minX = Infinity;
  let minY = Infinity;
  let maxX = -Infinity;
  let maxY = -Infinity;
  for (const ring of rings) {
    for (let k = 0; k < ring.length; k += 2) {
      minX = Math.min(minX, ring[k]);
      minY = Math.min(minY, ring[k + 1]);
      maxX = Math.max(maxX, ring[k]);
      maxY = Math.max(maxY, ring[k + 1]);
    }
  }
  return { minX, minY, maxX, maxY };
}

export function rectangle({ minX, minY, maxX, maxY }: Box): Ring {
  return Float64Array.of(minX, minY, maxX, minY, maxX, maxY, minX, maxY);
}

/** The longer side of the bounding box. */
export function extentOf(rings: Rings): number {
  const { minX, minY, maxX, maxY } = boxOf(rings);
  return Math.max(maxX - minX, maxY - minY);
}

/** The largest magnitude of a coordinate. */
export function magnitudeOf(rings: Rings): number {
  const { minX, minY, maxX, maxY } = boxOf(rings);
  return Math.max(-minX, maxX, -minY, maxY);
}

export function padded({ minX, minY, maxX, maxY }: Box, margin: number): Box {
  return { minX: minX - margin, minY: minY - margin, maxX: maxX + margin, maxY: maxY + margin };
}

export function overlapOf(a: Box, b: Box): Box {
  return {
    minX: Math.max(a.minX, b.minX),
    minY: Math.max(a.minY, b.minY),
    maxX: Math.min(a.maxX, b.maxX),
    maxY: Math.min(a.maxY, b.maxY),
  };
}
