import { Corners } from "../src/geometry/corners.ts";
import { Kernel } from "../src/geometry/kernel.ts";
import { EdgeIndex } from "../src/geometry/overlay/edge-index.ts";
import { Edges } from "../src/geometry/overlay/edges.ts";
import { SkipList } from "../src/geometry/overlay/skip-list.ts";

const specimens: object[] = [];

/**
 * V8 forgets a class's layout at a full collection that finds no instance of it, and with it all
 * code that was compiled for it. That is the rule between requests, and while a large one is read,
 * so one of each hot class is kept. Layouts change as fields first hold fractions: renew them often.
 */
export function keepSpecimens(): void {
  const rings = [Float64Array.of(0, 0, 1, 0, 0, 1)];
  const edges = new Edges(rings);
  const geometry = [new Kernel(rings), new Corners(rings), edges, new EdgeIndex(edges)];
  specimens.splice(0, Infinity, ...geometry, new SkipList());
}
