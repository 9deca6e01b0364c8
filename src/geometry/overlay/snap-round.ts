import Flatbush from "flatbush";
import { orient2d } from "robust-predicates";
import type { Position, Rings } from "../rings.ts";
import { ringOf } from "../vertices.ts";
import { Edges } from "./edges.ts";

/** Called with the work found so far, and throws once it is too much. */
export type Charge = (work: { comparisons?: number; crossings?: number }) => void;

/** A split edge costs memory as well as time. */
const COMPARISONS_PER_SPLIT = 40;

export interface Rounded {
  /** Their edges meet only at their ends, or else coincide. */
  rings: Rings;
  /** A place where edges crossed, or a ring touched itself. */
  tangle?: Position;
}

/**
 * Snap rounding (Greene and Yao; Hobby), for rings of whole numbers. A pixel is hot if it holds a
 * vertex or a crossing, and each edge is led through the centre of every hot pixel that it passes.
 * That makes no new crossing, provided that every test is exact, as it is here.
 */
export function snapRound(rings: Rings, charge: Charge): Rounded {
  if (rings.length === 0) return { rings };
  const edges = new Edges(rings);
  const { x, y, next, ring } = edges;
  const index = new Flatbush(edges.count);
  for (let e = 0; e < edges.count; e++) index.add(...edges.boxOf(e));
  index.finish();

  function edgesNear(...box: Parameters<typeof index.search>): number[] {
    const found = index.search(...box);
    charge({ comparisons: found.length });
    return found;
  }

  const stops = new Map<number, Position[]>();
  function visit(edge: number, pixelX: number, pixelY: number): void {
    if (!passes(edges, edge, pixelX, pixelY)) return;
    charge({ comparisons: COMPARISONS_PER_SPLIT });
    if (!stops.get(edge)?.push([pixelX, pixelY])) stops.set(edge, [[pixelX, pixelY]]);
  }

  const crossings = new Map<string, Position>();
  let tangle: Position | undefined;
  for (let e = 0; e < edges.count; e++) {
    for (const f of edgesNear(...edges.boxOf(e))) {
      visit(e, x[f], y[f]);
      const contact = f > e ? edges.contact(e, f) : "apart";
      if (contact === "touch" && ring[e] === ring[f]) tangle ??= edges.touchOf(e, f);
      if (contact !== "cross") continue;
      charge({ crossings: 1 });
      const pixel = crossingPixel(edges, e, f);
      crossings.set(String(pixel), pixel);
      tangle ??= pixel;
    }
  }
  for (const pixel of crossings.values()) {
    for (const edge of edgesNear(...pixel, ...pixel)) visit(edge, ...pixel);
  }

  const paths = new Map<number, Position[]>();
  for (const e of stops.keys()) paths.set(ring[e], []);
  for (let e = 0; e < edges.count; e++) {
    const path = paths.get(ring[e]);
    if (!path) continue;
    path.push([x[e], y[e]]);
    const dx = x[next[e]] - x[e];
    const dy = y[next[e]] - y[e];
    const inOrder = stops.get(e)?.sort((a, b) => dx * (a[0] - b[0]) + dy * (a[1] - b[1]));
    for (const stop of inOrder ?? []) path.push(stop);
  }
  return {
    rings: rings.map((whole, k) => {
      const path = paths.get(k);
      return path ? ringOf(path) : whole;
    }),
    tangle,
  };
}

/** Whether an edge passes a pixel between its ends. A pixel owns its left and lower sides. */
function passes({ x, y, next }: Edges, edge: number, pixelX: number, pixelY: number): boolean {
  const ax = x[edge];
  const ay = y[edge];
  const bx = x[next[edge]];
  const by = y[next[edge]];
  if ((pixelX - ax) * (pixelX - bx) > 0 || (pixelY - ay) * (pixelY - by) > 0) return false;
  if ((pixelX === ax && pixelY === ay) || (pixelX === bx && pixelY === by)) return false;
  const side = (dx: number, dy: number) => orient2d(ax, ay, bx, by, pixelX + dx, pixelY + dy);
  const lowerLeft = side(-0.5, -0.5);
  return lowerLeft === 0 || lowerLeft * side(0.5, 0.5) < 0 || side(-0.5, 0.5) * side(0.5, -0.5) < 0;
}

/** Coordinates are not negative, so whole division rounds down. */
function crossingPixel({ x, y, next }: Edges, e: number, f: number): Position {
  const step = (from: number, to: number) => [BigInt(x[to] - x[from]), BigInt(y[to] - y[from])];
  const [ex, ey] = step(e, next[e]);
  const [fx, fy] = step(f, next[f]);
  const [gapX, gapY] = step(e, f);
  const whole = ex * fy - ey * fx;
  const part = gapX * fy - gapY * fx;
  const round = (start: number, run: bigint) =>
    Number(((2n * BigInt(start) + 1n) * whole + 2n * run * part) / (2n * whole));
  return [round(x[e], ex), round(y[e], ey)];
}
