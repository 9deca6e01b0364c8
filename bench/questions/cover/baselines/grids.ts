// What people use for a full cover today: a circle on each cell of a hexagonal grid.

import { cellToLatLng, POLYGON_TO_CELLS_FLAGS, polygonToCellsExperimental } from "h3-js";
import { conformalMap } from "../../../../test/support/oracle-earth.ts";
import {
  edgesOf,
  type Point,
  type Points,
  rangeOf,
} from "../../../../test/support/oracle-edges.ts";
import { distance, encloses } from "../../../../test/support/oracle-radius.ts";
import type { Region } from "../../../harness/regions.ts";
import { coverRadiusOf } from "../../../harness/task.ts";
import { Random } from "./random.ts";

const ROW_HEIGHT = Math.sqrt(3) / 2;
/** Edges are cut to this many degrees for each metre of radius, so that they stay straight on the map. */
const LONGEST_EDGE = 1e-6;
const FINEST_H3 = 15;

/** The fewest centres among `tries` grids, turned and shifted at random. */
export function bestHexagonalGrid(
  { rings, crs }: Region,
  r: number,
  tries: number,
): [number, number][] {
  // The map never shrinks the ground, so a cover of the map is a cover of the ground.
  const map = crs === "wgs84" ? conformalMap(rings) : undefined;
  const drawn = map ? rings.map((ring) => densify(ring, LONGEST_EDGE * r).map(map.toPlane)) : rings;
  const random = new Random(1);
  const candidates = Array.from({ length: tries }, () => {
    const angle = (random.next() * Math.PI) / 3;
    const [dx, dy] = [random.next(), random.next()];
    const [cos, sin, spacing] = [Math.cos(angle), Math.sin(angle), Math.sqrt(3) * r];
    const inGrid = drawn.map((ring) =>
      ring.map(([x, y]) => [
        (x * cos + y * sin) / spacing + dx,
        (y * cos - x * sin) / spacing + dy,
      ]),
    );
    return cellsMeeting(inGrid)
      .map(([u, v]) => [(u - dx) * spacing, (v - dy) * spacing])
      .map(([u, v]) => [u * cos - v * sin, u * sin + v * cos]);
  });
  const best = candidates.reduce((a, b) => (b.length < a.length ? b : a));
  return (map ? best.map(map.toEarth) : best).map(([x, y]) => [x, y]);
}

export function coarsestH3(region: Region, r: number): { count: number; resolution: number } {
  const polygons = polygonsOf(region.rings);
  for (let resolution = 0; resolution <= FINEST_H3; resolution++) {
    const cells = polygons.flatMap((polygon) =>
      polygonToCellsExperimental(
        polygon,
        resolution,
        POLYGON_TO_CELLS_FLAGS.containmentOverlapping,
        true,
      ),
    );
    const centers = [...new Set(cells)].map((cell) => cellToLatLng(cell).toReversed());
    if (coverRadiusOf(region, centers) <= r) return { count: centers.length, resolution };
  }
  throw new Error(`No resolution of H3 covers at ${r} m`);
}

/** The centres of the cells of the unit grid that meet the region. */
function cellsMeeting(rings: Points[]): Point[] {
  const cells = new Map<number, Point>();
  const keep = (center: Point) => cells.set(center[0] + 1e6 * center[1], center);
  // Cells are convex, so a piece of edge that starts and ends in one meets no other.
  const follow = (a: Point, b: Point) => {
    const [from, to] = [nearestCenter(a), nearestCenter(b)];
    keep(from);
    if (distance(from, to) === 0 || distance(a, b) < 1e-9) return;
    const middle = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
    follow(a, middle);
    follow(middle, b);
  };
  const edges = edgesOf(rings);
  for (const [ax, ay, bx, by] of edges) follow([ax, ay], [bx, by]);

  const [minY, maxY] = rangeOf(edges.map(([, ay]) => ay));
  for (let row = Math.ceil(minY / ROW_HEIGHT); row * ROW_HEIGHT <= maxY; row++) {
    const y = row * ROW_HEIGHT;
    const crossing = edges.filter(([, ay, , by]) => ay > y !== by > y);
    if (crossing.length === 0) continue;
    const [minX, maxX] = rangeOf(crossing.flatMap(([ax, , bx]) => [ax, bx]));
    for (let x = Math.floor(minX) + (row % 2) / 2; x <= maxX; x++) {
      if (encloses(crossing, [x, y])) keep([x, y]);
    }
  }
  return [...cells.values()];
}

function nearestCenter(point: Point): Point {
  const below = Math.floor(point[1] / ROW_HEIGHT);
  const [a, b] = [below, below + 1].map((row) => [
    Math.round(point[0] - row / 2) + row / 2,
    row * ROW_HEIGHT,
  ]);
  return distance(a, point) <= distance(b, point) ? a : b;
}

function densify(ring: Points, degrees: number): Points {
  return edgesOf([ring]).flatMap(([ax, ay, end, by]) => {
    const bx = end - 360 * Math.round((end - ax) / 360);
    const parts = Math.ceil(Math.hypot(bx - ax, by - ay) / degrees);
    return Array.from({ length: parts }, (_, k) => [
      ax + ((bx - ax) * k) / parts,
      ay + ((by - ay) * k) / parts,
    ]);
  });
}

/** Each outer ring with its holes. Countries have no islands in lakes. */
function polygonsOf(rings: number[][][]): number[][][][] {
  const holds = (outer: Points, ring: Points) =>
    outer !== ring && encloses(edgesOf([outer]), ring[0]);
  return rings
    .filter((ring) => !rings.some((outer) => holds(outer, ring)))
    .map((outer) => [outer, ...rings.filter((ring) => holds(outer, ring))]);
}
