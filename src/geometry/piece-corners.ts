import { areConcentric, bisector, CellPolygon, NO_DISC, yieldsTo } from "./cell-polygon.ts";
import { Corner } from "./corners.ts";
import { Neighbours } from "./neighbours.ts";
import { Piece } from "./piece.ts";
import { WORK } from "./work.ts";

/** In radii: how far a cell is followed. That takes in the hole which one missing disc leaves. */
const CELL_REACH = 1.8;
const SKIN = 0.65;
/** A point whose power to its disc is above this, in squared radii, may be nearer to a stranger. */
const FAR_POWER = 1.7;
/** The cosine from which an edge leads away from a centre even after that has moved a little. */
const STEEP = 0.25;

/**
 * The corners of the cells in a piece of the region, several times faster than `Corners` finds
 * them, for layouts that are nearly covers. Cells are cut by near neighbours alone, and the outline
 * is walked from cell to cell. That can overstate a gap, but hides none, provided that the rim of
 * the piece is covered.
 */
export class PieceCorners {
  readonly piece = new Piece();
  /** The work of the last walk. */
  work = 0;
  private readonly neighbours = new Neighbours(SKIN);
  private readonly cell = new CellPolygon();
  private readonly corner = new Corner();
  private discs: Float64Array = new Float64Array(0);
  private visit: (corner: Corner) => void = () => {};
  /** The power, in squared radii, below which a corner is too deep in its disc to matter. */
  private readonly depth: number;

  /** Corners nearer to a centre than `core` radii are skipped. */
  constructor(core: number) {
    this.depth = core * core - 1;
  }

  /** Visits the corners on the outline, and the inner ones of the first `cells` discs, once each. */
  forEach(discs: Float64Array, cells: number, visit: (corner: Corner) => void): void {
    this.discs = discs;
    this.visit = visit;
    const lists = this.neighbours.update(discs) ? (discs.length / 3) * WORK.neighbourList : 0;
    this.work = lists + cells * WORK.cell + this.piece.length * WORK.multiply * 8;
    this.walkOutline();
    for (let disc = 0; disc < cells; disc++) this.visitCell(disc);
  }

  private walkOutline(): void {
    const { piece } = this;
    const { edges } = piece;
    let owner = NO_DISC;
    for (let at = 0; at < piece.length; at += 4) {
      if (!piece.isEdgeInView(at)) {
        owner = NO_DISC;
        continue;
      }
      const isFirst =
        owner === NO_DISC || edges[at - 2] !== edges[at] || edges[at - 1] !== edges[at + 1];
      if (isFirst) owner = this.ownerOf(edges[at], edges[at + 1]);
      if (isFirst || this.isSummit(owner, at)) {
        this.report(owner, edges[at], edges[at + 1], NO_DISC, NO_DISC);
      }
      owner = this.walkEdge(owner, edges[at], edges[at + 1], edges[at + 2], edges[at + 3]);
    }
  }

  /** Whether neither edge at a vertex leads on to a point that lies farther from a disc. */
  private isSummit(disc: number, at: number): boolean {
    const { edges } = this.piece;
    const x = edges[at] - this.discs[3 * disc];
    const y = edges[at + 1] - this.discs[3 * disc + 1];
    return (
      !leadsAway(x, y, edges[at - 4] - edges[at], edges[at - 3] - edges[at + 1]) &&
      !leadsAway(x, y, edges[at + 2] - edges[at], edges[at + 3] - edges[at + 1])
    );
  }

  /** Follows an edge through the cells that it crosses, and returns the last. */
  private walkEdge(first: number, ax: number, ay: number, bx: number, by: number): number {
    const { corner, discs } = this;
    for (let owner = first, t = 0; ; ) {
      if (this.power(owner, bx, by) < this.depth * discs[3 * owner + 2] ** 2) return owner;
      const next = this.successorOf(owner, ax, ay, bx, by);
      if (next === owner) return owner;
      t = Math.max(t, this.handover(owner, next, ax, ay, bx, by));
      corner.edgeX = bx - ax;
      corner.edgeY = by - ay;
      this.report(owner, ax + t * corner.edgeX, ay + t * corner.edgeY, next, NO_DISC);
      owner = next;
    }
  }

  /** The disc that first takes the edge from its owner; the owner itself if none does. */
  private successorOf(owner: number, ax: number, ay: number, bx: number, by: number): number {
    const { start, list } = this.neighbours;
    const power = this.power(owner, bx, by);
    let next = owner;
    let first = Infinity;
    for (let k = start[owner]; k < start[owner + 1]; k++) {
      if (this.power(list[k], bx, by) >= power) continue;
      const t = this.handover(owner, list[k], ax, ay, bx, by);
      if (t >= first) continue;
      first = t;
      next = list[k];
    }
    const trusted = this.neighbours.isCrowded(owner) ? 0 : FAR_POWER;
    if (next !== owner || power <= trusted * this.discs[3 * owner + 2] ** 2) return next;
    const stranger = this.ownerOf(bx, by);
    return this.power(stranger, bx, by) < power ? stranger : owner;
  }

  /** How far along the edge the bisector of two discs lies. */
  private handover(from: number, to: number, ax: number, ay: number, bx: number, by: number) {
    const lead = this.power(to, ax, ay) - this.power(from, ax, ay);
    return lead > 0 ? lead / (lead + this.power(from, bx, by) - this.power(to, bx, by)) : 0;
  }

  private ownerOf(x: number, y: number): number {
    let owner = 0;
    let least = Infinity;
    for (let disc = 0; 3 * disc < this.discs.length; disc++) {
      const power = this.power(disc, x, y);
      if (power >= least) continue;
      least = power;
      owner = disc;
    }
    return owner;
  }

  private visitCell(disc: number): void {
    const { discs, piece } = this;
    const { corners, length } = this.cellOf(disc);
    for (let a = length - 3, b = 0; b < length; a = b, b += 3) {
      const rival = corners[a + 2] | 0;
      const second = corners[b + 2] | 0;
      const isOnBox = rival === NO_DISC || second === NO_DISC;
      if (!isOnBox && (rival < disc || second < disc)) continue;
      const x = discs[3 * disc] + corners[b];
      const y = discs[3 * disc + 1] + corners[b + 1];
      if (!piece.isInView(x, y) || !piece.contains(x, y)) continue;
      this.report(disc, x, y, isOnBox ? NO_DISC : rival, isOnBox ? NO_DISC : second);
    }
  }

  private cellOf(disc: number): CellPolygon {
    const { cell, discs } = this;
    const { start, list } = this.neighbours;
    const r = discs[3 * disc + 2];
    const half = CELL_REACH * r;
    cell.setBox(-half, -half, half, half);
    for (let k = start[disc]; k < start[disc + 1]; k++) {
      const at = 3 * list[k];
      const dx = discs[at] - discs[3 * disc];
      const dy = discs[at + 1] - discs[3 * disc + 1];
      if (!areConcentric(dx * dx + dy * dy)) {
        cell.keepWithin(dx, dy, bisector(dx, dy, r, discs[at + 2]), list[k]);
      } else if (yieldsTo(disc, r, list[k], discs[at + 2])) cell.length = 0;
    }
    return cell;
  }

  private report(disc: number, x: number, y: number, rival: number, secondRival: number): void {
    const { corner, discs } = this;
    const isDeep = this.power(disc, x, y) < this.depth * discs[3 * disc + 2] ** 2;
    if (isDeep || !this.piece.isInView(x, y)) return;
    corner.disc = disc;
    corner.x = x - discs[3 * disc];
    corner.y = y - discs[3 * disc + 1];
    corner.rival = rival;
    corner.secondRival = secondRival;
    this.visit(corner);
  }

  private power(disc: number, x: number, y: number): number {
    const { discs } = this;
    return (x - discs[3 * disc]) ** 2 + (y - discs[3 * disc + 1]) ** 2 - discs[3 * disc + 2] ** 2;
  }
}

/** Whether a step from (x, y) leads steeply away from the origin. */
function leadsAway(x: number, y: number, dx: number, dy: number): boolean {
  const rise = x * dx + y * dy;
  return rise > 0 && rise * rise > STEEP * STEEP * (x * x + y * y) * (dx * dx + dy * dy);
}
