import { areConcentric, bisector, yieldsTo } from "./cell-polygon.ts";
import { type Outline, outlineOf, View } from "./outline.ts";
import type { Rings } from "./rings.ts";
import { Shape } from "./shape.ts";
import { Share } from "./share.ts";
import { sphereShare } from "./sphere-area.ts";
import type { Disc, Surface } from "./surface.ts";
import { WORK } from "./work.ts";

const CROWD = 8;

/**
 * The exact area that one disc adds to others: its share of its power cell, less the shares that
 * the others had there without it.
 */
export class AddedArea {
  /** The work of the last call. */
  work = 0;
  private readonly outline?: Outline;
  private readonly surface?: Surface;
  private readonly view = new View();
  private readonly piece = new Shape();
  private readonly shape = new Shape();
  private readonly share = new Share();
  private readonly near: Disc[] = [];
  private count = 0;

  /** Given a region, only the area within it counts. Given a surface, areas are on its sphere. */
  constructor(rings?: Rings, surface?: Surface) {
    this.surface = surface;
    this.outline = rings && outlineOf(rings);
  }

  /** `others` may include the disc itself. */
  of(disc: Disc, others: readonly Disc[]): number {
    this.work = WORK.chord + others.length * 2 * WORK.multiply;
    if (!this.findNear(disc, others)) return 0;
    const { near, count, piece } = this;
    this.findPiece(disc);

    for (let k = 0; k < count && piece.length > 0; k++) this.clip(piece, disc, near[k]);
    let area = this.shareOf(piece, disc);
    for (let k = 0; k < count && area > 0; k++) area -= this.takenFrom(k, disc);
    return Math.max(0, area);
  }

  /** Returns false if one of them holds the whole disc. */
  private findNear(disc: Disc, others: readonly Disc[]): boolean {
    this.count = 0;
    for (const other of others) {
      if (other === disc || !overlaps(disc, other)) continue;
      const room = other.r - disc.r;
      if (room >= 0 && (other.x - disc.x) ** 2 + (other.y - disc.y) ** 2 <= room * room)
        return false;
      this.near[this.count++] = other;
    }
    return true;
  }

  private findPiece({ x, y, r }: Disc): void {
    const { outline, piece, view } = this;
    if (outline) {
      const visits = outline.visits;
      view.set(x, y, r, 0);
      outline.gather(view, piece);
      piece.clipToSquare(2 * r);
      this.work += (outline.visits - visits) * WORK.visit;
    } else piece.setSquare(2 * r);
  }

  private takenFrom(k: number, disc: Disc): number {
    const { near, shape, piece } = this;
    const loser = near[k];
    shape.load(piece.data, 0, piece.length, disc.x - loser.x, disc.y - loser.y);
    if (!this.meets(loser)) return 0;
    for (let j = 0; j < this.count && shape.length > 0; j++) {
      const rival = near[j];
      if (j === k || !overlaps(loser, rival)) continue;
      if (!areConcentric((rival.x - loser.x) ** 2 + (rival.y - loser.y) ** 2))
        this.clip(shape, loser, rival);
      else if (yieldsTo(k, loser.r, j, rival.r)) return 0;
    }
    this.work += this.count * 2 * WORK.multiply;
    return this.shareOf(shape, loser);
  }

  /** Whether the disc at the origin of the shape covers any of it. Only a crowd makes that worth asking. */
  private meets(disc: Disc): boolean {
    return this.count < CROWD || this.shareOf(this.shape, disc) > 1e-14 * disc.r * disc.r;
  }

  /** Keeps the first disc's side of their bisector. */
  private clip(shape: Shape, disc: Disc, other: Disc): void {
    const dx = other.x - disc.x;
    const dy = other.y - disc.y;
    this.work += WORK.clip * (shape.length + 4);
    shape.clip(dx, dy, bisector(dx, dy, disc.r, other.r));
  }

  private shareOf(shape: Shape, disc: Disc): number {
    this.work += 4 * WORK.clip * (shape.length + 4);
    this.share.ofShape(disc.r, shape);
    if (!this.surface || this.share.area === 0) return this.share.area;
    this.work += 8 * WORK.clip * (shape.length + 4);
    return sphereShare(shape, disc, this.share.byRadius, this.surface);
  }
}

/** Whether two discs overlap, or would if their rims were nearer by `leeway`. */
export function overlaps(a: Disc, b: Disc, leeway = 0): boolean {
  const span = a.r + b.r + leeway;
  return (a.x - b.x) ** 2 + (a.y - b.y) ** 2 < span * span;
}
