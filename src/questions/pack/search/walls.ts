import { DiscTree } from "../../../geometry/disc-tree.ts";
import { countVertices, norm, type Rings } from "../../../geometry/rings.ts";
import type { Disc } from "../../../geometry/surface.ts";
import { Container } from "../container.ts";
import type { ContainerShape } from "../problem.ts";

/** Numbers an edge: its start, its direction, its length, and the direction of the edge before. */
const STRIDE = 7;

/** The edges that can matter to a disc of radius up to `r`, within `leeway` of (x, y). */
class Vicinity {
  x = 0;
  y = 0;
  r = -1;
  leeway = 0;
  /** No nearer edge is left out. */
  sight = 0;
  isClear = false;
  edges: number[] = [];
}

/**
 * The energy of discs that press into the outline. It adds half the squared overlap at each point
 * where distance to the outline has a local minimum, and takes it off at each maximum. So a corner
 * pushes from both sides, a finely drawn curve pushes once, and the force never jumps.
 */
export class Walls {
  /** Of the last disc: the energy's derivatives by x, y and r. */
  readonly slope: Disc = { x: 0, y: 0, r: 0 };
  /** Edges looked at so far. */
  visits = 0;
  private energy = 0;
  private readonly rim?: Disc;
  private readonly container: Container;
  private readonly edges: Float64Array;
  private readonly tree: DiscTree;
  private readonly found: Int32Array;
  private readonly vicinities: Vicinity[] = [];

  constructor(shape: ContainerShape) {
    this.rim = shape.rim;
    this.container = new Container(shape);
    const edges = edgesOf(shape.rings);
    const discs = new Float64Array((3 * edges.length) / STRIDE);
    for (let at = 0, to = 0; at < edges.length; at += STRIDE) {
      const half = edges[at + 4] / 2;
      discs[to++] = edges[at] + half * edges[at + 2];
      discs[to++] = edges[at + 1] + half * edges[at + 3];
      discs[to++] = half;
    }
    this.edges = edges;
    this.tree = new DiscTree().build(discs);
    this.found = new Int32Array(this.tree.count);
  }

  /** The energy of disc `index`. Its edges are looked up again once it has moved by `skin`. */
  press(index: number, disc: Disc, skin: number): number {
    const { slope, rim, vicinities } = this;
    while (vicinities.length <= index) vicinities.push(new Vicinity());
    const near = vicinities[index];
    const { x, y, r } = disc;
    const hasLeft = (x - near.x) ** 2 + (y - near.y) ** 2 > near.leeway ** 2;
    if (hasLeft || r > near.r) this.survey(near, disc, skin);
    if (near.isClear) return 0;
    this.energy = slope.x = slope.y = slope.r = 0;
    if (near.edges.length > 0) this.pressEdges(near, disc);
    if (rim) {
      const distance = norm(rim.x - x, rim.y - y) || 1e-300;
      this.add(1, r + distance - rim.r, (rim.x - x) / distance, (rim.y - y) / distance);
    }
    return this.energy;
  }

  private pressEdges(near: Vicinity, { x, y, r }: Disc): void {
    const { edges, slope } = this;
    let least = near.sight;
    let isOutside = false;
    let awayX = 0;
    let awayY = 0;
    for (const at of near.edges) {
      const dx = x - edges[at];
      const dy = y - edges[at + 1];
      const along = dx * edges[at + 2] + dy * edges[at + 3];
      if (along > 0 && along < edges[at + 4]) {
        const depth = dy * edges[at + 2] - dx * edges[at + 3];
        const side = depth < 0 ? -1 : 1;
        this.add(1, r - side * depth, -side * edges[at + 3], side * edges[at + 2]);
        if (side * depth < least) {
          least = side * depth;
          isOutside = depth < 0;
          awayX = edges[at + 3];
          awayY = -edges[at + 2];
        }
      }
      const isPastLast = dx * edges[at + 5] + dy * edges[at + 6] >= 0;
      if (isPastLast === along > 0) continue;
      const distance = norm(dx, dy) || 1e-300;
      this.add(isPastLast ? 1 : -1, r - distance, dx / distance, dy / distance);
      if (isPastLast && distance < least) {
        least = distance;
        isOutside = edges[at + 5] * edges[at + 3] > edges[at + 6] * edges[at + 2];
        awayX = dx / distance;
        awayY = dy / distance;
      }
    }
    this.visits += near.edges.length;
    if (!isOutside) return;
    this.energy = slope.x = slope.y = slope.r = 0;
    this.add(1, r + least, -awayX, -awayY);
  }

  /** A contact that pushes along the unit vector (nx, ny). */
  private add(sign: number, overlap: number, nx: number, ny: number): void {
    if (overlap <= 0) return;
    const force = sign * overlap;
    this.energy += (force * overlap) / 2;
    this.slope.x -= force * nx;
    this.slope.y -= force * ny;
    this.slope.r += force;
  }

  private survey(near: Vicinity, { x, y, r }: Disc, skin: number): void {
    const { edges, found } = this;
    const depth = this.container.depth(x, y);
    near.x = x;
    near.y = y;
    near.r = r + skin / 4;
    near.isClear = depth - near.r > skin;
    near.leeway = near.isClear ? depth - near.r : skin;
    if (near.isClear) return;
    near.sight = Math.max(near.r, 1.01 * skin - depth);
    near.edges.length = 0;
    const count = this.tree.within(x, y, near.sight + skin, found);
    for (let k = 0; k < count; k++) {
      const at = STRIDE * found[k];
      const [dx, dy] = [x - edges[at], y - edges[at + 1]];
      const along = dx * edges[at + 2] + dy * edges[at + 3];
      const pastLast = dx * edges[at + 5] + dy * edges[at + 6];
      // Where distance only falls or only rises along an edge and past its start, it has no say.
      if (along < -skin && pastLast < -skin) continue;
      if (along > edges[at + 4] + skin && pastLast > skin) continue;
      if (Math.abs(dy * edges[at + 2] - dx * edges[at + 3]) < near.sight + skin)
        near.edges.push(at);
    }
    this.visits += 2 * count + 20;
  }
}

function edgesOf(rings: Rings): Float64Array {
  const edges = new Float64Array(STRIDE * countVertices(rings));
  let at = 0;
  for (const ring of rings) {
    const first = at;
    for (let k = 0; k < ring.length; k += 2) {
      const next = (k + 2) % ring.length;
      const [dx, dy] = [ring[next] - ring[k], ring[next + 1] - ring[k + 1]];
      const length = norm(dx, dy);
      if (length === 0) continue;
      edges.set([ring[k], ring[k + 1], dx / length, dy / length, length], at);
      at += STRIDE;
    }
    for (let edge = first, last = at - STRIDE; edge < at; last = edge, edge += STRIDE) {
      edges.copyWithin(edge + 5, last + 2, last + 4);
    }
  }
  return edges.subarray(0, at);
}
