import { Corners } from "../../../geometry/corners.ts";
import { placeDiscs } from "../../../geometry/measure/scene.ts";
import { norm } from "../../../geometry/rings.ts";
import { type Disc, swellingAt } from "../../../geometry/surface.ts";
import { WORK } from "../../../geometry/work.ts";
import type { Gap } from "../../../search/gaps.ts";
import type { Task } from "../../../search/run.ts";
import { type SpillRun, stateOf } from "../problem.ts";

/** A corner of a cell, and the image of that cell's disc. Its excess is on the ground. */
export interface OpenCorner extends Gap {
  disc: Disc;
  /** About that disc's radius on the ground. */
  r: number;
  /** Of the circle; fixed ones come after the layout's own. */
  index: number;
}

/** The corners that lie beyond their rims, once the discs are smaller by a share and by `inset`. */
export function* findOpenCorners(
  run: SpillRun,
  circles: readonly Disc[],
  slack: number,
  inset: number,
): Task<OpenCorner[]> {
  const { problem } = run;
  const { centers, radii } = stateOf(circles, "");
  const discs = placeDiscs(
    { ...problem, radii: radii.map((r) => r * (1 - slack)) },
    centers,
    0,
    inset,
  );
  const corners = new Corners(problem.rings).load(discs);
  const open: OpenCorner[] = [];
  for (let index = 0; 3 * index < discs.length; index++) {
    const disc = { x: discs[3 * index], y: discs[3 * index + 1], r: discs[3 * index + 2] };
    const scale = problem.surface?.scale(disc.x, disc.y) ?? 1;
    const r = disc.r / swellingAt(problem.surface, disc.x, disc.y);
    const before = corners.work;
    corners.forEach(index, disc.r, ({ x, y }) => {
      const excess = (norm(x, y) - disc.r) / scale;
      if (excess > 0) open.push({ x: disc.x + x, y: disc.y + y, excess, disc, r, index });
    });
    run.work += corners.work - before + 2 * WORK.call;
    if (run.isPauseDue()) yield;
  }
  return open;
}

/** A circle that reaches just past an open corner, of about the radius that is wanted. */
export function circleOver(
  { random, problem }: SpillRun,
  { x, y, disc }: OpenCorner,
  wanted: number,
): Disc {
  const r = Math.max(problem.sizes.min, Math.min(problem.r, wanted));
  const width = r * swellingAt(problem.surface, x, y);
  const inwards = Math.min(1, (width * random.between(0.5, 1)) / norm(disc.x - x, disc.y - y));
  return { x: x + inwards * (disc.x - x), y: y + inwards * (disc.y - y), r };
}
