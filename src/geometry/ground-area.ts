import { groundShare, spanWithin } from "./ground-share.ts";
import type { Kernel } from "./kernel.ts";
import { norm, type Point, type Rings } from "./rings.ts";
import type { Disc, Surface } from "./surface.ts";

/** Two-point Gauss nodes on [0, 1]. */
const NODES = [0.5 - Math.sqrt(3) / 6, 0.5 + Math.sqrt(3) / 6];
const ORIGIN = { x: 0, y: 0 };
const MAX_SECTOR = Math.PI / 3;
/** Gauss-Legendre rules on [0, 1]. */
const GAUSS_1 = [{ at: 0.5, weight: 1 }];
const GAUSS_2 = NODES.map((at) => ({ at, weight: 0.5 }));
const GAUSS_5 = [
  { at: 0.046910077030668, weight: 0.118463442528095 },
  { at: 0.230765344947158, weight: 0.239314335249683 },
  { at: 0.5, weight: 0.284444444444444 },
  { at: 0.769234655052842, weight: 0.239314335249683 },
  { at: 0.953089922969332, weight: 0.118463442528095 },
];
/** In largest radii: the lengths along which one point, two and five integrate the scale closely. */
const SPAN = { tiny: 1e-4, short: 0.02, long: 1 };
/** In largest radii. A larger disc's centre may lie far off, so its fan is drawn from the origin. */
const LARGE_DISC = 0.1;
/** The share by which the scale may change across a disc, to be taken for a constant or a quadratic. */
const CHANGE = { even: 2e-5, gentle: 2e-3 };

const rules = [GAUSS_2, GAUSS_5];

/** A rule for a line of some length on the plane. */
function ruleFor(length: number, { maxRadius }: Surface) {
  if (length < SPAN.short * maxRadius) return GAUSS_2;
  const parts = Math.ceil(length / (SPAN.long * maxRadius));
  rules[parts] ??= Array.from({ length: parts }, (_, part) =>
    GAUSS_5.map(({ at, weight }) => ({ at: (part + at) / parts, weight: weight / parts })),
  ).flat();
  return rules[parts];
}

/** A region's ground area: integrates 1 / scale² over a fan of signed triangles. */
export function groundArea(rings: Rings, surface: Surface): number {
  let area = 0;
  for (const ring of rings) {
    const apex = { x: ring[0], y: ring[1] };
    for (let k = 2; k + 2 < ring.length; k += 2) {
      const dx = ring[k + 2] - ring[k];
      const dy = ring[k + 3] - ring[k + 1];
      area += triangle(apex, surface, ring[k] - apex.x, ring[k + 1] - apex.y, dx, dy);
    }
  }
  return area;
}

/**
 * The ground area that `discs` cover, which `kernel` has just evaluated. The shares are exact; only
 * the smooth scale is integrated over them: for a large disc, by Gauss's rule on each part of a fan.
 */
export function coveredGroundArea(kernel: Kernel, discs: Float64Array, surface: Surface): number {
  let total = 0;
  for (let i = 0; 3 * i < discs.length; i++) {
    const disc = { x: discs[3 * i], y: discs[3 * i + 1], r: discs[3 * i + 2] };
    const area = kernel.areas[i];
    if (area === 0) continue;
    const change = changeAcross(disc, surface);
    if (change < CHANGE.even) total += area / surface.scale(disc.x, disc.y) ** 2;
    else if (change < CHANGE.gentle && disc.r < SPAN.short * surface.maxRadius) {
      total += groundShare(kernel.shapeOf(i, true), disc, area, surface);
    } else {
      kernel.shapeOf(i).forEachEdge((ax, ay, bx, by) => {
        total += underEdge(disc, surface, ax, ay, bx - ax, by - ay);
      });
    }
  }
  return total;
}

function changeAcross({ x, y, r }: Disc, surface: Surface): number {
  const middle = surface.scale(x, y);
  const change =
    Math.abs(surface.scale(x + r, y) - middle) + Math.abs(surface.scale(x, y + r) - middle);
  return change / middle;
}

/** The part of the fan under one edge of a share's polygon: a triangle, between two sectors. */
function underEdge(disc: Disc, surface: Surface, x: number, y: number, dx: number, dy: number) {
  if (dx * dx + dy * dy === 0) return 0;
  const { enter, leave } = spanWithin(disc.r, x, y, dx, dy);
  const apex = disc.r > LARGE_DISC * surface.maxRadius ? ORIGIN : disc;
  const startX = x + enter * dx;
  const startY = y + enter * dy;
  const fromX = startX + (disc.x - apex.x);
  const fromY = startY + (disc.y - apex.y);
  let sum = triangle(apex, surface, fromX, fromY, (leave - enter) * dx, (leave - enter) * dy);
  if (enter > 0) sum += sector(apex, disc, surface, x, y, startX, startY);
  if (leave < 1) sum += sector(apex, disc, surface, x + leave * dx, y + leave * dy, x + dx, y + dy);
  return sum;
}

/** Between the apex and an edge that starts at an offset from it. */
function triangle(apex: Point, surface: Surface, x: number, y: number, dx: number, dy: number) {
  let sum = 0;
  const length = norm(dx, dy);
  const rule = length < SPAN.tiny * surface.maxRadius ? GAUSS_1 : ruleFor(length, surface);
  for (let k = 0; k < rule.length; k++) {
    sum += rule[k].weight * alongRay(apex, surface, x + rule[k].at * dx, y + rule[k].at * dy);
  }
  return sum * (x * dy - y * dx);
}

/** Between the apex and the arc that lies between two directions from the disc's centre. */
function sector(
  apex: Point,
  disc: Disc,
  surface: Surface,
  ax: number,
  ay: number,
  bx: number,
  by: number,
) {
  const start = Math.atan2(ay, ax);
  const sweep = Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
  const parts = Math.ceil(Math.abs(sweep) / MAX_SECTOR);
  const rule = ruleFor((disc.r * Math.abs(sweep)) / (parts || 1), surface);
  let sum = 0;
  for (let part = 0; part < parts; part++) {
    for (const { at, weight } of apex === disc || rule !== GAUSS_2 ? rule : GAUSS_5) {
      const angle = start + (sweep * (part + at)) / parts;
      const outX = disc.r * Math.cos(angle);
      const outY = disc.r * Math.sin(angle);
      const x = disc.x - apex.x + outX;
      const y = disc.y - apex.y + outY;
      sum += ((weight * sweep) / parts) * (x * outX + y * outY) * alongRay(apex, surface, x, y);
    }
  }
  return sum;
}

/** The integral of s ÷ scale² along the ray from the apex (s = 0) to an offset (s = 1). */
function alongRay({ x, y }: Point, surface: Surface, dx: number, dy: number): number {
  const rule = ruleFor(norm(dx, dy), surface);
  let sum = 0;
  for (let k = 0; k < rule.length; k++) {
    const { at, weight } = rule[k];
    const scale = surface.scale(x + at * dx, y + at * dy);
    sum += (weight * at) / (scale * scale);
  }
  return sum;
}
