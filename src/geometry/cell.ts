import type { Box } from "./box.ts";
import type { DiscTree } from "./disc-tree.ts";
import { grown, type HalfPlanes } from "./half-planes.ts";
import { norm } from "./rings.ts";
import { Triangulation } from "./triangulation.ts";
import { WORK } from "./work.ts";

/** The owner of an edge that comes from the bounding box and not from another disc. */
export const NO_DISC = -1;

/** Effort is the cell's length, summed over the nodes searched. An ordinary cell takes far less. */
const USUAL_EFFORT = 3000;
/** What triangulating costs for each disc. */
const TRIANGULATION = { effort: 2000, visits: 25 / WORK.visit };
/** Between two rivals this close, relative to the box or the radius, a cell can be too thin to clip. */
const CLOSE = 1e-12;

/**
 * A disc's power cell within a box: the points whose tangent to this disc is shorter than to any
 * other. With equal radii it is the Voronoi cell. Coordinates are relative to the disc's centre.
 *
 * The box is clipped by the discs that a search of the tree cannot rule out. Where centres share a
 * circle or a curve, that is nearly all of them. Once the search has cost as much as an exact
 * triangulation would, cells are read from one instead, and their corners may lie beyond the box.
 */
export class Cell {
  /** For each corner: x, y, and the disc across the edge that starts there. */
  corners = new Float64Array(96);
  length = 0;
  /** No point of the cell within the box lies farther than this. */
  reach = 0;
  /** Nodes and discs looked at so far, for callers that count their work. */
  visits = 0;
  private spare = new Float64Array(96);
  private readonly tree: DiscTree;
  private disc = 0;
  private x = 0;
  private y = 0;
  private r = 0;
  private closeDistance = 0;
  private closeRivals = 0;
  /** The build of the tree that `credit` and `triangulation` belong to. */
  private version = 0;
  /** The effort that the search may still spend beyond the usual. */
  private credit = 0;
  private triangulation?: Triangulation;

  constructor(tree: DiscTree) {
    this.tree = tree;
  }

  /** Builds a disc's cell within `box`, and no more than `limit` from its centre on either axis. */
  build(disc: number, box: Box, limit: number): void {
    const { discs } = this.tree;
    this.disc = disc;
    this.x = discs[3 * disc];
    this.y = discs[3 * disc + 1];
    this.r = discs[3 * disc + 2];
    // The margin keeps the box's own corners clear of the region.
    const extent = Math.max(box.maxX - box.minX, box.maxY - box.minY);
    const margin = extent / 64;
    this.setBox(
      Math.max(box.minX - margin - this.x, -limit),
      Math.max(box.minY - margin - this.y, -limit),
      Math.min(box.maxX + margin - this.x, limit),
      Math.min(box.maxY + margin - this.y, limit),
    );
    this.closeDistance = CLOSE * Math.max(extent, this.r);
    const boxReach = this.reach;
    if (this.length === 0 || this.searchTree()) return;
    this.readTriangulation();
    this.reach = Math.min(this.reach, boxReach);
  }

  /** Adds the bisector of each edge, in the order of `rivals`, which it fills with their discs. */
  addBisectors(planes: HalfPlanes, rivals?: number[]): void {
    const { discs } = this.tree;
    for (let k = 0; k < this.length; k += 3) {
      const other = this.corners[k + 2];
      if (other === NO_DISC) continue;
      const dx = discs[3 * other] - this.x;
      const dy = discs[3 * other + 1] - this.y;
      const distance = norm(dx, dy);
      if (rivals) rivals[planes.count] = other;
      const offset = bisector(dx, dy, this.r, discs[3 * other + 2]) / distance;
      planes.add(dx / distance, dy / distance, offset);
    }
  }

  area(): number {
    const { corners, length } = this;
    let twice = 0;
    for (let a = length - 3, b = 0; b < length; a = b, b += 3) {
      twice += corners[a] * corners[b + 1] - corners[a + 1] * corners[b];
    }
    return Math.abs(twice) / 2;
  }

  private setBox(minX: number, minY: number, maxX: number, maxY: number): void {
    const { corners } = this;
    for (let k = 0; k < 4; k++) {
      corners[3 * k] = k === 1 || k === 2 ? maxX : minX;
      corners[3 * k + 1] = k < 2 ? minY : maxY;
      corners[3 * k + 2] = NO_DISC;
    }
    this.length = minX < maxX && minY < maxY ? 12 : 0;
    this.measureReach();
  }

  /** Returns false if the search was given up. */
  private searchTree(): boolean {
    const { version, count } = this.tree;
    if (this.version !== version) {
      this.version = version;
      this.credit = TRIANGULATION.effort * count;
      this.triangulation = undefined;
    }
    if (this.triangulation) return false;
    const before = this.credit;
    this.credit += USUAL_EFFORT;
    this.closeRivals = 0;
    this.cutBy(0);
    this.credit = Math.min(this.credit, before);
    return this.credit >= 0 && this.closeRivals < 2;
  }

  private readTriangulation(): void {
    if (!this.triangulation) this.visits += TRIANGULATION.visits * this.tree.count;
    this.triangulation ??= new Triangulation(this.tree);
    const corners = this.triangulation.cornersOf(this.disc);
    if (this.corners.length < corners.length) this.corners = grown(this.corners, corners.length);
    this.corners.set(corners);
    this.length = corners.length;
    this.measureReach();
  }

  /** Cuts by every disc under a node that can still take a corner, nearest first. */
  private cutBy(node: number): void {
    const { tree, x, y } = this;
    this.credit -= this.length;
    if (this.credit < 0 || !this.canLoseCornerTo(node)) return;
    const right = tree.right[node];
    if (right === 0) {
      for (let k = tree.from[node]; k < tree.to[node]; k++) this.cut(tree.order[k]);
    } else {
      const isLeftFirst = tree.squaredDistance(node + 1, x, y) <= tree.squaredDistance(right, x, y);
      this.cutBy(isLeftFirst ? node + 1 : right);
      this.cutBy(isLeftFirst ? right : node + 1);
    }
  }

  private canLoseCornerTo(node: number): boolean {
    const { tree, corners } = this;
    this.visits++;
    const advantage = tree.largestRadius(node) ** 2 - this.r ** 2;
    const clear = Math.sqrt(tree.squaredDistance(node, this.x, this.y)) - this.reach;
    if (clear > 0 && clear * clear - advantage > this.reach ** 2 * (1 + 1e-6)) return false;
    for (let k = 0; k < this.length; k += 3) {
      const rival = tree.squaredDistance(node, this.x + corners[k], this.y + corners[k + 1]);
      // The slack lets a coincident disc, which ties at every corner, be found.
      if (rival - advantage <= (corners[k] ** 2 + corners[k + 1] ** 2) * (1 + 1e-7)) return true;
    }
    return false;
  }

  private cut(other: number): void {
    const { discs } = this.tree;
    this.visits++;
    const dx = discs[3 * other] - this.x;
    const dy = discs[3 * other + 1] - this.y;
    const r = discs[3 * other + 2];
    const squared = dx * dx + dy * dy;
    if (areConcentric(squared)) {
      if (yieldsTo(this.disc, this.r, other, r)) this.length = 0;
      return;
    }
    if (squared < this.closeDistance ** 2) this.closeRivals++;
    const offset = bisector(dx, dy, this.r, r);
    if (offset > 0 && offset * offset > this.reach ** 2 * squared) return;
    for (let k = 0; k < this.length; k += 3) {
      if (dx * this.corners[k] + dy * this.corners[k + 1] > offset) {
        this.clip(dx, dy, offset, other);
        return;
      }
    }
  }

  private clip(dx: number, dy: number, offset: number, other: number): void {
    if (this.spare.length < 2 * this.length) this.spare = grown(this.spare, 4 * this.length);
    const { corners, spare, length } = this;
    let out = 0;
    for (let a = length - 3, b = 0; b < length; a = b, b += 3) {
      const aSide = dx * corners[a] + dy * corners[a + 1] - offset;
      const bSide = dx * corners[b] + dy * corners[b + 1] - offset;
      if (aSide > 0 !== bSide > 0) {
        const t = aSide / (aSide - bSide);
        spare[out++] = corners[a] + t * (corners[b] - corners[a]);
        spare[out++] = corners[a + 1] + t * (corners[b + 1] - corners[a + 1]);
        spare[out++] = bSide > 0 ? other : corners[a + 2];
      }
      if (bSide <= 0) for (let k = b; k < b + 3; k++) spare[out++] = corners[k];
    }
    this.corners = spare;
    this.spare = corners;
    this.length = out;
    this.measureReach();
  }

  private measureReach(): void {
    const { corners } = this;
    let farthest = 0;
    for (let k = 0; k < this.length; k += 3) {
      farthest = Math.max(farthest, corners[k] ** 2 + corners[k + 1] ** 2);
    }
    this.reach = Math.sqrt(farthest);
  }
}

/** A disc at the origin owns the points p with p·(dx, dy) up to this, against one at (dx, dy). */
export function bisector(dx: number, dy: number, r: number, otherRadius: number): number {
  return (dx * dx + dy * dy + (r - otherRadius) * (r + otherRadius)) / 2;
}

/**
 * Centres that differ at all have a bisector. With a real tolerance, each of a row of close centres
 * would yield to the next, and their cells would be lost.
 */
export function areConcentric(squaredDistance: number): boolean {
  return squaredDistance <= 1e-70;
}

/** Of two discs with one centre, the larger takes the cell, and of two equal ones the first. */
export function yieldsTo(disc: number, r: number, other: number, otherRadius: number): boolean {
  return otherRadius > r || (otherRadius === r && other < disc);
}
