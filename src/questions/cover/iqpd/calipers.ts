import { type ConvexPolygon, depthFrom, type Edge, footOn } from "./polygon.ts";

export interface Rectangle {
  /** The unit vector along the longer side. */
  ux: number;
  uy: number;
  length: number;
  width: number;
}

/**
 * The least rectangle around a convex polygon, by rotating calipers. It lies flush with an edge.
 */
export function minimumBoundingRectangle({ edges }: ConvexPolygon): Rectangle {
  const at = (index: number) => edges[index % edges.length];
  const advance = (index: number, goesOn: (edge: Edge) => boolean) => {
    const end = index + edges.length;
    while (index < end && goesOn(at(index))) index++;
    return index;
  };

  let best: Rectangle = { ux: 1, uy: 0, length: Infinity, width: Infinity };
  let [front, top, back] = [0, 0, 0];
  edges.forEach((base, index) => {
    const { ux, uy } = base;
    front = advance(Math.max(front, index), (edge) => edge.ux * ux + edge.uy * uy > 0);
    top = advance(Math.max(top, front), (edge) => edge.uy * ux - edge.ux * uy > 0);
    back = advance(Math.max(back, top), (edge) => edge.ux * ux + edge.uy * uy < 0);
    const along = footOn(base, at(front).x, at(front).y) - footOn(base, at(back).x, at(back).y);
    const across = depthFrom(base, at(top).x, at(top).y);
    if (along * across >= best.length * best.width) return;
    best =
      along >= across
        ? { ux, uy, length: along, width: across }
        : { ux: -uy, uy: ux, length: across, width: along };
  });
  return best;
}
