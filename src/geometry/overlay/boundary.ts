import type { Position, Rings } from "../rings.ts";
import { Edges } from "./edges.ts";
import { SkipList, type SkipNode } from "./skip-list.ts";

/** One or more coinciding edges, from their left vertex to their right one. */
interface Strand {
  left: number;
  right: number;
  windingAbove: number;
  /** As part of the boundary: 1 if it runs right, -1 if left, and 0 if it is none. */
  heading: number;
  /** The strand that follows it along the boundary. */
  next?: Strand;
}

/**
 * The boundary of what `fills` accepts by its winding number, with that on the left. The rings'
 * edges must meet only at their ends, or else coincide. One sweep from left to right does it.
 */
export function boundaryOf(rings: Rings, fills: (winding: number) => boolean): Position[][] {
  const edges = new Edges(rings);
  const line = new SkipList();
  const strands: Strand[] = [];
  /** The strands on the sweep line, by their right vertex. */
  const waiting = new Array<SkipNode[] | undefined>(edges.count);

  /** Takes the strands that end at a node off the sweep line; returns them from the top down. */
  function close(node: number[]): Strand[] {
    const closed: Strand[] = [];
    for (const vertex of node) {
      for (const link of waiting[vertex] ?? []) {
        line.remove(link);
        closed.push(strands[link.value]);
      }
    }
    return closed.sort((a, b) => edges.side(node[0], b.left, a.left));
  }

  /** Puts the strands that start at a node on the sweep line; returns them from the bottom up. */
  function open(node: number[]): Strand[] {
    const [left] = node;
    let link = line.find((k) => edges.side(strands[k].left, strands[k].right, left) > 0);
    let windingAbove = link.value < 0 ? 0 : strands[link.value].windingAbove;
    return raysFrom(edges, node).map(({ right, weight }) => {
      const heading = Number(fills(windingAbove + weight)) - Number(fills(windingAbove));
      windingAbove += weight;
      link = line.insertAbove(link, strands.length);
      return add({ left, right, windingAbove, heading, next: undefined }, link);
    });
  }

  function add(strand: Strand, link: SkipNode): Strand {
    link.value = strands.push(strand) - 1;
    waiting[strand.right] = [link, ...(waiting[strand.right] ?? [])];
    return strand;
  }

  /** At most vertices one strand ends, and the next takes its place. Tells whether this is one. */
  function pass(vertex: number): boolean {
    const links = waiting[vertex];
    if (links?.length !== 1) return false;
    const isForward = edges.compare(vertex, edges.next[vertex]) < 0;
    const right = isForward ? edges.next[vertex] : edges.previous[vertex];
    if (edges.compare(vertex, right) >= 0) return false;
    const last = strands[links[0].value];
    const { windingAbove, heading } = last;
    const strand = add({ left: vertex, right, windingAbove, heading, next: undefined }, links[0]);
    if (heading > 0) last.next = strand;
    if (heading < 0) strand.next = last;
    return true;
  }

  for (const node of nodesOf(edges)) {
    if (node.length === 1 && pass(node[0])) continue;
    const closed = close(node);
    const anticlockwise = [...open(node), ...closed].filter(({ heading }) => heading !== 0);
    // Taking the sharpest left turn keeps apart the pieces that only touch here.
    anticlockwise.forEach((strand, k) => {
      const startsHere = strand.left === node[0];
      if (strand.heading === (startsHere ? -1 : 1)) strand.next = anticlockwise.at(k - 1);
    });
  }
  return strands.flatMap((strand) => (strand.next ? [trace(edges, strand)] : []));
}

/** The vertices, grouped by position, from left to right. */
function* nodesOf(edges: Edges): Generator<number[]> {
  const order = edges.fromLeftToRight();
  for (let from = 0, to = 1; from < order.length; from = to++) {
    while (to < order.length && edges.compare(order[from], order[to]) === 0) to++;
    yield order.slice(from, to);
  }
}

/** The edges from a node to its right, from the bottom up. Coinciding ones add up, or cancel. */
function raysFrom(edges: Edges, node: number[]): { right: number; weight: number }[] {
  const rays = node
    .flatMap((vertex) => [
      { right: edges.next[vertex], weight: 1 },
      { right: edges.previous[vertex], weight: -1 },
    ])
    .filter(({ right }) => edges.compare(node[0], right) < 0)
    .sort((a, b) => edges.side(node[0], b.right, a.right));
  for (let k = 1; k < rays.length; k++) {
    if (edges.compare(rays[k - 1].right, rays[k].right) !== 0) continue;
    rays[k].weight += rays[k - 1].weight;
    rays[k - 1].weight = 0;
  }
  return rays.filter(({ weight }) => weight !== 0);
}

/** Follows a ring once round, and unlinks it so that it is not followed again. */
function trace({ x, y }: Edges, first: Strand): Position[] {
  const path: Position[] = [];
  for (let strand = first; strand.next; ) {
    const start = strand.heading > 0 ? strand.left : strand.right;
    path.push([x[start], y[start]]);
    const { next } = strand;
    strand.next = undefined;
    strand = next;
  }
  return path;
}
