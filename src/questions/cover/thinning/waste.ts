import { HEXAGON_AREA } from "../../../geometry/hexagon.ts";
import type { AreaRun } from "../../../search/area-run.ts";
import { sharesOf } from "../../../search/shares.ts";
import type { Draft } from "../springs/tighten.ts";

// What thinning will make of a grid. Its effort is its work for each circle of lasting waste.

/** Many zones have many borders, whose circles stand still until these have drifted for so long. */
const DRIFTING_WORK = 240_000;

/** A cover's circles at one radius: the hexagons that the region holds, and the waste that would last. */
export interface Census {
  r: number;
  useful: number;
  waste: number;
}

/** Of a grid that has been thinned with so much effort. */
export function censusOf(run: AreaRun, { centers, r }: Draft, effort: number): Census {
  const count = centers.length / 2;
  const shares = sharesOf(run, centers, r);
  const useful = Math.min(count, shares.reduce((sum, share) => sum + share, 0) / HEXAGON_AREA);
  return { r, useful, waste: (count - useful) / wasteAfter(effort) };
}

/** A grid's waste against what lasts. It falls much alike on every coast, and at every scale. */
export function wasteAfter(effort: number): number {
  return 1 + 1.3 / (1 + (effort / 350) ** 1.6);
}

/** The work that a lane and its hands each need for an effort. */
export function workFor({ team }: AreaRun, { waste }: Census, effort: number): number {
  const work = effort * Math.max(1, waste);
  return Math.max(work / (1 + team.hands), Math.min(work / 2, DRIFTING_WORK));
}
