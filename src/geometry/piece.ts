import { grown } from "./half-planes.ts";
import { type Outline, View } from "./outline.ts";
import { Shape } from "./shape.ts";
import type { Disc } from "./surface.ts";

const SLABS = 32;

/** The region within one disc, as a flat list of edges, for many quick questions in one place. */
export class Piece {
  /** ax, ay, bx, by of each edge, ring by ring. Only those that meet the disc are the region's. */
  edges = new Float64Array(256);
  length = 0;
  private disc: Disc = { x: 0, y: 0, r: 0 };
  private readonly view = new View();
  private readonly shape = new Shape();
  /** The edges that meet each horizontal slab of the disc. */
  private readonly slabs: number[][] = Array.from({ length: SLABS + 1 }, () => []);

  cut(outline: Outline, disc: Disc): void {
    const { x, y, r } = disc;
    const { shape, slabs } = this;
    this.disc = disc;
    this.view.set(x, y, r, 0);
    outline.gather(this.view, shape);
    shape.clipToSquare(1.01 * r);
    if (this.edges.length < 2 * shape.length) this.edges = grown(this.edges, 4 * shape.length);
    for (const slab of slabs) slab.length = 0;
    this.length = 0;
    shape.forEachEdge((ax, ay, bx, by) => this.add(ax + x, ay + y, bx + x, by + y));
  }

  isInView(x: number, y: number): boolean {
    const { disc } = this;
    return (x - disc.x) ** 2 + (y - disc.y) ** 2 <= disc.r ** 2;
  }

  isEdgeInView(at: number): boolean {
    const { edges, disc } = this;
    const dx = edges[at + 2] - edges[at];
    const dy = edges[at + 3] - edges[at + 1];
    const along = ((disc.x - edges[at]) * dx + (disc.y - edges[at + 1]) * dy) / (dx * dx + dy * dy);
    const t = along > 0 ? Math.min(along, 1) : 0;
    return this.isInView(edges[at] + t * dx, edges[at + 1] + t * dy);
  }

  /** For a point in view. */
  contains(x: number, y: number): boolean {
    const { edges } = this;
    let inside = false;
    for (const at of this.slabs[this.slabAt(y)]) {
      const ay = edges[at + 1] - y;
      const by = edges[at + 3] - y;
      if (ay > 0 === by > 0) continue;
      if ((edges[at] - x) * by - ay * (edges[at + 2] - x) > 0 === by > 0) inside = !inside;
    }
    return inside;
  }

  private add(ax: number, ay: number, bx: number, by: number): void {
    const { edges, length } = this;
    edges[length] = ax;
    edges[length + 1] = ay;
    edges[length + 2] = bx;
    edges[length + 3] = by;
    this.length += 4;
    const last = this.slabAt(Math.max(ay, by));
    for (let k = this.slabAt(Math.min(ay, by)); k <= last; k++) this.slabs[k].push(length);
  }

  private slabAt(y: number): number {
    const share = 0.5 + (y - this.disc.y) / (2 * this.disc.r);
    return Math.floor(SLABS * Math.min(1, Math.max(0, share)));
  }
}
