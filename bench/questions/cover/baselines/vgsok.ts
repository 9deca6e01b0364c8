// Our reimplementation of Voronoi-Glowworm Swarm Optimization-K-means (Chowdhury et al., 2021), from
// its summary in the IQPD paper. That leaves open what is clustered. Clustering the centres would
// draw them into clumps, so we take the stronger reading: K-means splits the region into n parts.

import { Delaunay } from "d3-delaunay";
import { depthFrom } from "../../../../src/questions/cover/iqpd/polygon.ts";
import { keepSide, type Points } from "../../../../test/support/oracle-edges.ts";
import type { Arena } from "./arena.ts";

const LUCIFERIN_DECAY = 0.4;
const LUCIFERIN_GAIN = 0.6;
/** The swarm is scattered again after this many rounds without a gain. */
const PATIENCE = 30;
const LEAST_GAIN = 1e-6;

export function vgsok(arena: Arena): void {
  do swarm(arena);
  while (arena.progress < 1);
}

function swarm(arena: Arena): void {
  const { n, r, kernel } = arena;
  const luciferin = new Float64Array(n);
  let worms = arena.score(arena.scatter());
  let record = worms.fitness;
  for (let stale = 0; stale < PATIENCE && arena.progress < 1; stale++) {
    // A glowworm shines with the share of its disc that it puts to use.
    for (let i = 0; i < n; i++) {
      luciferin[i] +=
        (LUCIFERIN_GAIN * kernel.areas[i]) / (Math.PI * r * r) - LUCIFERIN_DECAY * luciferin[i];
    }
    // Each flies to its cluster's mean, and a dim one flies past it.
    const means = clusterMeans(arena, worms.x);
    const pace = (i: number) => 2 - (luciferin[i] * LUCIFERIN_DECAY) / LUCIFERIN_GAIN / 2;
    worms = arena.score(worms.x.map((value, d) => value + pace(d >> 1) * (means[d] - value)));
    if (worms.fitness > record + LEAST_GAIN) [record, stale] = [worms.fitness, 0];
  }
}

/** One round of K-means over the whole region: the centroid of each Voronoi cell. */
function clusterMeans({ polygon, size }: Arena, centers: Float64Array): Float64Array {
  const voronoi = new Delaunay(centers.slice()).voronoi([0, 0, ...size]);
  const means = centers.slice();
  for (let i = 0; i < centers.length / 2; i++) {
    // Of coincident centres, only one has a cell.
    let cell: Points = voronoi.cellPolygon(i) ?? [];
    for (const edge of polygon.edges) {
      const depth = (x: number, y: number) => depthFrom(edge, x, y);
      if (cell.some((point) => depth(point[0], point[1]) < 0)) cell = keepSide(cell, depth);
    }
    means.set(centroidOf(cell), 2 * i);
  }
  return means;
}

/** Empty if the ring has no area. */
function centroidOf(ring: Points): number[] {
  let [area, x, y] = [0, 0, 0];
  ring.forEach((a, k) => {
    const b = ring[(k + 1) % ring.length];
    const cross = a[0] * b[1] - b[0] * a[1];
    area += cross;
    x += (a[0] + b[0]) * cross;
    y += (a[1] + b[1]) * cross;
  });
  return area === 0 ? [] : [x / (3 * area), y / (3 * area)];
}
