import type { Rings } from "../rings.ts";
import { Edges } from "./edges.ts";
import { SkipList, type SkipNode } from "./skip-list.ts";

/** The winding numbers on the two sides of a ring. */
export interface Nesting {
  outside: number;
  inside: number;
}

/**
 * How the rings lie within one another; undefined if any two edges cross or touch, except where two
 * rings share a vertex and stay on their own sides.
 *
 * This is the sweep of Shamos and Hoey: the first contact from the left is always between edges
 * that were neighbours on the sweep line. It is exact, and O(n log n) however jagged the rings.
 */
export function nestingOf(rings: Rings): Nesting[] | undefined {
  const edges = new Edges(rings);
  const { next, previous } = edges;
  const runsRight = (edge: number) => edges.runsRight[edge] === 1;

  const line = new SkipList();
  const links = new Array<SkipNode>(edges.count);
  const nesting = new Array<Nesting>(rings.length);

  const isEndOf = (edge: number, vertex: number) =>
    edges.compare(edge, vertex) === 0 || edges.compare(next[edge], vertex) === 0;

  function meetsAbove({ value: e, above }: SkipNode): boolean {
    if (e < 0 || above[0] === undefined) return false;
    const f = above[0].value;
    return edges.contact(e, f) !== "apart" && !isEndOf(e, f) && !isEndOf(e, next[f]);
  }

  function windingAbove(edge: number): number {
    if (edge < 0) return 0;
    const { outside, inside } = nesting[edges.ring[edge]];
    return runsRight(edge) ? Math.max(outside, inside) : Math.min(outside, inside);
  }

  // Each of the three kinds of vertex returns whether all is still apart.

  function open(vertex: number): boolean {
    const turn = edges.side(previous[vertex], vertex, next[vertex]);
    if (turn === 0) return false;
    const below = line.find((edge) => {
      const side =
        edges.side(edge, next[edge], vertex) || edges.side(edge, next[edge], next[vertex]);
      return side === (runsRight(edge) ? 1 : -1);
    });
    // At a ring's leftmost vertex, the turn is its orientation.
    const outside = windingAbove(below.value);
    nesting[edges.ring[vertex]] ??= { outside, inside: outside + turn };

    const lower = turn > 0 ? vertex : previous[vertex];
    const upper = turn > 0 ? previous[vertex] : vertex;
    links[lower] = line.insertAbove(below, lower);
    links[upper] = line.insertAbove(links[lower], upper);
    return !meetsAbove(below) && !meetsAbove(links[upper]);
  }

  function pass(ending: number, starting: number): boolean {
    const link = links[ending];
    link.value = starting;
    links[starting] = link;
    return !meetsAbove(link) && !meetsAbove(link.below[0]);
  }

  function close(vertex: number): boolean {
    if (edges.side(previous[vertex], vertex, next[vertex]) === 0) return false;
    line.remove(links[previous[vertex]]);
    line.remove(links[vertex]);
    return !meetsAbove(links[vertex].below[0]);
  }

  function visit(vertex: number): boolean {
    const arriving = previous[vertex];
    if (runsRight(arriving)) return runsRight(vertex) ? pass(arriving, vertex) : close(vertex);
    return runsRight(vertex) ? open(vertex) : pass(vertex, arriving);
  }

  const order = sweepOrder(edges);
  return order?.every(visit) ? nesting : undefined;
}

/** The vertices from left to right; undefined if rings do more at one than touch another. */
function sweepOrder(edges: Edges): Int32Array | undefined {
  const { next, previous, ring, runsRight } = edges;
  const order = edges.fromLeftToRight();
  const opens = (vertex: number) => runsRight[vertex] > runsRight[previous[vertex]];

  for (let k = 1; k < order.length; k++) {
    const a = order[k - 1];
    const b = order[k];
    if (edges.compare(a, b) !== 0) continue;
    if (ring[a] === ring[b] || (k > 1 && edges.compare(order[k - 2], b) === 0)) return undefined;
    const side = sideOfCorner(edges, b, next[a]);
    if (side * sideOfCorner(edges, b, previous[a]) <= 0) return undefined;
    // A corner that opens must find the other's edges on the sweep line, unless it holds them.
    const isWithin = side === edges.side(previous[b], b, next[b]);
    if (opens(a) && (!opens(b) || isWithin)) order.set([b, a], k - 1);
  }
  return order;
}

/** As `Edges.side`, for the two rays from a vertex along its edges. */
function sideOfCorner(edges: Edges, corner: number, vertex: number): number {
  const [before, after] = [edges.previous[corner], edges.next[corner]];
  const sides = [edges.side(before, corner, vertex), edges.side(corner, after, vertex)];
  return edges.side(before, corner, after) > 0 ? Math.min(...sides) : Math.max(...sides);
}
