// The virtual forces: circles are elastic discs of unit mass that push with the area they overlap.

import type { IqpdParameters } from "../../../contract/iqpd.ts";
import { depthFrom, footOn } from "./polygon.ts";
import { type CircleSystem, MAX_MOVE } from "./system.ts";

/** Lets the circles move, from rest, until friction has stopped them. Yields after each step. */
export function* equilibrate(system: CircleSystem, parameters: IqpdParameters): Generator<void> {
  const velocities = new Float64Array(2 * system.n);
  let before = 0;
  for (let step = 0; step < parameters.maxIterations; step++) {
    const moved = advance(system, velocities, parameters);
    yield;
    // The first moves from rest are small too, but growing.
    if (moved < parameters.tolerance && moved <= before) return;
    before = moved;
  }
}

/** One step of semi-implicit Euler. Returns the longest move. */
function advance(
  system: CircleSystem,
  velocities: Float64Array,
  { timeStep, friction }: IqpdParameters,
): number {
  const { forces } = system;
  const topSpeed = MAX_MOVE / timeStep;
  system.repel(lensArea);
  let longest = 0;
  for (let i = 0; i < system.n; i++) {
    if (system.overflow(i) > 0) pushFromBoundary(system, i);
    for (let k = 2 * i; k < 2 * i + 2; k++) {
      const velocity = velocities[k] + (forces[k] - friction * velocities[k]) * timeStep;
      velocities[k] = Math.max(-topSpeed, Math.min(topSpeed, velocity));
    }
    const moved = system.move(i, velocities[2 * i] * timeStep, velocities[2 * i + 1] * timeStep);
    longest = Math.max(longest, moved);
  }
  return longest;
}

function pushFromBoundary({ polygon, centers, forces, radius }: CircleSystem, i: number): void {
  const x = centers[2 * i];
  const y = centers[2 * i + 1];
  for (const edge of polygon.edges) {
    const depth = depthFrom(edge, x, y);
    if (depth >= radius) continue;
    // An edge pushes with its share of the chord, so cutting it in two changes nothing.
    const half = Math.sqrt(radius * radius - depth * depth);
    const foot = footOn(edge, x, y);
    const touched = Math.min(edge.length, foot + half) - Math.max(0, foot - half);
    if (!(touched > 0)) continue;
    const push = (segmentArea(depth, radius) * touched) / (2 * half);
    forces[2 * i] -= push * edge.uy;
    forces[2 * i + 1] += push * edge.ux;
  }
}

/** r²(θ − sin θ), the overlap of two equal discs. */
function lensArea(distance: number, radius: number): number {
  return 2 * segmentArea(distance / 2, radius);
}

/** The part of a disc beyond a line at distance `depth` from its centre. */
function segmentArea(depth: number, radius: number): number {
  const cosine = Math.min(1, depth / radius);
  return radius * radius * (Math.acos(cosine) - cosine * Math.sqrt(1 - cosine * cosine));
}
