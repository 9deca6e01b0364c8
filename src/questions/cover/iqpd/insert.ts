// Corner-occupancy insertion: the least flexible places are filled first.

import Flatbush from "flatbush";
import { norm, type Point } from "../../../geometry/rings.ts";
import { type ConvexPolygon, confine } from "./polygon.ts";

/** A place is free if no centre is nearer than this, in lattice spacings. */
const FREE_DISTANCE = 0.5;
/** A vertex is a corner if the boundary turns there by 30° or more. */
const CORNER_COSINE = Math.sqrt(3) / 2;

/** Adds centres to a lattice until there are n: in free corners, along edges, then in its gaps. */
export function insertCircles(
  polygon: ConvexPolygon,
  lattice: Point[],
  n: number,
  spacing: number,
): Point[] {
  let points = lattice;
  for (const placesOf of [corners, alongEdges]) {
    if (points.length >= n) return points;
    const free = freeOf(points, placesOf(polygon, spacing), spacing * FREE_DISTANCE);
    points = points.concat(evenly(free, n - points.length));
  }
  // The gaps of a lattice are all equally wide: each centre has six around it.
  for (let round = 0; points.length < n; round++) {
    const angle = Math.PI / 6 + (round * Math.PI) / 3;
    const reach = spacing / Math.sqrt(3);
    const gaps = evenly(lattice, n - points.length).map(({ x, y }) => ({
      x: x + reach * Math.cos(angle),
      y: y + reach * Math.sin(angle),
    }));
    points = points.concat(gaps);
  }
  return points.map(({ x, y }) => confine(polygon, x, y));
}

function corners({ edges }: ConvexPolygon): Point[] {
  return edges.filter((edge, k) => {
    const before = edges[(k || edges.length) - 1];
    return before.ux * edge.ux + before.uy * edge.uy <= CORNER_COSINE;
  });
}

function alongEdges({ edges }: ConvexPolygon, spacing: number): Point[] {
  const places: Point[] = [];
  let along = spacing / 2;
  for (const { x, y, ux, uy, length } of edges) {
    for (; along < length; along += spacing) places.push({ x: x + along * ux, y: y + along * uy });
    along -= length;
  }
  return places;
}

function freeOf(taken: Point[], places: Point[], distance: number): Point[] {
  const index = new Flatbush(taken.length);
  for (const { x, y } of taken) index.add(x, y);
  index.finish();
  const free: Point[] = [];
  for (const { x, y } of places) {
    const last = free.at(-1);
    if (last && norm(x - last.x, y - last.y) < distance) continue;
    if (index.neighbors(x, y, 1, distance).length === 0) free.push({ x, y });
  }
  return free;
}

/** Up to `count` of the items, spread over the whole list. */
function evenly<T>(items: T[], count: number): T[] {
  if (count >= items.length) return items;
  return Array.from(
    { length: count },
    (_, k) => items[Math.floor(((k + 0.5) * items.length) / count)],
  );
}
