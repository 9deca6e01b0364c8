import type { Shape } from "./shape.ts";
import type { Disc, Surface } from "./surface.ts";

/**
 * The ground area of a small disc's share, which is `area` on the plane and is cut from `shape`.
 * Across the disc, 1 ÷ scale² is taken for a quadratic, so the share's moments give its integral.
 */
export function groundShare(shape: Shape, disc: Disc, area: number, surface: Surface): number {
  const { r } = disc;
  const weightAt = (x: number, y: number) => surface.scale(disc.x + r * x, disc.y + r * y) ** -2;
  const middle = weightAt(0, 0);
  const right = weightAt(1, 0) - middle;
  const up = weightAt(0, 1) - middle;
  const xx = (right + weightAt(-1, 0) - middle) / 2;
  const yy = (up + weightAt(0, -1) - middle) / 2;
  const xy = weightAt(1, 1) - middle - right - up;
  const byX = right - xx;
  const byY = up - yy;
  const bend = (x: number, y: number) => xx * x * x + xy * x * y + yy * y * y;
  const meanBend = (xx + yy) / 4;
  // A sector's integral depends on its angle and its ends, and the straight edges join those ends.
  const atRim = (x: number, y: number) =>
    (byX * y - byY * x) / 3 + ((xx - yy) * x * y + xy * y * y) / 8;

  let sum = 0;
  shape.forEachEdge((fromX, fromY, toX, toY) => {
    const dx = toX - fromX;
    const dy = toY - fromY;
    const { enter, leave } = spanWithin(r, fromX, fromY, dx, dy);
    if (!(enter < leave)) return;
    const ax = (fromX + enter * dx) / r;
    const ay = (fromY + enter * dy) / r;
    const bx = (fromX + leave * dx) / r;
    const by = (fromY + leave * dy) / r;
    const mean =
      (byX * (ax + bx) + byY * (ay + by)) / 3 +
      (bend(ax, ay) + bend(bx, by) + bend(ax + bx, ay + by)) / 12;
    sum += ((ax * by - ay * bx) / 2) * (mean - meanBend) + atRim(ax, ay) - atRim(bx, by);
  });
  return area * (middle + meanBend) + r * r * sum;
}

/** The shares of an edge between which it runs within `r` of the origin. They are equal if it never does. */
export function spanWithin(r: number, x: number, y: number, dx: number, dy: number) {
  const squared = dx * dx + dy * dy;
  const along = -(x * dx + y * dy);
  const root = Math.sqrt(Math.max(0, along ** 2 - squared * (x * x + y * y - r * r)));
  return {
    enter: Math.min(1, Math.max(0, (along - root) / squared)),
    leave: Math.min(1, Math.max(0, (along + root) / squared)),
  };
}
