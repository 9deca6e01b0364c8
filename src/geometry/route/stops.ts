import Flatbush from "flatbush";
import { norm } from "../rings.ts";
import type { Surface } from "../surface.ts";

const NEIGHBOURS = 6;

/**
 * The points of a route, and one more node that is no distance from any. A closed tour through that
 * one is an open path with free ends.
 */
export class Stops {
  /** The extra node, which follows the points. */
  readonly depot: number;
  /** For each node, the edges worth trying, shortest first. */
  readonly near: number[][];
  /** The depot, then the points in the order of the greedy path. */
  readonly greedy: number[];
  private readonly points: Float64Array;
  /** On a stereographic map, a distance times those of both ends is the chord through the globe. */
  private readonly weights: Float64Array;

  constructor(points: Float64Array, surface?: Surface) {
    this.points = points;
    this.depot = points.length / 2;
    this.weights = Float64Array.from(
      { length: this.depot },
      (_, i) => 1 / Math.sqrt(surface?.scale(points[2 * i], points[2 * i + 1]) ?? 1),
    );
    this.near = Array.from({ length: this.depot + 1 }, (_, i) =>
      i < this.depot ? [this.depot] : [],
    );
    this.greedy = [this.depot, ...pathAlong(this.linkGreedily())];
    this.near.forEach((others, i) => {
      others.sort((a, b) => this.distance(i, a) - this.distance(i, b));
    });
  }

  distance(a: number, b: number): number {
    const { points, weights, depot } = this;
    if (a === depot || b === depot) return 0;
    const apart = norm(points[2 * a] - points[2 * b], points[2 * a + 1] - points[2 * b + 1]);
    return apart * weights[a] * weights[b];
  }

  /** Takes the shortest edges that make no fork or loop, in rounds among the loose ends. */
  private linkGreedily(): number[][] {
    const links = Array.from({ length: this.depot }, (): number[] => []);
    const farEnd = links.map((_, i) => i);
    const isLoose = (i: number) => links[i].length < 2;
    for (let loose = [...farEnd], missing = this.depot - 1; missing > 0; ) {
      for (const { a, b } of this.edgesAmong(loose)) {
        if (!isLoose(a) || !isLoose(b) || farEnd[a] === b) continue;
        const [first, last] = [farEnd[a], farEnd[b]];
        farEnd[first] = last;
        farEnd[last] = first;
        links[a].push(b);
        links[b].push(a);
        missing--;
      }
      loose = loose.filter(isLoose);
    }
    return links;
  }

  /** Short edges, shortest first. Those of late rounds bridge clusters, so all are kept in `near`. */
  private edgesAmong(nodes: number[]): { a: number; b: number; length: number }[] {
    const { points, near } = this;
    const index = new Flatbush(nodes.length, 8);
    for (const i of nodes) index.add(points[2 * i], points[2 * i + 1]);
    index.finish();
    const edges = [];
    for (const a of nodes) {
      for (const found of index.neighbors(points[2 * a], points[2 * a + 1], NEIGHBOURS + 1)) {
        const b = nodes[found];
        // An edge that was turned down once is still a fork or a loop.
        if (a === b || near[a].includes(b)) continue;
        near[a].push(b);
        near[b].push(a);
        edges.push({ a, b, length: this.distance(a, b) });
      }
    }
    return edges.sort((e, f) => e.length - f.length);
  }
}

function pathAlong(links: number[][]): number[] {
  const path = [links.findIndex(({ length }) => length < 2)];
  while (path.length < links.length) {
    const [one, other] = links[path[path.length - 1]];
    path.push(one === path[path.length - 2] ? other : one);
  }
  return path;
}
