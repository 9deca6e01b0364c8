import { outerRadius } from "../../../geometry/measure/scene.ts";
import { roomAround } from "../../../geometry/measure/spill.ts";
import { type Outline, outlineOf } from "../../../geometry/outline.ts";
import { capOf, type Disc } from "../../../geometry/surface.ts";
import { WORK } from "../../../geometry/work.ts";
import { type Imaged, imageOf, type SpillRun } from "../problem.ts";
import { isContinuous, type Sizes, sizeAtMost } from "../sizes.ts";

/** The way from a point of the outline straight into the region, in the plane. */
export interface Ray {
  x: number;
  y: number;
  dx: number;
  dy: number;
  /** How far along lies the point that it was cast through. */
  depth: number;
  /** How far along it meets the medial axis, or the largest size fits. */
  reach: number;
}

const MAX_PUSHES = 8;
const MAX_SHRINKS = 24;
const MAX_REFINEMENTS = 24;

/**
 * Finds circles that lie within the region. A circle that touches the outline is part of any larger
 * one that touches it at the same point, so only the largest on each ray is worth having.
 */
export class Inscriber {
  private readonly run: SpillRun;
  private readonly outline: Outline;
  private readonly walls?: Outline;
  /** The room that is left on the ground, for the centre's way to the user's coordinates. */
  private readonly margin: number;
  private readonly longest: number;

  constructor(run: SpillRun) {
    const { allowed, rings, resolution, precision, sizes, surface } = run.problem;
    const { minX, minY, maxX, maxY } = run.domain.outline.box;
    this.run = run;
    this.outline = run.domain.outline;
    this.walls = allowed && allowed !== rings ? outlineOf(allowed) : undefined;
    this.margin = resolution + 2 * precision + 1e-14;
    const largest = outerRadius(run.problem, sizes.max) + this.margin;
    const onPlane = surface ? 1.5 * run.domain.maxScale * largest : largest;
    this.longest = Math.min(onPlane, (maxX - minX) / 2, (maxY - minY) / 2);
  }

  /** Casts the ray that passes through a point, by shrinking a ball until it touches twice. */
  cast(px: number, py: number, limit = Infinity): Ray {
    const { outline } = this;
    const visits = outline.visits;
    const { x, y, nx, ny, distance } = outline.nearest(px, py);
    const depth = outline.contains(px, py) ? distance : -distance;
    const [dx, dy] = distance > 1e-9 ? [(px - x) / depth, (py - y) / depth] : [nx, ny];
    let reach = Math.max(depth, Math.min(limit, this.longest));
    for (let shrinks = 0; reach > depth; shrinks++) {
      const foot = outline.nearest(x + reach * dx, y + reach * dy);
      if (foot.distance >= reach - this.run.problem.precision / 2 - 1e-15) break;
      const [toX, toY] = [foot.x - x, foot.y - y];
      const next = (toX * toX + toY * toY) / (2 * (toX * dx + toY * dy));
      reach = next > 0 && next < reach && shrinks < MAX_SHRINKS ? next : depth;
    }
    this.run.work += WORK.call + (outline.visits - visits) * WORK.visit;
    return { x, y, dx, dy, depth, reach };
  }

  /** The largest circle of these sizes on a ray, if there is one whose centre may stand there. */
  circleOn(ray: Ray, sizes: Sizes): Imaged | undefined {
    return this.upTo(ray, ray.reach, sizes) ?? (this.walls && this.upTo(ray, ray.depth, sizes));
  }

  /** A circle like one that may cross the outline: smaller if it can be, else pushed off the walls. */
  withdrawn(circle: Disc, sizes: Sizes): Imaged | undefined {
    let { x, y, r } = imageOf(this.run.problem, circle);
    const kept = isContinuous(sizes)
      ? Math.max(sizes.min, 0.9 * circle.r)
      : sizeAtMost(sizes, circle.r * 1.001);
    let best: Imaged | undefined;
    for (let push = 1; push <= MAX_PUSHES && !(best && best.r >= kept * (1 - 1e-9)); push++) {
      const ray = this.cast(x, y, 1.02 * r + 2 * this.margin);
      const found = this.circleOn(ray, sizes);
      if (found && found.r > (best?.r ?? 0)) best = found;
      // Pushing too far gets out of a wedge in a few steps.
      const along = r + this.margin + (Math.max(0, r - ray.depth) * push) / 3;
      [x, y] = [ray.x + along * ray.dx, ray.y + along * ray.dy];
    }
    return best;
  }

  /** The largest circle of these sizes that has this very centre. */
  circleAt(x: number, y: number, sizes: Sizes): Imaged | undefined {
    const room = roomAt(this.run.problem, x, y) - this.run.problem.precision;
    return this.inscribed(x, y, sizeAtMost(sizes, room));
  }

  private inscribed(x: number, y: number, r: number): Imaged | undefined {
    const { run, walls, margin } = this;
    if (!(r > 0)) return undefined;
    run.work += walls ? 3 * WORK.call : 4 * WORK.glance;
    if (walls && walls.depth(x, y) < 2 * margin * run.domain.maxScale) return undefined;
    return { x, y, r, image: imageOf(run.problem, { x, y, r }) };
  }

  private upTo(ray: Ray, reach: number, sizes: Sizes): Imaged | undefined {
    if (!(reach > 0)) return undefined;
    const { problem } = this.run;
    let circle = this.groundOf(ray, reach);
    // On a plane a size may fit exactly, as in a strip of twice its width.
    const exact =
      problem.surface || isContinuous(sizes) ? 0 : sizeAtMost(sizes, reach * (1 + 1e-15));
    if (exact >= reach * (1 - 1e-15)) return this.inscribed(circle.x, circle.y, exact);
    const r = sizeAtMost(sizes, 2 * circle.r - outerRadius(problem, circle.r) - this.margin);
    if (r === 0) return undefined;
    // It stays where the ray was cast if it fits there, and otherwise just touches the outline.
    const outer = outerRadius(problem, r) + this.margin;
    for (let k = 0, along = reach; k < MAX_REFINEMENTS; k++) {
      const next = Math.min(reach, Math.max(ray.depth, along * (outer / circle.r)));
      if (Math.abs(next - along) <= this.margin / 4) break;
      along = next;
      circle = this.groundOf(ray, along);
    }
    return this.inscribed(circle.x, circle.y, r);
  }

  /** The circle of the ground whose image touches the outline, with its centre so far along a ray. */
  private groundOf({ x, y, dx, dy }: Ray, along: number): Disc {
    const { problem } = this.run;
    const wanted = capOf(problem.surface, { x: x + along * dx, y: y + along * dy, r: along });
    const circle = { ...wanted };
    for (let k = 0; problem.surface && k < MAX_REFINEMENTS; k++) {
      const got = capOf(problem.surface, imageOf(problem, circle));
      const error =
        Math.abs(wanted.x - got.x) + Math.abs(wanted.y - got.y) + Math.abs(wanted.r - got.r);
      this.run.work += 3 * WORK.glance;
      if (error <= this.margin / 4) break;
      circle.x += wanted.x - got.x;
      circle.y += wanted.y - got.y;
      circle.r *= wanted.r / got.r;
    }
    return circle;
  }
}

/** The largest ground radius that fits about a centre; not positive outside the region. */
export function roomAt(scene: Parameters<typeof roomAround>[0], x: number, y: number): number {
  const { surface, rings } = scene;
  if (!surface) return outlineOf(rings).depth(x, y);
  let r = 0;
  for (let k = 0; k < MAX_REFINEMENTS && r >= 0; k++) {
    const step = roomAround(scene, { x, y, r }) / surface.scale(x, y);
    r += step;
    if (Math.abs(step) <= 1e-10 * r) return r * (1 - 2e-10);
  }
  // Those steps fail where the scale changes much across the circle, or the largest radius fits.
  r = 0;
  for (let step = surface.maxRadius / 2; surface.toHorizon && step > 1e-10 * (r || 1); step /= 2)
    if (roomAround(scene, { x, y, r: r + step }) >= 0) r += step;
  return r;
}
