import { orient2d } from "robust-predicates";
import type { Position, Rings } from "../rings.ts";
import { withoutRepeats } from "../vertices.ts";
import { EdgeIndex } from "./edge-index.ts";
import { Edges } from "./edges.ts";

/** Called with the work found so far, and throws once it is too much. */
export type Charge = (comparisons: number, crossings?: number) => void;

/** A split edge costs memory as well as time. */
const COMPARISONS_PER_SPLIT = 40;

export interface Rounded {
  /** Their edges meet only at their ends, or else coincide. */
  rings: Rings;
  /** The first place where edges crossed, or a ring touched itself. */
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
  const index = new EdgeIndex(edges);

  const stops = new Map<number, Position[]>();
  function visit(edge: number, pixelX: number, pixelY: number): void {
    if (!passes(edges, edge, pixelX, pixelY)) return;
    charge(COMPARISONS_PER_SPLIT);
    if (!stops.get(edge)?.push([pixelX, pixelY])) stops.set(edge, [[pixelX, pixelY]]);
  }

  const crossings = new Map<string, Position>();
  let tangle: Position | undefined;
  let tangledEdge = Infinity;
  function noteTangle(edge: number, at: Position): void {
    if (edge < tangledEdge) [tangledEdge, tangle] = [edge, at];
  }

  index.forEachPair((e, f) => {
    charge(2);
    // No edge passes its own end, and few pairs are not such neighbours.
    if (next[e] !== f) visit(e, x[f], y[f]);
    if (next[f] !== e) visit(f, x[e], y[e]);
    const contact = edges.contact(e, f);
    if (contact === "touch" && ring[e] === ring[f]) noteTangle(e, edges.touchOf(e, f));
    if (contact !== "cross") return;
    charge(0, 1);
    const pixel = crossingPixel(edges, e, f);
    crossings.set(String(pixel), pixel);
    noteTangle(e, pixel);
  });
  for (const pixel of crossings.values()) {
    index.forEachAt(...pixel, (edge) => {
      charge(1);
      visit(edge, ...pixel);
    });
  }

  const split = new Set(Array.from(stops.keys(), (edge) => ring[edge]));
  let end = 0;
  return {
    rings: rings.map((whole, k) => {
      end += whole.length / 2;
      return split.has(k) ? ledThrough(stops, edges, end - whole.length / 2, end) : whole;
    }),
    tangle,
  };
}

/** The ring of the edges from `first` up to `end`, with their stops. */
function ledThrough(stops: Map<number, Position[]>, edges: Edges, first: number, end: number) {
  const { x, y, next } = edges;
  const path: number[] = [];
  for (let e = first; e < end; e++) {
    path.push(x[e], y[e]);
    const own = stops.get(e);
    if (!own) continue;
    const dx = x[next[e]] - x[e];
    const dy = y[next[e]] - y[e];
    own.sort((a, b) => dx * (a[0] - b[0]) + dy * (a[1] - b[1]));
    for (const stop of own) path.push(stop[0], stop[1]);
  }
  return withoutRepeats(new Float64Array(path));
}

/** Whether an edge passes a pixel between its ends. A pixel owns its left and lower sides. */
function passes({ x, y, next }: Edges, edge: number, pixelX: number, pixelY: number): boolean {
  const ax = x[edge];
  const ay = y[edge];
  const bx = x[next[edge]];
  const by = y[next[edge]];
  if ((pixelX - ax) * (pixelX - bx) > 0 || (pixelY - ay) * (pixelY - by) > 0) return false;
  if ((pixelX === ax && pixelY === ay) || (pixelX === bx && pixelY === by)) return false;
  const left = pixelX - 0.5;
  const right = pixelX + 0.5;
  const lowerLeft = orient2d(ax, ay, bx, by, left, pixelY - 0.5);
  return (
    lowerLeft === 0 ||
    lowerLeft * orient2d(ax, ay, bx, by, right, pixelY + 0.5) < 0 ||
    orient2d(ax, ay, bx, by, left, pixelY + 0.5) * orient2d(ax, ay, bx, by, right, pixelY - 0.5) < 0
  );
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
