import { orient2d } from "robust-predicates";
import type { DiscTree } from "./disc-tree.ts";

/** Numbers are taken as whole multiples of 1 ÷ this, which is far finer than any that matters. */
const SCALE = 2 ** 120;
/** The corners of the first triangle lie so far off that their cells meet no region. */
const FAR = 2 ** 100;
const NONE = -1;

/** x, y and x² + y² − r², exactly. */
type Lifted = [bigint, bigint, bigint];

interface Site {
  disc: number;
  x: number;
  y: number;
  lifted: Lifted;
}

/**
 * The dual of the discs' power cells, by Bowyer and Watson's method. The arithmetic is exact, so
 * ties cost no more than anything else. A triangle is three edges in a row, anticlockwise.
 */
export class Triangulation {
  private readonly starts = [-FAR, FAR, 0].map((x) => siteOf(NONE, x, x ? -FAR : FAR, 0));
  /** The same edge, in the triangle on its other side. */
  private readonly twins = [NONE, NONE, NONE];
  private readonly removed = new Set<number>();
  /** An edge that leaves each disc that has a cell. */
  private readonly exits = new Map<number, number>();

  constructor(tree: DiscTree) {
    const sites = distinctSites(tree);
    // Coarse to fine keeps each cavity small, and the tree's order keeps each walk short.
    for (let stride = 2 ** Math.ceil(Math.log2(sites.length)); stride >= 1; stride /= 2) {
      for (let k = stride - 1; k < sites.length; k += 2 * stride) this.insert(sites[k]);
    }
    this.starts.forEach(({ disc }, edge) => {
      if (!this.removed.has(triangleOf(edge))) this.exits.set(disc, edge);
    });
  }

  /** The corners of a disc's cell in the whole plane, in the form of `Cell.corners`. */
  cornersOf(disc: number): number[] {
    const corners: number[] = [];
    const first = this.exits.get(disc);
    for (let edge = first; edge !== undefined; ) {
      const [a, b, c] = [edge, nextEdge(edge), lastEdge(edge)].map((k) => this.starts[k]);
      corners.push(...meetingPoint(a.lifted, b.lifted, c.lifted), c.disc);
      const following: number = this.twins[lastEdge(edge)];
      edge = following === first ? undefined : following;
    }
    return corners;
  }

  private insert(site: Site): void {
    const { starts, twins } = this;
    const fan = new Map<Site, number>();
    for (const edge of this.openCavity(site)) {
      fan.set(starts[edge], starts.length);
      if (twins[edge] !== NONE) twins[twins[edge]] = starts.length;
      starts.push(starts[edge], starts[nextEdge(edge)], site);
      twins.push(twins[edge], NONE, NONE);
    }
    for (const triangle of fan.values()) {
      const following = fan.get(starts[triangle + 1]) as number;
      twins[triangle + 1] = following + 2;
      twins[following + 2] = triangle + 1;
    }
  }

  /** Removes the triangles that a site displaces, and returns the edges round the hole. */
  private openCavity(site: Site): number[] {
    const { twins, removed } = this;
    const first = this.locate(site);
    if (!this.displaces(site, first)) return [];
    const rim: number[] = [];
    const edges = [first, first + 1, first + 2];
    removed.add(first);
    for (const edge of edges) {
      const twin = twins[edge];
      if (removed.has(triangleOf(twin))) continue;
      if (twin !== NONE && this.displaces(site, triangleOf(twin))) {
        removed.add(triangleOf(twin));
        edges.push(nextEdge(twin), lastEdge(twin));
      } else rim.push(edge);
    }
    return rim;
  }

  /** Walks from the newest triangle to the one that holds a site. */
  private locate({ x, y }: Site): number {
    const { starts, twins } = this;
    let edge = starts.length - 1;
    for (let passed = 0; passed < 3; edge = nextEdge(edge)) {
      const [a, b] = [starts[edge], starts[nextEdge(edge)]];
      const isBeyond = orient2d(a.x, a.y, b.x, b.y, x, y) > 0;
      if (isBeyond) edge = twins[edge];
      passed = isBeyond ? 1 : passed + 1;
    }
    return triangleOf(edge);
  }

  /** Whether a lifted site lies below the plane of a lifted triangle. */
  private displaces({ lifted }: Site, triangle: number): boolean {
    const [ax, ay, az] = minus(this.starts[triangle].lifted, lifted);
    const [bx, by, bz] = minus(this.starts[triangle + 1].lifted, lifted);
    const [cx, cy, cz] = minus(this.starts[triangle + 2].lifted, lifted);
    return az * (bx * cy - by * cx) + bz * (cx * ay - cy * ax) + cz * (ax * by - ay * bx) > 0n;
  }
}

/** Of discs that are exactly alike, only the first. */
function distinctSites({ discs, order, count }: DiscTree): Site[] {
  const firsts = new Map<string, Site>();
  for (const disc of order.subarray(0, count)) {
    const site = siteOf(disc, discs[3 * disc], discs[3 * disc + 1], discs[3 * disc + 2]);
    const key = `${site.x} ${site.y} ${discs[3 * disc + 2]}`;
    if (disc < (firsts.get(key)?.disc ?? Infinity)) firsts.set(key, site);
  }
  return [...firsts.values()];
}

function siteOf(disc: number, ...circle: [x: number, y: number, r: number]): Site {
  const [x, y, r] = circle.map((value) => BigInt(Math.round(value * SCALE)));
  const lifted: Lifted = [x, y, x * x + y * y - r * r];
  return { disc, x: Number(x) / SCALE, y: Number(y) / SCALE, lifted };
}

/** Where three cells meet, relative to the first one's centre. */
function meetingPoint(a: Lifted, b: Lifted, c: Lifted): number[] {
  const [bx, by, bz] = minus(b, a);
  const [cx, cy, cz] = minus(c, a);
  const cross = 2n * (bx * cy - by * cx);
  const scaled = [bz * cy - cz * by - a[0] * cross, cz * bx - bz * cx - a[1] * cross];
  return scaled.map((value) => Number(value) / Number(cross) / SCALE);
}

const minus = (a: Lifted, b: Lifted): Lifted => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const triangleOf = (edge: number) => 3 * Math.floor(edge / 3);
const nextEdge = (edge: number) => (edge % 3 === 2 ? edge - 2 : edge + 1);
const lastEdge = (edge: number) => nextEdge(nextEdge(edge));
