import type { Corner } from "../../../geometry/corners.ts";
import { grown } from "../../../geometry/half-planes.ts";
import { norm } from "../../../geometry/rings.ts";

// What is kept of each constraint: its corner, and the direction of the edge that this lies on.
const X = 0;
const Y = 1;
const EDGE_X = 2;
const EDGE_Y = 3;
/** The multiplier of the augmented Lagrangian, as a length, and the next one. */
const PRELOAD = 4;
const STRAIN = 5;
const STRIDE = 6;

/**
 * The corners of cells, as conditions for full cover: the one, two or three discs of each must share
 * a point, which is a vertex of the region, lies on an edge, or is free. While all hold, each cell
 * can be redrawn within its disc. Each is convex in the centres, and a spring that costs its squared
 * violation.
 *
 * Discs are given as x, y and squared radius, and named by their offsets.
 */
export class Constraints {
  count = 0;
  /** The energy's derivatives by each disc's x, y and squared radius. */
  forces = new Float64Array(0);
  /** The greatest strain, as a length. */
  greatest = 0;
  private values = new Float64Array(0);
  /** Three discs for each constraint; negative where there is none. */
  private holders = new Int32Array(0);
  private discs: Float64Array = new Float64Array(0);
  private perRadius = 1;

  add({ disc, rival, secondRival, x, y, edgeX, edgeY }: Corner, discs: Float64Array): void {
    const k = this.count++;
    if (3 * k === this.holders.length) this.grow(2 * k + 64);
    const { values, holders } = this;
    const at = STRIDE * k;
    const length = norm(edgeX, edgeY) || 1;
    holders[3 * k] = 3 * disc;
    holders[3 * k + 1] = 3 * rival;
    holders[3 * k + 2] = 3 * secondRival;
    values[at + X] = discs[3 * disc] + x;
    values[at + Y] = discs[3 * disc + 1] + y;
    values[at + EDGE_X] = edgeX / length;
    values[at + EDGE_Y] = edgeY / length;
    values[at + PRELOAD] = values[at + STRAIN] = 0;
  }

  /** The energy of discs whose radii are about `r`. */
  strain(discs: Float64Array, r: number): number {
    if (this.forces.length < discs.length) this.forces = new Float64Array(2 * discs.length);
    this.forces.fill(0, 0, discs.length);
    this.discs = discs;
    this.perRadius = 1 / r;
    const { values, holders, count } = this;
    let energy = 0;
    let greatest = 0;
    for (let k = 0, at = 0; k < count; k++, at += STRIDE) {
      const a = holders[3 * k];
      const b = holders[3 * k + 1];
      const c = holders[3 * k + 2];
      if (c >= 0) this.strainThree(at, a, b, c);
      else if (b >= 0) this.strainOnEdge(at, a, b);
      else this.strainVertex(at, a);
      const strain = values[at + STRAIN];
      energy += strain * strain;
      if (strain > greatest) greatest = strain;
    }
    this.greatest = greatest;
    return energy / 2;
  }

  /** Makes each constraint's strain its preload. */
  preload(): void {
    const { values } = this;
    for (let at = 0; at < STRIDE * this.count; at += STRIDE) {
      values[at + PRELOAD] = values[at + STRAIN];
    }
  }

  /** The mean violation, weighted by strain. */
  meanViolation(): number {
    const { values } = this;
    let total = 0;
    let weighted = 0;
    for (let at = 0; at < STRIDE * this.count; at += STRIDE) {
      total += values[at + STRAIN];
      weighted += values[at + STRAIN] * (values[at + STRAIN] - values[at + PRELOAD]);
    }
    return weighted / (total || 1);
  }

  private strainVertex(at: number, a: number): void {
    const { discs, values } = this;
    const x = discs[a] - values[at + X];
    const y = discs[a + 1] - values[at + Y];
    const force = this.forceOf(at, x * x + y * y - discs[a + 2]);
    if (force > 0) pull(this.forces, a, force, x, y);
  }

  private strainOnEdge(at: number, a: number, b: number): void {
    const { discs, values, forces } = this;
    const edgeX = values[at + EDGE_X];
    const edgeY = values[at + EDGE_Y];
    const dx = discs[b] - discs[a];
    const dy = discs[b + 1] - discs[a + 1];
    // The first centre, as seen from its foot on the edge.
    const height = (discs[a + 1] - values[at + Y]) * edgeX - (discs[a] - values[at + X]) * edgeY;
    const footX = -height * edgeY;
    const footY = height * edgeX;
    const span = dx * edgeX + dy * edgeY;
    const lead = dx * (dx + 2 * footX) + dy * (dy + 2 * footY) + discs[a + 2] - discs[b + 2];
    const t = clamp(lead / (2 * span * span));
    const x = footX - t * span * edgeX;
    const y = footY - t * span * edgeY;
    const power =
      t < 1 ? x * x + y * y - discs[a + 2] : (x + dx) ** 2 + (y + dy) ** 2 - discs[b + 2];
    const force = this.forceOf(at, power);
    if (force === 0) return;
    pull(forces, a, (1 - t) * force, x, y);
    pull(forces, b, t * force, x + dx, y + dy);
  }

  private strainThree(at: number, a: number, b: number, c: number): void {
    const { discs, forces } = this;
    const bx = discs[b] - discs[a];
    const by = discs[b + 1] - discs[a + 1];
    const cx = discs[c] - discs[a];
    const cy = discs[c + 1] - discs[a + 1];
    const toB = (bx * bx + by * by + discs[a + 2] - discs[b + 2]) / 2;
    const toC = (cx * cx + cy * cy + discs[a + 2] - discs[c + 2]) / 2;
    const inverse = 1 / (bx * cy - by * cx);
    const x = (toB * cy - toC * by) * inverse;
    const y = (toC * bx - toB * cx) * inverse;
    const bWeight = (x * cy - y * cx) * inverse;
    const cWeight = (bx * y - by * x) * inverse;
    const aWeight = 1 - bWeight - cWeight;
    if (!(aWeight >= 0 && bWeight >= 0 && cWeight >= 0)) {
      this.strainWidestPair(at, a, b, c);
      return;
    }
    const force = this.forceOf(at, x * x + y * y - discs[a + 2]);
    if (force === 0) return;
    pull(forces, a, aWeight * force, -x, -y);
    pull(forces, b, bWeight * force, bx - x, by - y);
    pull(forces, c, cWeight * force, cx - x, cy - y);
  }

  /** In an obtuse triangle, two discs decide and the third has room to spare. */
  private strainWidestPair(at: number, a: number, b: number, c: number): void {
    const { discs, forces } = this;
    let [first, second, share, most] = [a, b, 0, -Infinity];
    for (let pair = 0; pair < 3; pair++) {
      const from = pair < 2 ? a : b;
      const to = pair < 1 ? b : c;
      const squared = (discs[to] - discs[from]) ** 2 + (discs[to + 1] - discs[from + 1]) ** 2;
      const t = clamp((squared + discs[from + 2] - discs[to + 2]) / (2 * squared));
      const power = t * (1 - t) * squared - (1 - t) * discs[from + 2] - t * discs[to + 2];
      if (power <= most) continue;
      first = from;
      second = to;
      share = t;
      most = power;
    }
    const force = this.forceOf(at, most);
    const dx = discs[second] - discs[first];
    const dy = discs[second + 1] - discs[first + 1];
    pull(forces, first, (1 - share) * force, -share * dx, -share * dy);
    pull(forces, second, share * force, (1 - share) * dx, (1 - share) * dy);
  }

  /** Notes the strain. `power` is the squared distance from the point to a centre, less the squared radius. */
  private forceOf(at: number, power: number): number {
    const strain = (power * this.perRadius) / 2 + this.values[at + PRELOAD];
    this.values[at + STRAIN] = 0;
    if (!(strain > 0)) return 0;
    this.values[at + STRAIN] = strain;
    return strain * this.perRadius;
  }

  private grow(count: number): void {
    const holders = new Int32Array(3 * count);
    holders.set(this.holders);
    this.holders = holders;
    this.values = grown(this.values, STRIDE * count);
  }
}

/** Draws a disc towards a point, from which its centre lies at (x, y). */
function pull(forces: Float64Array, disc: number, force: number, x: number, y: number): void {
  forces[disc] += force * x;
  forces[disc + 1] += force * y;
  forces[disc + 2] -= force / 2;
}

/** Into [0, 1], with 0 for 0 ÷ 0. */
function clamp(value: number): number {
  return value > 0 ? Math.min(value, 1) : 0;
}
