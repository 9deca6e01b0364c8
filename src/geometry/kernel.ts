import { Cell } from "./cell.ts";
import { areConcentric, bisector, yieldsTo } from "./cell-polygon.ts";
import { DiscTree } from "./disc-tree.ts";
import { Neighbours } from "./neighbours.ts";
import { type Outline, outlineOf, View } from "./outline.ts";
import type { Rings } from "./rings.ts";
import { Shape } from "./shape.ts";
import { Share } from "./share.ts";
import { sphereShare } from "./sphere-area.ts";
import type { Surface } from "./surface.ts";
import { Surroundings } from "./surroundings.ts";
import { WORK } from "./work.ts";

/**
 * The exact area that discs cover in a region, and its gradient.
 *
 * Each disc is given its power cell, so the area is the sum of disc ∩ cell ∩ region. That needs no
 * case analysis where rims meet. Keep one kernel for a run of similar layouts: it reuses neighbour
 * lists and pieces of the region, and measures again only the discs near one that changed.
 */
export class Kernel {
  /** Each disc's share of the covered area. */
  areas = new Float64Array(0);
  /** The covered area's derivative by each disc's x, y and r. */
  gradient = new Float64Array(0);
  /** The work of the last evaluation. */
  work = 0;
  readonly neighbours = new Neighbours();

  private readonly outline: Outline;
  private readonly sphere?: Surface;
  private readonly surroundings: Surroundings;
  private readonly view = new View();
  private readonly shape = new Shape();
  private readonly share = new Share();
  private readonly crowd = new DiscTree();
  private readonly cell = new Cell(this.crowd);
  private isCrowdCurrent = false;
  private discs = new Float64Array(0);
  private changed = new Uint8Array(0);

  /**
   * One that `isBrief` will see no similar layout, and so keeps no pieces of the region. Given a
   * surface, areas are those on its sphere, though the gradient stays that of the plane.
   */
  constructor(rings: Rings, { isBrief = false, sphere = undefined as Surface | undefined } = {}) {
    this.sphere = sphere;
    this.outline = outlineOf(rings);
    this.surroundings = new Surroundings(this.outline, !isBrief);
  }

  /** Returns the area that `discs`, as x, y, r, cover. */
  evaluate(discs: Float64Array): number {
    const count = discs.length / 3;
    const visits = this.outline.visits + this.cell.visits;
    this.noteChanges(discs);
    const areListsNew = this.neighbours.update(discs);
    this.work = count * (WORK.glance + (areListsNew ? WORK.neighbourList : 0));
    this.isCrowdCurrent = false;

    const { areas, gradient, share } = this;
    let total = 0;
    for (let i = 0; i < count; i++) {
      if (areListsNew || this.isAffected(i)) {
        this.measure(i);
        areas[i] = share.area;
        gradient[3 * i] = share.byX;
        gradient[3 * i + 1] = share.byY;
        gradient[3 * i + 2] = share.byRadius;
      }
      total += areas[i];
    }
    this.work += (this.outline.visits + this.cell.visits - visits) * WORK.visit;
    return total;
  }

  /** The length of the first n discs' rims that lies in the region and in no other disc. */
  freeArcsOf(n: number): number {
    let length = 0;
    for (let i = 0; i < n; i++) length += this.gradient[3 * i + 2];
    return length;
  }

  /**
   * Disc ∩ cell ∩ region's polygon, relative to the centre, for a disc of the last evaluation. One that
   * `isLoose` is quicker to get, but outside the disc it depends on what the kernel has seen before.
   */
  shapeOf(i: number, isLoose = false): Shape {
    const { shape, view, surroundings } = this;
    shape.length = 0;
    if (!this.findCell(i)) return shape;
    view.core = 0;
    const setting = isLoose && surroundings.locate(i, view.x, view.y, view.reach);
    if (setting === "inside") shape.setSquare(2 * view.reach);
    else if (setting !== "across" || !surroundings.loadPiece(i, view.x, view.y, shape)) {
      this.gatherPiece();
    }
    shape.clipToPlanes(view.planes);
    return shape;
  }

  private measure(i: number): void {
    const { share, shape, view, surroundings, discs, sphere } = this;
    const r = discs[3 * i + 2];
    const setting = surroundings.locate(i, discs[3 * i], discs[3 * i + 1], r);
    if (setting === "outside" || r <= 0 || !this.findCell(i)) {
      share.clear();
      return;
    }

    let cutOff = 0;
    if (setting === "inside") {
      this.work += WORK.chord * (view.planes.count + 1);
      if (!sphere && !this.neighbours.isCrowded(i) && share.ofChords(r, view.planes)) return;
      shape.setSquare(2 * r);
    } else if (!surroundings.loadPiece(i, view.x, view.y, shape)) {
      cutOff = this.gatherPiece();
    }
    this.work += WORK.clip * (shape.length + 8) * (view.planes.count + 3);
    shape.clipToPlanes(view.planes);
    share.ofShape(r, shape);
    share.area += cutOff;
    if (!sphere) return;
    share.area = sphereShare(shape, { x: view.x, y: view.y, r }, share.byRadius, sphere);
    this.work += 8 * WORK.clip * (shape.length + 4);
  }

  private gatherPiece(): number {
    const cutOff = this.outline.gather(this.view, this.shape);
    this.shape.clipToSquare(2 * this.view.reach);
    return cutOff;
  }

  /** Sets the view to disc i, cut by its bisectors. Returns false if nothing of it is left. */
  private findCell(i: number): boolean {
    const { discs, view } = this;
    const x = discs[3 * i];
    const y = discs[3 * i + 1];
    const r = discs[3 * i + 2];
    view.set(x, y, r, this.sphere ? 0 : r);
    if (this.neighbours.isCrowded(i)) return this.findCrowdedCell(i, r);

    const { start, list } = this.neighbours;
    for (let k = start[i]; k < start[i + 1]; k++) {
      const at = 3 * list[k];
      const dx = discs[at] - x;
      const dy = discs[at + 1] - y;
      const otherRadius = discs[at + 2];
      const squared = dx * dx + dy * dy;
      if (squared >= (r + otherRadius) * (r + otherRadius)) continue;
      if (areConcentric(squared)) {
        if (yieldsTo(i, r, list[k], otherRadius)) return false;
        continue;
      }
      const inverse = 1 / Math.sqrt(squared);
      const offset = bisector(dx, dy, r, otherRadius) * inverse;
      if (offset <= -r) return false;
      if (offset < r) view.planes.add(dx * inverse, dy * inverse, offset);
    }
    return true;
  }

  /** In a crowd most overlaps are hidden by nearer ones, and the tree skips them. */
  private findCrowdedCell(i: number, r: number): boolean {
    if (!this.isCrowdCurrent) this.crowd.build(this.discs);
    this.isCrowdCurrent = true;
    this.cell.build(i, this.outline.box, 2 * r);
    this.cell.addBisectors(this.view.planes);
    return this.cell.length > 0;
  }

  private isAffected(i: number): boolean {
    const { changed, neighbours } = this;
    if (changed[i] || neighbours.isCrowded(i)) return true;
    const { start, list } = neighbours;
    for (let k = start[i]; k < start[i + 1]; k++) if (changed[list[k]]) return true;
    return false;
  }

  private noteChanges(discs: Float64Array): void {
    if (this.discs.length !== discs.length) this.resize(discs.length / 3);
    const { changed, discs: last } = this;
    for (let i = 0, at = 0; at < discs.length; i++, at += 3) {
      const isSame =
        discs[at] === last[at] && discs[at + 1] === last[at + 1] && discs[at + 2] === last[at + 2];
      changed[i] = isSame ? 0 : 1;
    }
    last.set(discs);
  }

  private resize(count: number): void {
    this.discs = new Float64Array(3 * count);
    this.changed = new Uint8Array(count);
    this.areas = new Float64Array(count);
    this.gradient = new Float64Array(3 * count);
    this.surroundings.reserve(count);
  }
}
