import { type Outline, outlineOf } from "../../geometry/outline.ts";
import { norm, type Point } from "../../geometry/rings.ts";
import type { Disc } from "../../geometry/surface.ts";
import type { ContainerShape } from "./problem.ts";

/** How deep points lie in what circles are packed into. */
export class Container {
  readonly outline: Outline;
  private readonly rim?: Disc;
  /** The last point that was measured, and its depth. */
  private readonly last = { x: 0, y: 0, depth: -Infinity };

  constructor({ rings, rim }: ContainerShape) {
    this.outline = outlineOf(rings);
    this.rim = rim;
  }

  /** Negative outside. Past `enough`, it may be only a lower bound. */
  depth(x: number, y: number, enough = Infinity): number {
    const { last } = this;
    const atLeast = last.depth - norm(x - last.x, y - last.y);
    if (atLeast > enough) return atLeast;
    last.x = x;
    last.y = y;
    last.depth = Math.min(this.outline.depth(x, y), this.depthInRim(x, y));
    return last.depth;
  }

  /** Moves a point square to the nearest wall until it lies this deep, and tells whether it had to. */
  pushInside(point: Point, wanted: number): boolean {
    const { x, y } = point;
    const depth = this.depth(x, y, wanted);
    if (depth >= wanted) return false;
    const inward = this.inwardAt(x, y, depth);
    point.x += inward.x * (wanted - depth);
    point.y += inward.y * (wanted - depth);
    return true;
  }

  /** As `pushInside`, but it overshoots more each time, to get clear of a corner's other wall. */
  tuckIn(point: Point, wanted: number): void {
    const lack = wanted - this.depth(point.x, point.y, wanted);
    for (
      let extra = 0;
      extra < 1000 * lack && this.depth(point.x, point.y, wanted) < wanted;
      extra = 2 * extra + lack / 8
    ) {
      this.pushInside(point, wanted + extra);
    }
  }

  private inwardAt(x: number, y: number, depth: number): Point {
    const { rim } = this;
    if (rim && depth === this.depthInRim(x, y)) {
      const distance = rim.r - depth || 1;
      return { x: (rim.x - x) / distance, y: (rim.y - y) / distance };
    }
    const foot = this.outline.nearest(x, y);
    if (depth === 0) return { x: foot.nx, y: foot.ny };
    return { x: (x - foot.x) / depth, y: (y - foot.y) / depth };
  }

  private depthInRim(x: number, y: number): number {
    const { rim } = this;
    return rim ? rim.r - norm(x - rim.x, y - rim.y) : Infinity;
  }
}
