import { type Box, boxOf } from "./box.ts";
import { Chains, NONE } from "./chains.ts";
import { HalfPlanes } from "./half-planes.ts";
import { norm, type Rings } from "./rings.ts";
import { Shape } from "./shape.ts";

/** The part of the plane that a query cares about: a disc, cut by half-planes about its centre. */
export class View {
  x = 0;
  y = 0;
  reach = 0;
  /** Within this distance of the centre, only the region's area matters and not its shape. */
  core = 0;
  readonly planes = new HalfPlanes();

  set(x: number, y: number, reach: number, core: number): void {
    this.x = x;
    this.y = y;
    this.reach = reach;
    this.core = core;
    this.planes.count = 0;
  }
}

/** A point of the outline, with the unit normal of its edge that points into the region. */
class Foot {
  x = 0;
  y = 0;
  nx = 0;
  ny = 0;
  distance = 0;
}

/** As a share of its distance: a rough depth takes a chain of this radius for its circle. */
const SMALL_CHAIN = 0.05;

const outlines = new WeakMap<Rings, Outline>();

/** The index of a region, built on first use. */
export function outlineOf(rings: Rings): Outline {
  const outline = outlines.get(rings) ?? new Outline(rings);
  outlines.set(rings, outline);
  return outline;
}

/** Answers local questions about a region in time that hardly grows with its vertex count. */
export class Outline {
  readonly box: Box;
  /** Chains and edges looked at so far, for callers that count their work. */
  visits = 0;
  private readonly rings: Rings;
  private readonly chains: Chains;
  private readonly point = new View();
  private readonly scratch = new Shape();
  private readonly foot = new Foot();
  private cutOff = 0;
  /** Whether `approach` has found its point within the circle of a ring. If not, it is outside. */
  private isEncircled = false;

  constructor(rings: Rings) {
    this.box = boxOf(rings);
    this.rings = rings;
    this.chains = new Chains(rings);
  }

  /**
   * Writes into `shape` the region as seen from a view, relative to its centre. A run of edges that
   * lies wholly outside the view, or wholly in its core, gives way to its chord, which changes no
   * winding number elsewhere. Returns the area that chords in the core have cut off.
   */
  gather(view: View, shape: Shape): number {
    shape.length = 0;
    this.cutOff = 0;
    this.collect(this.chains.root, view, shape);
    return this.cutOff;
  }

  contains(x: number, y: number): boolean {
    this.point.set(x, y, 0, 0);
    this.gather(this.point, this.scratch);
    return this.scratch.contains(0, 0);
  }

  /** The nearest point of the outline, if one is `within` reach. The result is reused. */
  nearest(x: number, y: number, within = Infinity): Foot {
    this.point.set(x, y, Infinity, 0);
    this.foot.distance = within;
    this.approach(this.chains.root);
    return this.foot;
  }

  /**
   * The distance to the outline: positive inside the region, negative outside. Beyond `exactWithin`
   * it may fall short by a little, which is much quicker on a dense outline.
   */
  depth(x: number, y: number, exactWithin = Infinity): number {
    this.point.set(x, y, exactWithin, 0);
    this.foot.distance = Infinity;
    this.isEncircled = false;
    this.approach(this.chains.root);
    const { distance } = this.foot;
    return this.isEncircled && this.contains(x, y) ? distance : -distance;
  }

  private collect(chain: number, view: View, shape: Shape): void {
    this.visits++;
    const { chains } = this;
    const ring = chains.ring[chain] === NONE ? undefined : this.rings[chains.ring[chain]];
    const from = chains.from[chain];
    const to = chains.to[chain];
    const radius = chains.radius[chain];
    const x = chains.x[chain] - view.x;
    const y = chains.y[chain] - view.y;
    const distance = norm(x, y);
    const excess = distance - radius > view.reach ? Infinity : view.planes.excess(x, y);
    const isWhole = !ring || to - from === ring.length;
    const isInCore = excess < -radius && distance + radius < view.core;
    if (excess > radius || isInCore) {
      if (!isWhole) shape.add(ring[from] - view.x, ring[from + 1] - view.y);
      if (isInCore) this.cutOff += chains.bulge[chain];
      return;
    }

    if (ring && isWhole) shape.openRing();
    if (chains.left[chain] !== NONE) {
      this.collect(chains.left[chain], view, shape);
      this.collect(chains.right[chain], view, shape);
    } else if (ring) {
      for (let k = from; k < to; k += 2) shape.add(ring[k] - view.x, ring[k + 1] - view.y);
      this.visits += (to - from) >> 1;
    }
    if (ring && isWhole) shape.closeRing();
  }

  /** Brings the foot nearer to `point`: exactly so within its reach. */
  private approach(chain: number): void {
    this.visits++;
    const { chains, foot } = this;
    const { x, y, reach } = this.point;
    this.isEncircled ||= chains.ring[chain] !== NONE && chains.clearance(chain, x, y) <= 0;
    if (reach < Infinity) {
      const clear = chains.clearance(chain, x, y);
      if (clear > reach && chains.radius[chain] < SMALL_CHAIN * clear) {
        foot.distance = Math.min(foot.distance, clear);
        return;
      }
    }
    const left = chains.left[chain];
    const right = chains.right[chain];
    if (left !== NONE) {
      const toLeft = chains.clearance(left, x, y);
      const toRight = chains.clearance(right, x, y);
      const isLeftFirst = toLeft < toRight;
      if ((isLeftFirst ? toLeft : toRight) >= foot.distance) return;
      this.approach(isLeftFirst ? left : right);
      if ((isLeftFirst ? toRight : toLeft) >= foot.distance) return;
      this.approach(isLeftFirst ? right : left);
    } else {
      const ring = this.rings[chains.ring[chain]];
      for (let a = chains.from[chain]; a < chains.to[chain]; a += 2) {
        const b = a + 2 === ring.length ? 0 : a + 2;
        this.approachEdge(ring[a], ring[a + 1], ring[b] - ring[a], ring[b + 1] - ring[a + 1], x, y);
        this.visits++;
      }
    }
  }

  private approachEdge(ax: number, ay: number, dx: number, dy: number, x: number, y: number): void {
    const { foot } = this;
    const along = (x - ax) * dx + (y - ay) * dy;
    const squared = dx * dx + dy * dy;
    if (squared === 0) return;
    const t = along <= 0 ? 0 : along >= squared ? 1 : along / squared;
    const distance = norm(ax + t * dx - x, ay + t * dy - y);
    if (distance >= foot.distance) return;
    const length = Math.sqrt(squared);
    foot.x = ax + t * dx;
    foot.y = ay + t * dy;
    foot.nx = -dy / length;
    foot.ny = dx / length;
    foot.distance = distance;
  }
}
