import type { Kernel } from "./kernel.ts";
import { forEachEdge, type Rings } from "./rings.ts";
import type { Disc, Surface } from "./surface.ts";

/** Two-point Gauss nodes on [0, 1]. */
const NODES = [0.5 - Math.sqrt(3) / 6, 0.5 + Math.sqrt(3) / 6];
const MAX_SECTOR = Math.PI / 3;
/** Five-point Gauss-Legendre quadrature on [0, 1]. */
const GAUSS = [
  { at: 0.046910077030668, weight: 0.118463442528095 },
  { at: 0.230765344947158, weight: 0.239314335249683 },
  { at: 0.5, weight: 0.284444444444444 },
  { at: 0.769234655052842, weight: 0.239314335249683 },
  { at: 0.953089922969332, weight: 0.118463442528095 },
];

/** A region's ground area: integrates 1 / scale² over a fan of signed triangles. */
export function groundArea(rings: Rings, surface: Surface): number {
  let area = 0;
  for (const ring of rings) {
    const [originX, originY] = ring;
    forEachEdge([ring], (ax, ay, bx, by) => {
      let mean = 0;
      for (const along of GAUSS) {
        const x = ax - originX + (bx - ax) * along.at;
        const y = ay - originY + (by - ay) * along.at;
        for (const out of GAUSS) {
          const scale = surface.scale(originX + x * out.at, originY + y * out.at);
          mean += (along.weight * out.weight * out.at) / (scale * scale);
        }
      }
      area += mean * ((ax - originX) * (by - ay) - (ay - originY) * (bx - ax));
    });
  }
  return area;
}

/**
 * The ground area that `discs` cover, which `kernel` has just evaluated. The shares are exact; only
 * the smooth scale is integrated over them, by Gauss's rule on each triangle and sector of a fan.
 */
export function coveredGroundArea(kernel: Kernel, discs: Float64Array, surface: Surface): number {
  let total = 0;
  for (let i = 0; 3 * i < discs.length; i++) {
    const disc = { x: discs[3 * i], y: discs[3 * i + 1], r: discs[3 * i + 2] };
    const area = kernel.areas[i];
    if (area === 0) continue;
    if (isScaleEven(disc, surface)) total += area / surface.scale(disc.x, disc.y) ** 2;
    else {
      kernel.shapeOf(i).forEachEdge((ax, ay, bx, by) => {
        total += underEdge(disc, surface, ax, ay, bx - ax, by - ay);
      });
    }
  }
  return total;
}

function isScaleEven({ x, y, r }: Disc, surface: Surface): boolean {
  const middle = surface.scale(x, y);
  const change =
    Math.abs(surface.scale(x + r, y) - middle) + Math.abs(surface.scale(x, y + r) - middle);
  return change < 2e-5 * middle;
}

function underEdge(disc: Disc, surface: Surface, x: number, y: number, dx: number, dy: number) {
  const squared = dx * dx + dy * dy;
  if (squared === 0) return 0;
  const along = -(x * dx + y * dy);
  const root = Math.sqrt(Math.max(0, along ** 2 - squared * (x * x + y * y - disc.r ** 2)));
  const enter = Math.min(1, Math.max(0, (along - root) / squared));
  const leave = Math.min(1, Math.max(0, (along + root) / squared));

  let sum = 0;
  for (const node of NODES) {
    const t = enter + node * (leave - enter);
    sum +=
      ((x * dy - y * dx) * (leave - enter) * alongRay(disc, surface, x + t * dx, y + t * dy)) / 2;
  }
  if (enter > 0) sum += sector(disc, surface, x, y, x + enter * dx, y + enter * dy);
  if (leave < 1) sum += sector(disc, surface, x + leave * dx, y + leave * dy, x + dx, y + dy);
  return sum;
}

function sector(disc: Disc, surface: Surface, ax: number, ay: number, bx: number, by: number) {
  const start = Math.atan2(ay, ax);
  const sweep = Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
  const parts = Math.ceil(Math.abs(sweep) / MAX_SECTOR);
  let sum = 0;
  for (let part = 0; part < parts; part++) {
    for (const node of NODES) {
      const angle = start + (sweep * (part + node)) / parts;
      const weight = alongRay(disc, surface, disc.r * Math.cos(angle), disc.r * Math.sin(angle));
      sum += (disc.r ** 2 * sweep * weight) / (2 * parts);
    }
  }
  return sum;
}

/** The integral of s ÷ scale² along the ray from the disc's centre (s = 0) to an offset (s = 1). */
function alongRay({ x, y }: Disc, surface: Surface, dx: number, dy: number): number {
  let sum = 0;
  for (const s of NODES) sum += s / surface.scale(x + s * dx, y + s * dy) ** 2;
  return sum / 2;
}
