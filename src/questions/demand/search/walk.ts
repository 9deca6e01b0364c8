import type { Position } from "../../../geometry/rings.ts";
import { WORK } from "../../../geometry/work.ts";
import type { Task } from "../../../search/run.ts";
import { distanceOn, imageError, middleOf, reachFrom } from "../ground.ts";
import { pointAt } from "../parts/chords.ts";
import { DemandLines } from "../parts/lines.ts";
import { fixedAt } from "../score.ts";
import type { DemandRun } from "./run.ts";

/**
 * Goes along the lines, and gives each circle the longest stretch that it can hold. That is the
 * best for a route that never comes back near itself. Gives up past `most` circles.
 */
export function* walk(run: DemandRun, r: number, most: number): Task<Float64Array | undefined> {
  const { demand, ground, places, shift } = run.problem;
  const lines = demand.parts.find((part) => part instanceof DemandLines);
  if (!lines) return undefined;
  const { surface, precision } = ground;
  const room = surface ? 2 * surface.outlineError + r * imageError(ground, r) : -precision / 2;
  const centers: number[] = [];
  let held: number[] = [];
  let center: Position | undefined;

  /** Moves the circle to hold one more point, if it can. */
  function takes(point: Position): boolean {
    if (center && distanceOn(ground, ...center, ...point) <= r - room) return true;
    const all = [...held, ...point];
    const moved = places.nearest(...middleOf(ground, all));
    run.work += 3 * WORK.call + all.length * WORK.glance;
    if (reachFrom(ground, moved, all) > r - room) return false;
    center = moved;
    return true;
  }

  function beginAt(point: Position): boolean {
    if (center && !takes(point)) {
      centers.push(...center);
      [held, center] = [[], undefined];
    }
    const isHeld = takes(point);
    held.push(...point);
    return isHeld;
  }

  for (const [start, end] of lines.split(fixedAt(run.problem, r)).missed) {
    const segment = { ax: start[0], ay: start[1], bx: end[0], by: end[1] };
    if (!beginAt(start)) return undefined;
    for (let reached = 0; !takes(end); ) {
      for (let beyond = 1, step = 0; step < (surface || shift ? 30 : 54); step++) {
        const middle = (reached + beyond) / 2;
        if (takes(pointAt(segment, middle))) reached = middle;
        else beyond = middle;
      }
      centers.push(...(center as Position));
      [held, center] = [[], undefined];
      if (!beginAt(pointAt(segment, reached)) || centers.length / 2 >= most) return undefined;
      if (run.isPauseDue()) yield;
    }
    held.push(...end);
  }
  const all = Float64Array.from([...centers, ...(center ?? [])]);
  return all.length / 2 <= most ? all : undefined;
}
