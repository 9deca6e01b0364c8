import { DiscTree } from "../../geometry/disc-tree.ts";
import { outerRadius } from "../../geometry/measure/scene.ts";
import { norm } from "../../geometry/rings.ts";
import { swellingAt } from "../../geometry/surface.ts";
import { Container } from "./container.ts";
import { Footprints } from "./footprints.ts";
import { type Packing, scaledTo } from "./packing.ts";
import type { Rules } from "./problem.ts";

/** A circle that comes too near to another, or to the outline. */
export interface Overlap {
  circle: number;
  /** Fixed circles follow the packing's own. Absent for the outline. */
  other?: number;
  /** By how much, on the plane. */
  depth: number;
}

/** In precisions: doubles cannot write most exact fits, such as five circles of 0.1 across 1. */
const LAST_DIGITS = 3;
const MAX_SHRINKS = 40;
/** On a map a cut is only nearly right. Above a share of the radius, only part of it is taken. */
const ROUGH = { above: 1e-7, taken: 0.9 };

/** The padding under which a packing counts as valid. */
export function toleranceOf({ surface, precision }: Rules): number {
  return surface ? precision : -LAST_DIGITS * precision;
}

export function isValidPacking(
  rules: Rules,
  packing: Packing,
  padding = toleranceOf(rules),
): boolean {
  return overlapsOf(rules, packing, padding).next().done === true;
}

/** Each circle's worst overlap with another, and its overlap with the outline. */
export function* overlapsOf(rules: Rules, packing: Packing, padding: number): Generator<Overlap> {
  const { centers, radii } = packing;
  const { surface, gap } = rules;
  const footprints = new Footprints(rules, padding);
  const container = new Container(rules.container);
  const bodies = footprints.bodies(packing);
  const tree = new DiscTree().build(bodies);
  for (let circle = 0; circle < radii.length; circle++) {
    const [x, y] = [bodies[3 * circle], bodies[3 * circle + 1]];
    const other = tree.nearest(x, y, circle);
    if (other >= 0) {
      const apart = norm(bodies[3 * other] - x, bodies[3 * other + 1] - y);
      const depth = bodies[3 * circle + 2] + bodies[3 * other + 2] - apart;
      if (!(depth <= 0)) yield { circle, other, depth };
    }
    const [atX, atY] = [centers[2 * circle], centers[2 * circle + 1]];
    // Past the horizon no overlap would be seen, so that counts as one with itself.
    const beyond =
      outerRadius(rules, radii[circle] + gap / 2) - (surface?.toHorizon?.(atX, atY) ?? Infinity);
    if (beyond > 0)
      yield { circle, other: circle, depth: 2 * beyond * swellingAt(surface, atX, atY) };
    const base = footprints.base(atX, atY, radii[circle]);
    const depth = base.r - container.depth(base.x, base.y, base.r);
    if (!(depth <= 0)) yield { circle, depth };
  }
}

/**
 * The same centres, with the radii scaled down until nothing overlaps. Undefined if no radius is
 * that small. A packing that is valid as it stands is kept.
 */
export function shrunkToFit(
  rules: Rules,
  packing: Packing,
  tolerance = toleranceOf(rules),
): Packing | undefined {
  const { surface, precision } = rules;
  let shrunk =
    packing.r > (surface?.maxRadius ?? Infinity)
      ? scaledTo(packing, surface?.maxRadius ?? 0)
      : packing;
  for (let round = 0; round < MAX_SHRINKS; round++) {
    let cut = 0;
    for (const overlap of overlapsOf(rules, shrunk, tolerance)) {
      // The cut leaves a little to spare, so that no arithmetic finds an overlap.
      const depth =
        groundDepth(rules, shrunk, overlap) + 2 * (2 * precision - Math.min(0, tolerance));
      cut = Math.max(cut, depth / growthOf(rules, shrunk, overlap));
    }
    if (cut === 0) return shrunk;
    const isRough = surface && cut > ROUGH.above * shrunk.r;
    const r = isRough ? Math.max(shrunk.r - ROUGH.taken * cut, shrunk.r / 4) : shrunk.r - cut;
    if (!(r > precision && cut < Infinity)) return undefined;
    shrunk = scaledTo(packing, r);
  }
  return undefined;
}

export function groundDepth(
  { surface }: Rules,
  { centers }: Packing,
  { circle, depth }: Overlap,
): number {
  return depth / (surface?.scale(centers[2 * circle], centers[2 * circle + 1]) ?? 1);
}

/** How fast an overlap grows with the packing's radius. */
function growthOf(
  { fixed, isWhole }: Rules,
  { radii, r }: Packing,
  { circle, other }: Overlap,
): number {
  const own = radii[circle] / r;
  if (other === undefined) return isWhole ? own : 0;
  return (
    own +
    (other < radii.length ? radii[other] / r : Number(fixed[3 * (other - radii.length) + 2] === 0))
  );
}
