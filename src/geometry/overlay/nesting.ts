import type { Rings } from "../rings.ts";
import { Edges } from "./edges.ts";
import { SkipList, type SkipNode } from "./skip-list.ts";

/** The winding numbers on the two sides of a ring. */
export interface Nesting {
  outside: number;
  inside: number;
}

/**
 * How the rings lie within one another; undefined if any two edges cross or touch.
 *
 * This is the sweep of Shamos and Hoey: the first contact from the left is always between edges
 * that were neighbours on the sweep line. It is exact, and O(n log n) however jagged the rings.
 */
export function nestingOf(rings: Rings): Nesting[] | undefined {
  const edges = new Edges(rings);
  const { next, previous } = edges;
  const runsRight = (edge: number) => edges.compare(edge, next[edge]) < 0;

  const line = new SkipList();
  const links = new Array<SkipNode>(edges.count);
  const nesting = new Array<Nesting>(rings.length);

  const meetsAbove = ({ value, above }: SkipNode) =>
    value >= 0 && above[0] !== undefined && edges.contact(value, above[0].value) !== "apart";

  function windingAbove(edge: number): number {
    if (edge < 0) return 0;
    const { outside, inside } = nesting[edges.ring[edge]];
    return runsRight(edge) ? Math.max(outside, inside) : Math.min(outside, inside);
  }

  // Each of the three kinds of vertex returns whether all is still apart.

  function open(vertex: number): boolean {
    const turn = edges.side(previous[vertex], vertex, next[vertex]);
    if (turn === 0) return false;
    const below = line.find(
      (edge) => edges.side(edge, next[edge], vertex) === (runsRight(edge) ? 1 : -1),
    );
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

  const order = edges.fromLeftToRight();
  for (let k = 1; k < order.length; k++) {
    if (edges.compare(order[k - 1], order[k]) === 0) return undefined;
  }
  for (let k = 0; k < order.length; k++) if (!visit(order[k])) return undefined;
  return nesting;
}
