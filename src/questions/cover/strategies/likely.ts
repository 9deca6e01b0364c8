// Guesses at an answer, from a region's area and its outline. A search starts from them.
import { HEXAGON_AREA } from "../../../geometry/hexagon.ts";
import { leastRoot } from "../../../geometry/measure/root.ts";
import { norm } from "../../../geometry/rings.ts";
import { chordsOf } from "../../../search/samples.ts";
import { estimateCount } from "../bounds.ts";
import { areaInHexagon } from "../hexagon-bound.ts";
import type { CoverRun } from "../problem.ts";

/** Past this target, even specks must be covered, and thinning a full cover beats spreading. */
export const NEARLY_FULL = 0.998;
/** In radii: how far a covering grid reaches past the outline, on average. */
const BAND = 0.7;
/** A swept layout takes `circles` more for each radius of coast, times its target to a power. */
const COAST = { circles: 0.13, power: 11 };

/** The radius at which n hexagons fill the region and a band around it. */
export function likelyGridRadius({ problem, domain }: CoverRun): number {
  const band = (BAND * domain.perimeter) / domain.maxScale;
  return radiusFor(problem.n, problem.area / HEXAGON_AREA, band / HEXAGON_AREA);
}

/** How many circles a sweep will need to cover the share `target`. */
export function likelySweptCount(run: CoverRun): number {
  const { r, target } = run.problem;
  const inland = (estimateCount(run.problem) * Math.PI) / (target * hexagonFor(target));
  return Math.ceil(inland + coastOf(run, r) / r);
}

/** The radius that a sweep will need for it. */
export function likelySweptRadius(run: CoverRun): number {
  const { n, area, target } = run.problem;
  const inland = area / hexagonFor(target);
  return radiusFor(n, inland, coastOf(run, Math.sqrt(inland / n)));
}

/** Solves n = inland ÷ r² + coast ÷ r. */
function radiusFor(n: number, inland: number, coast: number): number {
  return (coast + Math.sqrt(coast ** 2 + 4 * n * inland)) / (2 * n);
}

/** The area of the regular hexagon of which a unit disc covers a share. */
function hexagonFor(share: number): number {
  return leastRoot((area) => areaInHexagon(1, area) / area - share, Math.PI / share, Infinity);
}

/** The circles that the coast takes, times their radius. Bends much smaller than that cost none. */
function coastOf(run: CoverRun, r: number): number {
  const { surface, target } = run.problem;
  let length = 0;
  for (const [a, b] of chordsOf(run, r)) {
    length += norm(b.x - a.x, b.y - a.y) / (surface?.scale(a.x, a.y) ?? 1);
  }
  return COAST.circles * target ** COAST.power * length;
}
