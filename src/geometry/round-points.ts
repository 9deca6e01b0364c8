import { type Outline, outlineOf } from "./outline.ts";
import { forEachEdge, norm, type Position, perimeterOf, type Rings } from "./rings.ts";
import type { Snap } from "./surface.ts";

/** Steps of the last decimal about a point, nearest first. */
const NEARBY = [-2, -1, 0, 1, 2]
  .flatMap((across, _, steps) => steps.map((up): Position => [across, up]))
  .sort((a, b) => norm(...a) - norm(...b));
/** About how many places along the outline are searched, for a point that has none nearby. */
const SHORE_SAMPLES = 500;

/** The points of an area that rounding leaves where they are. */
export class RoundPoints {
  private readonly rings: Rings;
  private readonly outline: Outline;
  private readonly snap: Snap;
  private readonly leastDepth: number;
  private readonly known = new Map<string, Position | undefined>();
  private shore?: Position[];

  constructor(rings: Rings, snap: Snap, leastDepth: number) {
    this.rings = rings;
    this.outline = outlineOf(rings);
    this.snap = snap;
    this.leastDepth = leastDepth;
  }

  /** One that is near a point, and the point itself if it is one. Nothing if the area has none. */
  near(x: number, y: number): Position | undefined {
    const snapped = this.snap(x, y);
    const key = String(snapped);
    if (!this.known.has(key))
      this.known.set(key, this.nearby(...snapped) ?? this.onShore(...snapped));
    return this.known.get(key);
  }

  private nearby(x: number, y: number): Position | undefined {
    const point = this.about(x, y);
    if (point || this.leastDepth <= 0) return point;
    // A few steps of a fine decimal do not lead that deep.
    const foot = this.outline.nearest(x, y);
    const depth = 2 * this.leastDepth;
    if (foot.distance > depth) return undefined;
    return this.about(foot.x + depth * foot.nx, foot.y + depth * foot.ny);
  }

  private about(x: number, y: number): Position | undefined {
    for (const steps of NEARBY) {
      const point = this.snap(x, y, ...steps);
      if (this.outline.depth(...point) >= this.leastDepth) return point;
    }
    return undefined;
  }

  private onShore(x: number, y: number): Position | undefined {
    this.shore ??= this.searchShore();
    const distanceTo = (point: Position) => norm(point[0] - x, point[1] - y);
    let nearest: Position | undefined;
    for (const point of this.shore) {
      if (!nearest || distanceTo(point) < distanceTo(nearest)) nearest = point;
    }
    return nearest;
  }

  private searchShore(): Position[] {
    const step = perimeterOf(this.rings) / SHORE_SAMPLES;
    const found: Position[] = [];
    let ahead = 0;
    forEachEdge(this.rings, (ax, ay, bx, by) => {
      const length = norm(bx - ax, by - ay);
      for (; ahead < length; ahead += step) {
        const t = ahead / length;
        const point = this.nearby(ax + t * (bx - ax), ay + t * (by - ay));
        if (point) found.push(point);
      }
      ahead -= length;
    });
    return found;
  }
}
