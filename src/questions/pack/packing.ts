import type { State } from "../../search/layout.ts";

/** Circles, which may overlap. */
export interface Packing {
  centers: Float64Array;
  radii: Float64Array;
  /** The radius that the others are in proportion to, and that fixed circles without one share. */
  r: number;
}

export function equalCircles(centers: Float64Array, r: number): Packing {
  return { centers, radii: new Float64Array(centers.length / 2).fill(r), r };
}

export function noCircles(r: number): Packing {
  return equalCircles(new Float64Array(0), r);
}

export function packingOf({ centers, radii, r }: State): Packing {
  return radii ? { centers, radii, r } : equalCircles(centers, r);
}

export function isEven(radii: Float64Array): boolean {
  return radii.every((radius) => radius === radii[0]);
}

export function largestFirst(radii: Iterable<number>): Float64Array {
  return Float64Array.from(radii).sort().reverse();
}

export function scaledTo({ centers, radii, r: from }: Packing, r: number): Packing {
  return { centers, radii: radii.map((radius) => (radius / from) * r), r };
}

export function withCircles(a: Packing, b: Pick<Packing, "centers" | "radii">): Packing {
  const join = (first: Float64Array, second: Float64Array) => {
    const both = new Float64Array(first.length + second.length);
    both.set(first);
    both.set(second, first.length);
    return both;
  };
  return { centers: join(a.centers, b.centers), radii: join(a.radii, b.radii), r: a.r };
}

/** The circles with these indices, in their order. */
export function circlesAt({ centers, radii, r }: Packing, indices: number[]): Packing {
  return {
    centers: new Float64Array(2 * indices.length).map(
      (_, k) => centers[2 * indices[k >> 1] + (k & 1)],
    ),
    radii: new Float64Array(indices.length).map((_, k) => radii[indices[k]]),
    r,
  };
}

export function withoutCircles(packing: Packing, isDropped: (index: number) => boolean): Packing {
  return circlesAt(
    packing,
    [...packing.radii.keys()].filter((index) => !isDropped(index)),
  );
}

/** For each of `radii`, an index of its own at which `list` has that radius, or else -1. */
export function placesIn(list: ArrayLike<number>, radii: Float64Array): number[] {
  const free = new Map<number, number[]>();
  for (let index = list.length - 1; index >= 0; index--) {
    if (!free.get(list[index])?.push(index)) free.set(list[index], [index]);
  }
  return Array.from(radii, (radius) => free.get(radius)?.pop() ?? -1);
}

/** Those of `radii` that a packing has no circle for. */
export function lackedBy(packing: Packing, radii: Float64Array): Float64Array {
  const places = placesIn(packing.radii, radii);
  return radii.filter((_, index) => places[index] < 0);
}
