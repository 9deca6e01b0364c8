import { norm, type Point } from "../geometry/rings.ts";
import type { Patch } from "./patch.ts";
import type { Random } from "./random.ts";

/** A change to a few circles. */
export interface Move {
  /** Where it happens; nowhere in particular if the whole layout takes part. */
  foci: Point[];
  /** Makes it, in the centres of a patch cut around the foci. */
  apply(patch: Patch): void;
}

/** One circle goes to another place. */
export function relocation(centers: Float64Array, index: number, to: Point): Move {
  return {
    foci: [centerOf(centers, index), to],
    apply: (patch) => place(patch, index, to),
  };
}

/** Many circles that cover nothing go to as many places at once. */
export function redeployment(indices: number[], places: Point[]): Move {
  return {
    foci: [],
    apply({ centers }) {
      places.slice(0, indices.length).forEach(({ x, y }, k) => {
        centers.set([x, y], 2 * indices[k]);
      });
    },
  };
}

/** Two circles, of unequal radii, change places. */
export function swap(centers: Float64Array, index: number, other: number): Move {
  const foci = [centerOf(centers, index), centerOf(centers, other)];
  return {
    foci,
    apply(patch) {
      place(patch, index, foci[1]);
      place(patch, other, foci[0]);
    },
  };
}

/** The circles within a few steps of a point each move by a part of a step. */
export function shake(random: Random, focus: Point, step: number): Move {
  const size = step * random.between(0.2, 0.6);
  const reach = step * random.between(1, 5);
  return {
    foci: [focus],
    apply({ centers }) {
      for (let at = 0; at < centers.length; at += 2) {
        if (norm(centers[at] - focus.x, centers[at + 1] - focus.y) > reach) continue;
        centers[at] += size * random.between(-1, 1);
        centers[at + 1] += size * random.between(-1, 1);
      }
    },
  };
}

export function centerOf(centers: Float64Array, index: number): Point {
  return { x: centers[2 * index], y: centers[2 * index + 1] };
}

function place({ centers, members }: Patch, index: number, { x, y }: Point): void {
  centers.set([x, y], 2 * members.indexOf(index));
}

export function nearestTo(centers: Float64Array, { x, y }: Point): number {
  const distance = (i: number): number => norm(centers[2 * i] - x, centers[2 * i + 1] - y);
  let nearest = 0;
  for (let i = 1; 2 * i < centers.length; i++) if (distance(i) < distance(nearest)) nearest = i;
  return nearest;
}
