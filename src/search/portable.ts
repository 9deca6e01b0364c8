import { isWide, sidesOf, twoSided } from "../geometry/map-sides.ts";
import type { Rings } from "../geometry/rings.ts";
import type { Frame } from "../geometry/surface.ts";
import type { AreaProblem } from "./area-run.ts";

/** A problem as it travels between workers. */
export type Portable<Problem extends AreaProblem> = Omit<
  Problem,
  "rings" | "allowed" | "surface" | "snap"
> & {
  rings: FlatRegion;
  /** `region` saves sending the rings twice. */
  allowed?: FlatRegion | "region";
};

export type FlatRegion =
  FlatRings | { sides: { share: FlatRings; sheet: FlatRings }[]; equator: number };

/** Two arrays, however many rings there are. */
interface FlatRings {
  coordinates: Float64Array;
  ends: Uint32Array;
}

export function toPortable<Problem extends AreaProblem>(problem: Problem): Portable<Problem> {
  const { rings, allowed, surface: _, snap: __, ...rest } = problem;
  const flat = allowed === rings ? "region" : allowed && flattenRegion(allowed);
  return { ...rest, rings: flattenRegion(rings), allowed: flat };
}

export function fromPortable<Problem extends AreaProblem>(
  portable: Portable<Problem>,
  { surface, snap }: Frame,
): Problem {
  const rings = unflattenRegion(portable.rings);
  const flat = portable.allowed;
  const allowed = flat === "region" ? rings : flat && unflattenRegion(flat);
  return { ...portable, rings, allowed, surface, snap } as unknown as Problem;
}

export function flattenRegion(region: Rings): FlatRegion {
  if (!isWide(region)) return flatten(region);
  const sides = sidesOf(region);
  return {
    sides: sides.map(({ share, sheet }) => ({ share: flatten(share), sheet: flatten(sheet) })),
    equator: sides[0].equator,
  };
}

export function unflattenRegion(flat: FlatRegion): Rings {
  if (!("sides" in flat)) return unflatten(flat);
  const sides = flat.sides.map(({ share, sheet }) => ({
    share: unflatten(share),
    sheet: unflatten(sheet),
  }));
  return twoSided(sides, flat.equator);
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
