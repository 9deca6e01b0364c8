import type { Point } from "../../../../src/geometry/rings.ts";
import type { Rectangle } from "../../../../src/questions/cover/iqpd/calipers.ts";
import { type ConvexPolygon, depthIn } from "../../../../src/questions/cover/iqpd/polygon.ts";

/** A start without structure, in place of IQPD's first stage: Roberts's low-discrepancy sequence. */
export function scatter(polygon: ConvexPolygon, box: Rectangle, n: number): Point[] {
  const { center } = polygon;
  const points: Point[] = [];
  // The polygon fills at least an eighth of the doubled rectangle about its centre.
  for (let k = 1; points.length < n; k++) {
    const along = (2 * ((k * 0.7548776662466927) % 1) - 1) * box.length;
    const across = (2 * ((k * 0.5698402909980532) % 1) - 1) * box.width;
    const x = center.x + along * box.ux - across * box.uy;
    const y = center.y + along * box.uy + across * box.ux;
    if (depthIn(polygon, x, y) > 0) points.push({ x, y });
  }
  return points;
}
