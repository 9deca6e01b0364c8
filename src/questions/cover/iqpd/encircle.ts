// Stage 3, boundary encirclement: each circle that overflows is pushed inwards, drawn along the
// boundary towards its nearest encircling point, and kept off its neighbours.

import type { IqpdParameters } from "../../../contract/iqpd.ts";
import { norm, perimeterOf } from "../../../geometry/rings.ts";
import { depthFrom, footOn } from "./polygon.ts";
import type { CircleSystem } from "./system.ts";

export function* encircle(system: CircleSystem, parameters: IqpdParameters): Generator<void> {
  const { edges, ring } = system.polygon;
  const perimeter = perimeterOf([ring]);
  const counts = edges.map(({ length }) =>
    Math.max(1, Math.floor((system.n * length) / perimeter)),
  );
  const penalty = (distance: number) => parameters.overlapPenalty * (2 - distance);
  // The inward push fades as a circle comes in, and the pull along the boundary does not. So a
  // circle counts as back once that push alone would move it less than the tolerance.
  const push = parameters.learningRate * parameters.boundaryPenalty;
  const retrieved = push > 0 ? parameters.tolerance / push : 0;
  for (let step = 0; step < parameters.maxIterations; step++) {
    system.repel(penalty);
    let longest = 0;
    for (let i = 0; i < system.n; i++) {
      if (system.overflow(i) <= retrieved) continue;
      longest = Math.max(longest, retrieve(system, i, counts, parameters));
    }
    yield;
    if (longest < parameters.tolerance) return;
  }
}

/** Moves one overflowing circle. `counts` holds the number of encircling points on each edge. */
function retrieve(
  system: CircleSystem,
  i: number,
  counts: number[],
  { boundaryOffset, boundaryAttraction, boundaryPenalty, learningRate }: IqpdParameters,
): number {
  const { edges } = system.polygon;
  const x = system.centers[2 * i];
  const y = system.centers[2 * i + 1];
  let wall = edges[0];
  let [towardsX, towardsY, least] = [0, 0, Infinity];
  for (let j = 0; j < edges.length; j++) {
    const edge = edges[j];
    if (depthFrom(edge, x, y) < depthFrom(wall, x, y)) wall = edge;
    // An edge's points are evenly spaced, so its nearest one needs no search.
    const gap = edge.length / counts[j];
    const index = Math.max(0, Math.min(counts[j] - 1, Math.floor(footOn(edge, x, y) / gap)));
    const along = (index + 0.5) * gap;
    const dx = edge.x + along * edge.ux - boundaryOffset * edge.uy - x;
    const dy = edge.y + along * edge.uy + boundaryOffset * edge.ux - y;
    if (norm(dx, dy) < least) [towardsX, towardsY, least] = [dx, dy, norm(dx, dy)];
  }
  system.work += 0.02 * edges.length;

  const normal = boundaryPenalty * (1 - depthFrom(wall, x, y));
  const tangential = boundaryAttraction * (towardsX * wall.ux + towardsY * wall.uy);
  // All three terms are forces, so they are added; the paper prints a minus.
  return system.move(
    i,
    learningRate * (system.forces[2 * i] - normal * wall.uy + tangential * wall.ux),
    learningRate * (system.forces[2 * i + 1] + normal * wall.ux + tangential * wall.uy),
  );
}
