import type { Rings } from "../../geometry/rings.ts";
import type { Frame } from "../../geometry/surface.ts";
import type { AreaProblem } from "../../search/area-run.ts";

/** A problem as it travels between workers. */
export type Portable<Problem extends AreaProblem> = Omit<
  Problem,
  "rings" | "allowed" | "surface" | "snap"
> & {
  rings: FlatRings;
  /** `region` saves sending the rings twice. */
  allowed?: FlatRings | "region";
};

/** Two arrays, however many rings there are. */
interface FlatRings {
  coordinates: Float64Array;
  ends: Uint32Array;
}

export function toPortable<Problem extends AreaProblem>(problem: Problem): Portable<Problem> {
  const { rings, allowed, surface: _, snap: __, ...rest } = problem;
  const flat = allowed === rings ? "region" : allowed && flatten(allowed);
  return { ...rest, rings: flatten(rings), allowed: flat };
}

export function fromPortable<Problem extends AreaProblem>(
  portable: Portable<Problem>,
  { surface, snap }: Frame,
): Problem {
  const rings = unflatten(portable.rings);
  const flat = portable.allowed;
  const allowed = flat === "region" ? rings : flat && unflatten(flat);
  return { ...portable, rings, allowed, surface, snap } as unknown as Problem;
}

function flatten(rings: Rings): FlatRings {
  const coordinates = new Float64Array(rings.reduce((sum, ring) => sum + ring.length, 0));
  let end = 0;
  const ends = Uint32Array.from(rings, (ring) => {
    coordinates.set(ring, end);
    end += ring.length;
    return end;
  });
  return { coordinates, ends };
}

function unflatten({ coordinates, ends }: FlatRings): Rings {
  return Array.from(ends, (end, index) => coordinates.subarray(ends[index - 1] ?? 0, end));
}
