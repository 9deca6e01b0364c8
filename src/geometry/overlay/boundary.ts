import type { Ring, Rings } from "../rings.ts";
import { Edges } from "./edges.ts";
import { SkipList, type SkipNode } from "./skip-list.ts";

/** A path from left to right, of one edge or of several that coincide, which meets nothing on its way. */
interface Strand {
  /** The vertex that it starts from. */
  start: number;
  /** The ends of its edge on the sweep line, and finally of its last. */
  left: number;
  right: number;
  windingAbove: number;
  /** As part of the boundary: 1 if it runs right, -1 if left, and 0 if it is none. */
  heading: number;
  link: SkipNode;
  /** The strand that follows it along the boundary. */
  next: Strand | undefined;
  /** Another that waits for the same vertex. */
  fellow: Strand | undefined;
}

/**
 * The boundary of what `fills` accepts by its winding number, with that on the left. The rings'
 * edges must meet only at their ends, or else coincide. One sweep from left to right does it.
 */
export function boundaryOf(rings: Rings, fills: (winding: number) => boolean): Ring[] {
  const edges = new Edges(rings);
  const line = new SkipList();
  const strands: Strand[] = [];
  /** The strands on the sweep line, by their right vertex. */
  const waiting = new Array<Strand | undefined>(edges.count);
  /** For a vertex within a strand, the one to its left. */
  const trail = new Int32Array(edges.count);

  function advance(strand: Strand, left: number, right: number): void {
    strand.left = left;
    strand.right = right;
    strand.fellow = waiting[right];
    waiting[right] = strand;
  }

  /** At most vertices one strand goes on, and nothing else happens. Tells whether this is one. */
  function pass(vertex: number): boolean {
    const strand = waiting[vertex];
    if (!strand || strand.fellow) return false;
    const right = edges.runsRight[vertex] ? edges.next[vertex] : edges.previous[vertex];
    if (edges.compare(vertex, right) >= 0) return false;
    trail[vertex] = strand.left;
    advance(strand, vertex, right);
    return true;
  }

  /** Takes the strands that end at a node off the sweep line; returns them from the top down. */
  function close(node: number[]): Strand[] {
    const closed: Strand[] = [];
    for (const vertex of node) {
      for (let strand = waiting[vertex]; strand; strand = strand.fellow) {
        line.remove(strand.link);
        closed.push(strand);
      }
    }
    return sorted(closed, (a, b) => edges.side(node[0], b.left, a.left));
  }

  /** Puts the strands that start at a node on the sweep line; returns them from the bottom up. */
  function open(node: number[]): Strand[] {
    const rays = raysFrom(edges, node);
    if (rays.length === 0) return [];
    const start = node[0];
    let link = line.find((k) => edges.side(strands[k].left, strands[k].right, start) > 0);
    let windingAbove = link.value < 0 ? 0 : strands[link.value].windingAbove;
    return rays.map(({ right, weight }) => {
      const heading = Number(fills(windingAbove + weight)) - Number(fills(windingAbove));
      windingAbove += weight;
      link = line.insertAbove(link, strands.length);
      const strand: Strand = {
        start,
        left: start,
        right,
        windingAbove,
        heading,
        link,
        next: undefined,
        fellow: undefined,
      };
      strands.push(strand);
      advance(strand, start, right);
      return strand;
    });
  }

  function join(node: number[]): void {
    const closed = close(node);
    const anticlockwise = open(node)
      .concat(closed)
      .filter(({ heading }) => heading !== 0);
    // Taking the sharpest left turn keeps apart the pieces that only touch here.
    anticlockwise.forEach((strand, k) => {
      const startsHere = strand.start === node[0];
      if (strand.heading === (startsHere ? -1 : 1)) strand.next = anticlockwise.at(k - 1);
    });
  }

  const order = edges.fromLeftToRight();
  for (let from = 0, to = 1; from < order.length; from = to++) {
    while (to < order.length && edges.compare(order[from], order[to]) === 0) to++;
    if (to === from + 1 && pass(order[from])) continue;
    const node: number[] = [];
    while (from < to) node.push(order[from++]);
    join(node);
  }
  return strands.flatMap((strand) => (strand.next ? [trace(edges, trail, strand)] : []));
}

/** The edges from a node to its right, from the bottom up. Coinciding ones add up, or cancel. */
function raysFrom(edges: Edges, node: number[]): { right: number; weight: number }[] {
  const { next, previous } = edges;
  const rays: { right: number; weight: number }[] = [];
  for (const vertex of node) {
    if (edges.compare(vertex, next[vertex]) < 0) rays.push({ right: next[vertex], weight: 1 });
    if (edges.compare(vertex, previous[vertex]) < 0)
      rays.push({ right: previous[vertex], weight: -1 });
  }
  sorted(rays, (a, b) => edges.side(node[0], b.right, a.right));
  for (let k = 1; k < rays.length; k++) {
    if (edges.compare(rays[k - 1].right, rays[k].right) !== 0) continue;
    rays[k].weight += rays[k - 1].weight;
    rays[k - 1].weight = 0;
  }
  return rays.filter(({ weight }) => weight !== 0);
}

/** Nearly every list here has two items or none, for which `sort` is slow to start. */
function sorted<T>(items: T[], compare: (a: T, b: T) => number): T[] {
  if (items.length > 2) return items.sort(compare);
  return items.length === 2 && compare(items[0], items[1]) > 0 ? items.reverse() : items;
}

/** Follows a ring once round, and unlinks it so that it is not followed again. */
function trace({ x, y }: Edges, trail: Int32Array, first: Strand): Ring {
  const vertices: number[] = [];
  for (let strand = first; strand.next; ) {
    const { start, left, right, heading, next } = strand;
    const from = vertices.push(heading > 0 ? start : right);
    for (let vertex = left; vertex !== start; vertex = trail[vertex]) vertices.push(vertex);
    if (heading > 0) reverseFrom(vertices, from);
    strand.next = undefined;
    strand = next;
  }
  const ring = new Float64Array(2 * vertices.length);
  for (let k = 0; k < vertices.length; k++) {
    ring[2 * k] = x[vertices[k]];
    ring[2 * k + 1] = y[vertices[k]];
  }
  return ring;
}

function reverseFrom(items: number[], from: number): void {
  for (let a = from, b = items.length - 1; a < b; a++, b--) {
    const item = items[a];
    items[a] = items[b];
    items[b] = item;
  }
}
