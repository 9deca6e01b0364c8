import { DiscTree } from "./disc-tree.ts";
import { forEachEdge, norm, type Rings } from "./rings.ts";

/** The length of the outline, and of what `discs` cover of it, weighted at the middle of each edge. */
export function coveredPerimeter(
  rings: Rings,
  discs: Float64Array,
  weightAt: (x: number, y: number) => number,
) {
  const tree = new DiscTree().build(discs);
  const found = new Int32Array(tree.count);
  let [covered, total] = [0, 0];
  forEachEdge(rings, (ax, ay, bx, by) => {
    const length = norm(bx - ax, by - ay);
    const x = (ax + bx) / 2;
    const y = (ay + by) / 2;
    const weight = weightAt(x, y);
    total += weight * length;
    if (length === 0 || tree.count === 0) return;
    // Most edges of a detailed outline lie within one disc, however many others reach them.
    const best = 3 * tree.nearest(x, y);
    if (norm(discs[best] - x, discs[best + 1] - y) + length / 2 <= discs[best + 2]) {
      covered += weight * length;
      return;
    }
    const spans: Span[] = [];
    for (const i of found.subarray(0, tree.within(x, y, length / 2, found))) {
      const dx = discs[3 * i] - ax;
      const dy = discs[3 * i + 1] - ay;
      const along = (dx * (bx - ax) + dy * (by - ay)) / length;
      const across = (dx * (by - ay) - dy * (bx - ax)) / length;
      const half = Math.sqrt(discs[3 * i + 2] ** 2 - across ** 2);
      if (half > 0) spans.push({ from: along - half, to: Math.min(length, along + half) });
    }
    covered += weight * unionLength(spans);
  });
  return { covered, total };
}

interface Span {
  from: number;
  to: number;
}

/** The length of the spans' union, from 0 on. */
function unionLength(spans: Span[]): number {
  let reached = 0;
  let length = 0;
  for (const { from, to } of spans.sort((a, b) => a.from - b.from)) {
    if (to <= reached) continue;
    length += Math.max(0, to - Math.max(from, reached));
    reached = to;
  }
  return length;
}
