import { type Box, boxOf } from "./box.ts";
import { buildChains, type Chain } from "./chains.ts";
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
  private readonly root: Chain;
  private readonly point = new View();
  private readonly scratch = new Shape();
  private readonly foot = new Foot();

  constructor(rings: Rings) {
    this.box = boxOf(rings);
    this.root = buildChains(rings);
  }

  /**
   * Writes into `shape` the region as seen from a view, relative to its centre. A run of edges that
   * lies wholly outside the view, or wholly in its core, gives way to its chord, which changes no
   * winding number elsewhere. Returns the area that chords in the core have cut off.
   */
  gather(view: View, shape: Shape): number {
    shape.length = 0;
    return this.collect(this.root, view, shape);
  }

  contains(x: number, y: number): boolean {
    this.point.set(x, y, 0, 0);
    this.gather(this.point, this.scratch);
    return this.scratch.contains(0, 0);
  }

  /** The nearest point of the outline, if one is `within` reach. The result is reused. */
  nearest(x: number, y: number, within = Infinity): Foot {
    this.foot.distance = within;
    this.approach(this.root, x, y, Infinity);
    return this.foot;
  }

  /**
   * The distance to the outline: positive inside the region, negative outside. Beyond `exactWithin`
   * it may fall short by a little, which is much quicker on a dense outline.
   */
  depth(x: number, y: number, exactWithin = Infinity): number {
    this.foot.distance = Infinity;
    this.approach(this.root, x, y, exactWithin);
    const { distance } = this.foot;
    return this.contains(x, y) ? distance : -distance;
  }

  private collect(chain: Chain, view: View, shape: Shape): number {
    this.visits++;
    const { ring, from, to, left, right, radius } = chain;
    const x = chain.x - view.x;
    const y = chain.y - view.y;
    const distance = norm(x, y);
    const excess = distance - radius > view.reach ? Infinity : view.planes.excess(x, y);
    const isWhole = !ring || to - from === ring.length;
    const isInCore = excess < -radius && distance + radius < view.core;
    if (excess > radius || isInCore) {
      if (!isWhole) shape.add(ring[from] - view.x, ring[from + 1] - view.y);
      return isInCore ? chain.bulge : 0;
    }

    let cutOff = 0;
    if (ring && isWhole) shape.openRing();
    if (left && right) {
      cutOff = this.collect(left, view, shape) + this.collect(right, view, shape);
    } else if (ring) {
      for (let k = from; k < to; k += 2) shape.add(ring[k] - view.x, ring[k + 1] - view.y);
      this.visits += (to - from) >> 1;
    }
    if (ring && isWhole) shape.closeRing();
    return cutOff;
  }

  private approach(chain: Chain, x: number, y: number, exactWithin: number): void {
    this.visits++;
    const { ring, from, to, left, right, radius } = chain;
    if (exactWithin < Infinity) {
      const clear = norm(chain.x - x, chain.y - y) - radius;
      if (clear > exactWithin && radius < SMALL_CHAIN * clear) {
        this.foot.distance = Math.min(this.foot.distance, clear);
        return;
      }
    }
    if (left && right) {
      const toLeft = norm(left.x - x, left.y - y) - left.radius;
      const toRight = norm(right.x - x, right.y - y) - right.radius;
      const isLeftFirst = toLeft < toRight;
      if (Math.min(toLeft, toRight) >= this.foot.distance) return;
      this.approach(isLeftFirst ? left : right, x, y, exactWithin);
      if (Math.max(toLeft, toRight) >= this.foot.distance) return;
      this.approach(isLeftFirst ? right : left, x, y, exactWithin);
    } else if (ring) {
      for (let a = from; a < to; a += 2) {
        const b = a + 2 === ring.length ? 0 : a + 2;
        this.approachEdge(ring[a], ring[a + 1], ring[b] - ring[a], ring[b + 1] - ring[a + 1], x, y);
      }
      this.visits += (to - from) >> 1;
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
