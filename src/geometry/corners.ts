import { Cell } from "./cell.ts";
import { NO_DISC } from "./cell-polygon.ts";
import { leastDepths } from "./depths.ts";
import { DiscTree } from "./disc-tree.ts";
import { type Outline, outlineOf, View } from "./outline.ts";
import type { Rings } from "./rings.ts";
import { Shape } from "./shape.ts";
import { WORK } from "./work.ts";

/**
 * A corner of one disc's cell within the region: a vertex of the region (no rival), a point where
 * a bisector crosses an edge (one rival), or a point where three cells meet (two rivals).
 */
export class Corner {
  disc = 0;
  /** Relative to the disc's centre. */
  x = 0;
  y = 0;
  rival = NO_DISC;
  secondRival = NO_DISC;
  /** The direction of the edge that the corner lies on, where it has one rival. */
  edgeX = 0;
  edgeY = 0;
  /** The share of that edge which runs within the cell and ends here; 0 where none does. */
  edgeShare = 0;
}

/** A vertex this close to a bisector, relative to its distance, counts for both cells. */
const ON_BISECTOR = 1e-14;

/** Among so many, it pays to find out first which lie far from the outline. */
const MANY_DISCS = 500;
const ROOMY = 1.15;

/**
 * Walks the corners of every cell. Distance is convex, so the point of a cell that is farthest
 * from its disc is one of these: they decide a full cover, however thin or small a gap is.
 */
export class Corners {
  /** The work done since the last `load`. */
  get work(): number {
    return (this.outline.visits + this.cell.visits - this.visitsAtLoad) * WORK.visit * 2;
  }

  private readonly outline: Outline;
  private readonly tree = new DiscTree();
  private readonly cell = new Cell(this.tree);
  private readonly view = new View();
  private readonly shape = new Shape();
  private readonly rivals: number[] = [];
  private readonly corner = new Corner();
  private readonly rings: Rings;
  private depths?: Float64Array;
  private lastReach = 0;
  private visitsAtLoad = 0;

  constructor(rings: Rings) {
    this.rings = rings;
    this.outline = outlineOf(rings);
  }

  load(discs: Float64Array): this {
    this.tree.build(discs);
    this.visitsAtLoad = this.outline.visits + this.cell.visits;
    this.depths = this.tree.count > MANY_DISCS ? leastDepths(this.rings, this.tree) : undefined;
    return this;
  }

  /**
   * Visits the corners of one disc's cell, with one reused object. Corners nearer to the centre
   * than `core` may be skipped.
   */
  forEach(disc: number, core: number, visit: (corner: Corner) => void): void {
    if (!this.lookAt(disc, core)) return;
    const { cell, shape, corner } = this;
    const isInland = this.isInland(disc);
    if (isInland) shape.length = 0;
    else this.outline.gather(this.view, shape);
    corner.disc = disc;
    corner.secondRival = NO_DISC;
    shape.forEachEdge((ax, ay, bx, by) => this.visitEdge(ax, ay, bx, by, visit));

    corner.edgeShare = 0;
    const { corners, length } = cell;
    for (let a = length - 3, b = 0; b < length; a = b, b += 3) {
      corner.x = corners[b];
      corner.y = corners[b + 1];
      corner.rival = corners[a + 2];
      corner.secondRival = corners[b + 2];
      const isOnBox = corner.rival === NO_DISC || corner.secondRival === NO_DISC;
      if (!isOnBox && (isInland || shape.contains(corner.x, corner.y))) visit(corner);
    }
  }

  /** The area of one disc's cell within the region. */
  cellArea(disc: number): number {
    if (!this.lookAt(disc, Infinity)) return 0;
    if (this.isInland(disc)) return this.cell.area();
    let area = this.outline.gather(this.view, this.shape);
    this.shape.clipToPlanes(this.view.planes);
    this.shape.forEachEdge((ax, ay, bx, by) => {
      area += (ax * by - ay * bx) / 2;
    });
    return area;
  }

  /** For the cell just built. One that reaches the box, or was read beyond it, is never so. */
  private isInland(disc: number): boolean {
    return this.depths !== undefined && this.depths[disc] > this.cell.reach * (1 + 1e-9);
  }

  private lookAt(disc: number, core: number): boolean {
    const { cell, view, tree } = this;
    // Inland, a cell is about as large as the last.
    const limit = ROOMY * this.lastReach;
    const isTried = limit > 0 && (this.depths?.[disc] ?? 0) > limit;
    const { box } = this.outline;
    if (!(isTried && cell.buildSmall(disc, box, limit))) cell.build(disc, box, Infinity);
    if (this.isInland(disc)) this.lastReach = cell.reach;
    else {
      view.set(tree.discs[3 * disc], tree.discs[3 * disc + 1], cell.reach, core);
      cell.addBisectors(view.planes, this.rivals);
    }
    return cell.length > 0;
  }

  /** Visits the ends of an edge's part within the cell; its own start is the last edge's end. */
  private visitEdge(ax: number, ay: number, bx: number, by: number, visit: (c: Corner) => void) {
    const { count, nx, ny, offset } = this.view.planes;
    const aSlack = ON_BISECTOR * (Math.abs(ax) + Math.abs(ay));
    const bSlack = ON_BISECTOR * (Math.abs(bx) + Math.abs(by));
    let enter = 0;
    let leave = 1;
    let enterRival = NO_DISC;
    let leaveRival = NO_DISC;
    for (let k = 0; k < count; k++) {
      const aSide = nx[k] * ax + ny[k] * ay - offset[k];
      const bSide = nx[k] * bx + ny[k] * by - offset[k];
      const isAOut = aSide > aSlack;
      const isBOut = bSide > bSlack;
      if (isAOut && isBOut) return;
      if (!isAOut && !isBOut) continue;
      const t = Math.min(1, Math.max(0, aSide / (aSide - bSide)));
      if (isAOut && t >= enter) {
        enter = t;
        enterRival = this.rivals[k];
      } else if (isBOut && t <= leave) {
        leave = t;
        leaveRival = this.rivals[k];
      }
    }
    if (enter > leave) return;

    const { corner } = this;
    corner.edgeX = bx - ax;
    corner.edgeY = by - ay;
    if (enterRival !== NO_DISC) {
      corner.x = ax + enter * corner.edgeX;
      corner.y = ay + enter * corner.edgeY;
      corner.rival = enterRival;
      corner.edgeShare = 0;
      visit(corner);
    }
    corner.x = bx - (1 - leave) * corner.edgeX;
    corner.y = by - (1 - leave) * corner.edgeY;
    corner.rival = leaveRival;
    corner.edgeShare = leave - enter;
    visit(corner);
  }
}
