import { norm, type Point } from "../../geometry/rings.ts";
import { joined } from "../../geometry/vertices.ts";
import { confined, nearestAllowed } from "../../search/confinement.ts";
import { findGaps, type Gap, spreadOut } from "../../search/gaps.ts";
import type { Task } from "../../search/run.ts";
import { sharesOf } from "../../search/shares.ts";
import type { CoverRun } from "./problem.ts";

/** A gap that only the very rim could touch would take ever more circles to close. */
const REACH = 1 - 1e-5;
const SPARES = { leastCover: 5000, mostGrowth: 1.1 };

/**
 * Moves centres to allowed points, and adds one at each gap until there is none. Returns nothing,
 * and notes why in the run, if that cannot be done. The cells of the first `sure` centres are known to
 * have no gap, as long as those stay put.
 */
export function* repair(
  run: CoverRun,
  from: Float64Array,
  r: number,
  sure = 0,
): Task<Float64Array | undefined> {
  let centers = confined(run, from);
  const havePlace = from.subarray(0, 2 * sure).every((value, at) => value === centers[at]);
  const cleared = new Map([[run.problem.rings, new Uint8Array(havePlace ? sure : 0).fill(1)]]);
  for (;;) {
    const gaps = yield* findGaps(run, centers, r, cleared);
    if (gaps.length === 0) return centers;
    const { places, unreachable } = placesFor(run, gaps, r);
    centers = joined(centers, places);
    const count = centers.length / 2;
    if (!unreachable && count <= 2 * run.problem.maxCircles + 100) continue;
    // Any other goal goes on with a larger radius.
    if (run.problem.goal !== "count") return undefined;
    run.fail(
      unreachable ? { code: "unreachable", at: unreachable } : { code: "too-many-circles", count },
    );
    return undefined;
  }
}

/** Where to put circles that cover the widest gaps, and a gap that none can reach. */
export function placesFor(
  run: CoverRun,
  gaps: Gap[],
  r: number,
): { places: number[]; unreachable?: Point } {
  const { surface } = run.problem;
  const nearest = nearestAllowed(run);
  const places: number[] = [];
  let unreachable: Point | undefined;
  for (const gap of spreadOut(gaps, ({ x, y }) => r * (surface?.scale(x, y) ?? 1))) {
    const [x, y] = nearest(gap.x, gap.y);
    const distance = surface?.distance(x, y, gap.x, gap.y) ?? norm(x - gap.x, y - gap.y);
    if (distance < (r - run.insetAt(r)) * REACH) places.push(x, y);
    else unreachable ??= { x: gap.x, y: gap.y };
  }
  return { places, unreachable };
}

/** Exactly n centres: the first n, or all and more at the widest gaps. */
export function* withCount(
  run: CoverRun,
  from: Float64Array,
  n: number,
  r: number,
): Task<Float64Array> {
  let centers = from.slice(0, 2 * n);
  while (centers.length < 2 * n) {
    const gaps = spreadOut(yield* findGaps(run, centers, r), (gap) => Math.min(gap.excess, r) + r);
    const missing = n - centers.length / 2;
    const added = gaps.slice(0, missing).flatMap(({ x, y }) => [x, y]);
    const [x, y] = run.problem.rings[0];
    centers = joined(centers, gaps.length > 0 ? added : Array(missing).fill([x, y]).flat());
  }
  return confined(run, centers);
}

/** A full cover, made up to n centres. A few spare ones gain nothing by seeking out the widest gaps. */
export function* withSpares(
  run: CoverRun,
  cover: Float64Array,
  n: number,
  r: number,
): Task<Float64Array> {
  const count = cover.length / 2;
  if (count < SPARES.leastCover || n > SPARES.mostGrowth * count)
    return yield* withCount(run, cover, n, r);
  const spares = new Float64Array(2 * (n - count));
  for (let at = 0; at < spares.length; at += 2) {
    const beside = 2 * Math.floor((at / spares.length) * count);
    spares[at] = cover[beside] + r;
    spares[at + 1] = cover[beside + 1];
  }
  return joined(cover, confined(run, spares));
}

/** At most n centres: those whose circles have the largest shares. */
export function strongest(
  run: CoverRun,
  centers: Float64Array,
  r: number,
  n: number,
): Float64Array {
  const shares = sharesOf(run, centers, r);
  const kept = [...shares.keys()].sort((a, b) => shares[b] - shares[a]).slice(0, n);
  return new Float64Array(kept.flatMap((i) => [centers[2 * i], centers[2 * i + 1]]));
}
