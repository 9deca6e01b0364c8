import { Neighbours } from "../../../geometry/neighbours.ts";
import { norm, type Point } from "../../../geometry/rings.ts";
import { WORK } from "../../../geometry/work.ts";
import { type ConvexPolygon, confine, depthIn } from "./polygon.ts";

/** No circle moves farther in one step, whatever the parameters. */
export const MAX_MOVE = 0.5;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** The circles in their polygon, in units of the target radius. Both simulations move them. */
export class CircleSystem {
  readonly polygon: ConvexPolygon;
  readonly n: number;
  readonly centers: Float64Array;
  readonly forces: Float64Array;
  radius = 1;
  /** Roughly the microseconds spent since this was last reset. */
  work = 0;
  /** Lower bounds on each centre's depth, which spare most circles a look at the edges. */
  private readonly clearance: Float64Array;
  private readonly buffer: Float64Array;
  private readonly neighbours = new Neighbours();

  constructor(polygon: ConvexPolygon, points: Point[]) {
    this.polygon = polygon;
    this.n = points.length;
    this.centers = new Float64Array(2 * this.n);
    points.forEach(({ x, y }, i) => {
      this.centers[2 * i] = x;
      this.centers[2 * i + 1] = y;
    });
    this.forces = new Float64Array(2 * this.n);
    this.clearance = new Float64Array(this.n);
    this.buffer = new Float64Array(3 * this.n);
  }

  /** The circles as x, y, r. */
  discs(): Float64Array {
    const { centers, buffer: discs } = this;
    for (let i = 0; i < this.n; i++) {
      discs[3 * i] = centers[2 * i];
      discs[3 * i + 1] = centers[2 * i + 1];
      discs[3 * i + 2] = this.radius;
    }
    return discs;
  }

  /** Sets `forces` to the pushes between overlapping circles, of a size given by their distance. */
  repel(strength: (distance: number, radius: number) => number): void {
    const { centers, forces, radius, n } = this;
    if (this.neighbours.update(this.discs())) this.work += WORK.neighbourList * n;
    // A crowded circle's list is cut short, which only weakens its push out of the crowd.
    const { start, list } = this.neighbours;
    forces.fill(0);
    for (let i = 0; i < n; i++) {
      for (let k = start[i]; k < start[i + 1]; k++) {
        const j = list[k];
        if (j < i) continue;
        let dx = centers[2 * i] - centers[2 * j];
        let dy = centers[2 * i + 1] - centers[2 * j + 1];
        if (dx * dx + dy * dy >= 4 * radius * radius) continue;
        if (dx === 0 && dy === 0) {
          // Coincident centres have no line between them; any that varies with the pair will do.
          dx = 1e-9 * Math.cos(k * GOLDEN_ANGLE);
          dy = 1e-9 * Math.sin(k * GOLDEN_ANGLE);
        }
        const distance = norm(dx, dy);
        const push = strength(distance, radius) / distance;
        forces[2 * i] += push * dx;
        forces[2 * i + 1] += push * dy;
        forces[2 * j] -= push * dx;
        forces[2 * j + 1] -= push * dy;
      }
    }
    this.work += WORK.glance * (start[n] + 2 * n);
  }

  /** How far circle i reaches past the boundary, or 0. */
  overflow(i: number): number {
    if (this.clearance[i] >= this.radius) return 0;
    this.clearance[i] = depthIn(this.polygon, this.centers[2 * i], this.centers[2 * i + 1]);
    this.work += 0.05 + 0.01 * this.polygon.edges.length;
    return Math.max(0, this.radius - this.clearance[i]);
  }

  /** Moves a centre, but not out of the polygon. Returns how far it went. */
  move(i: number, dx: number, dy: number): number {
    const { centers } = this;
    const x = centers[2 * i];
    const y = centers[2 * i + 1];
    const length = norm(dx, dy);
    const share = length > MAX_MOVE ? MAX_MOVE / length : 1;
    centers[2 * i] += share * dx;
    centers[2 * i + 1] += share * dy;
    this.clearance[i] -= length;
    if (this.clearance[i] > 0) return share * length;
    const inside = confine(this.polygon, centers[2 * i], centers[2 * i + 1]);
    centers[2 * i] = inside.x;
    centers[2 * i + 1] = inside.y;
    return norm(inside.x - x, inside.y - y);
  }

  restore(centers: Float64Array, radius: number): void {
    this.centers.set(centers);
    this.radius = radius;
    this.clearance.fill(0);
  }
}
