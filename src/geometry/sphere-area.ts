// Exact areas on the sphere that a map is drawn from, by Green's theorem. With lengths in diameters,
// the area within a path is the integral of (x dy − y dx) ÷ 2(1 + x² + y²) along it.
import { forEachEdge, type Rings } from "./rings.ts";
import type { Shape } from "./shape.ts";
import { type Disc, type Surface, sphereRadiusOf } from "./surface.ts";

export function sphereArea(rings: Rings, surface: Surface): number {
  const squared = 4 * sphereRadiusOf(surface) ** 2;
  let area = 0;
  forEachEdge(rings, (ax, ay, bx, by) => {
    area += alongEdge(ax, ay, bx - ax, by - ay, squared);
  });
  return area;
}

/** What a disc covers of a shape about its centre. `arcs` is the length of its rim within that. */
export function sphereShare(shape: Shape, { x, y, r }: Disc, arcs: number, surface: Surface) {
  const squared = 4 * sphereRadiusOf(surface) ** 2;
  const mean = squared + x * x + y * y + r * r;
  const swing = 4 * r * r * (x * x + y * y);
  const root = Math.sqrt(mean * mean - swing);
  // Along an arc the integral grows evenly, but for a term that depends on its ends alone.
  const atRim = (px: number, py: number) =>
    ((squared * (mean - 2 * r * r)) / (2 * root)) *
    Math.atan2(x * py - y * px, (mean + root) / 2 + x * px + y * py);
  let area = (squared * arcs * (2 * r * r - swing / (mean + root))) / (4 * r * root);
  shape.forEachEdge((ax, ay, bx, by) => {
    const dx = bx - ax;
    const dy = by - ay;
    const aPower = ax * ax + ay * ay - r * r;
    const bPower = bx * bx + by * by - r * r;
    const length = dx * dx + dy * dy;
    const along = -(ax * dx + ay * dy) / length;
    const half = Math.sqrt(Math.max(0, along * along - aPower / length));
    const enter = aPower > 0 ? along - half : 0;
    const leave = bPower > 0 ? along + half : 1;
    if (aPower > 0 && bPower > 0 && !(half > 0 && along > 0 && along < 1)) return;
    const span = leave - enter;
    area += alongEdge(x + ax + enter * dx, y + ay + enter * dy, span * dx, span * dy, squared);
    if (aPower > 0) area += atRim(ax + enter * dx, ay + enter * dy);
    if (bPower > 0) area -= atRim(ax + leave * dx, ay + leave * dy);
  });
  return area;
}

function alongEdge(x: number, y: number, dx: number, dy: number, squared: number): number {
  const cross = x * dy - y * dx;
  const height = Math.sqrt(squared * (dx * dx + dy * dy) + cross * cross);
  const angle = Math.atan2(height, squared + x * (x + dx) + y * (y + dy));
  return (squared * cross * angle) / (2 * height) || 0;
}
