import type { Box } from "./box.ts";
import { areConcentric, bisector, CellPolygon, NO_DISC, yieldsTo } from "./cell-polygon.ts";
import type { DiscTree } from "./disc-tree.ts";
import { grown, type HalfPlanes } from "./half-planes.ts";
import { norm } from "./rings.ts";
import { Triangulation } from "./triangulation.ts";
import { WORK } from "./work.ts";

/** Effort is the cell's length, summed over the nodes searched. An ordinary cell takes far less. */
const USUAL_EFFORT = 3000;
/** What triangulating costs for each disc. */
const TRIANGULATION = { effort: 2000, visits: 25 / WORK.visit };
/** Between two rivals this close, relative to the box or the radius, a cell can be too thin to clip. */
const CLOSE = 1e-12;
const MOST_NEAR = 24;
const LOOK_UP_VISITS = 12;

/**
 * A disc's power cell within a box: the points whose tangent to this disc is shorter than to any
 * other. With equal radii it is the Voronoi cell. Coordinates are relative to the disc's centre.
 *
 * The box is clipped by the discs that a search of the tree cannot rule out. Where centres share a
 * circle or a curve, that is nearly all of them. Once the search has cost as much as an exact
 * triangulation would, cells are read from one instead, and their corners may lie beyond the box.
 */
export class Cell extends CellPolygon {
  /** No point of the cell within the box lies farther than this. */
  reach = 0;
  /** Nodes and discs looked at so far, for callers that count their work. */
  visits = 0;
  private readonly tree: DiscTree;
  private readonly near = new Int32Array(MOST_NEAR);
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
    super();
    this.tree = tree;
  }

  /** Builds a disc's cell within `box`, and no more than `limit` from its centre on either axis. */
  build(disc: number, box: Box, limit: number): void {
    this.begin(disc, box, limit);
    const boxReach = this.reach;
    if (this.length === 0 || this.searchTree()) return;
    this.readTriangulation();
    this.reach = Math.min(this.reach, boxReach);
  }

  /**
   * Builds a cell from its near neighbours alone, which is much quicker. Returns false unless the
   * cell lies within `limit` of its centre, where no other disc could cut it.
   */
  buildSmall(disc: number, box: Box, limit: number): boolean {
    const { near } = this;
    this.begin(disc, box, limit);
    const tangent = Math.sqrt(Math.max(0, limit * limit - this.r * this.r));
    const count = this.tree.within(this.x, this.y, limit + tangent, near);
    this.visits += LOOK_UP_VISITS + count;
    if (count === near.length) return false;
    for (let k = 0; k < count; k++) this.cut(near[k]);
    return this.length > 0 && this.reach < limit * (1 - 1e-6) && this.closeRivals < 2;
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

  private begin(disc: number, box: Box, limit: number): void {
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
    this.measureReach();
    this.closeDistance = CLOSE * Math.max(extent, this.r);
    this.closeRivals = 0;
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
    if (this.keepWithin(dx, dy, offset, other)) this.measureReach();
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
