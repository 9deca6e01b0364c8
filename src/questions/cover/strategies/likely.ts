// Guesses at an answer, from a region's area and its outline. A search starts from them.
import { HEXAGON_AREA } from "../../../geometry/hexagon.ts";
import { leastRoot } from "../../../geometry/measure/root.ts";
import { norm } from "../../../geometry/rings.ts";
import { chordsOf } from "../../../search/samples.ts";
import { isRagged } from "../../../search/sweep.ts";
import { estimateCount } from "../bounds.ts";
import { areaInHexagon } from "../hexagon-bound.ts";
import type { CoverRun } from "../problem.ts";

/**
 * The circles that each radius of outline takes: in a repaired grid, along straight sides or a ragged
 * coast; and in a swept layout, where they fall with a power of the target.
 */
const COAST = { straight: 0.27, ragged: 0.45, swept: 0.13, power: 11 };
const MOST_CHORDS = 20_000;
/** In radii. */
const THIN_STRIP = 0.002;

/** The radius at which a covering grid has n circles. */
export function likelyGridRadius(run: CoverRun): number {
  return likelyRadius(
    run,
    HEXAGON_AREA,
    isRagged(run.problem.rings) ? COAST.ragged : COAST.straight,
  );
}

/** How many circles a sweep will need to cover the share `target`. */
export function likelySweptCount(run: CoverRun): number {
  const { r, target } = run.problem;
  const inland = (estimateCount(run.problem) * Math.PI) / (target * hexagonFor(target));
  return Math.ceil(inland + (sweptCoast(target) * coastOf(run, r)) / r);
}

/** The radius that a sweep will need for it. */
export function likelySweptRadius(run: CoverRun): number {
  const { target } = run.problem;
  return likelyRadius(run, hexagonFor(target), sweptCoast(target));
}

/**
 * Whether what may stay bare is only a thin strip along the coast. Even specks must then be covered,
 * and thinning a full cover beats spreading.
 */
export function isNearlyFull(run: CoverRun, r: number): boolean {
  const { area, target } = run.problem;
  return (1 - target) * area < THIN_STRIP * r * coastOf(run, r);
}

/** Solves n = inland ÷ r² + coast ÷ r, for circles that each have a hexagon of so many squared radii. */
function likelyRadius(run: CoverRun, hexagon: number, perCoast: number): number {
  const { n, area } = run.problem;
  const inland = area / hexagon;
  const coast = perCoast * coastOf(run, Math.sqrt(inland / n));
  return (coast + Math.sqrt(coast ** 2 + 4 * n * inland)) / (2 * n);
}

/** The area of the regular hexagon of which a unit disc covers a share. */
function hexagonFor(share: number): number {
  return leastRoot((area) => areaInHexagon(1, area) / area - share, Math.PI / share, Infinity);
}

function sweptCoast(target: number): number {
  return COAST.swept * target ** COAST.power;
}

/** The length of the outline on the ground, without bends much smaller than `r`. */
function coastOf(run: CoverRun, r: number): number {
  const { problem, domain } = run;
  let length = 0;
  for (const [a, b] of chordsOf(run, Math.max(r, domain.perimeter / MOST_CHORDS))) {
    length += norm(b.x - a.x, b.y - a.y) / (problem.surface?.scale(a.x, a.y) ?? 1);
  }
  return length;
}
