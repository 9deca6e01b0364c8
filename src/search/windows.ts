import { norm, type Point } from "../geometry/rings.ts";
import { WORK } from "../geometry/work.ts";
import type { AnchoredScene, AreaRun } from "./area-run.ts";
import { limitOn, type SheetRun, sheetAt } from "./sheet-runs.ts";

/** Whether this lane may move a circle that stands at a point of the plane. */
export type Ownership = (x: number, y: number) => boolean;

/** In radii: how far from a window's middle circles may move, and are in view. */
const REACH = { moving: 90, view: 125 };

/**
 * The circles that a lane may move around one place, on that place's sheet, among the fixed ones
 * around them. Patches are cut from a window, so they cost the same in a layout of any size.
 */
export class Window {
  centers: Float64Array;
  readonly r: number;
  readonly scene: AnchoredScene;
  readonly sheet: SheetRun;
  private readonly run: AreaRun;
  private readonly middle: Point;
  readonly reach: number;
  private readonly isOwn: Ownership;
  /** The rest of the layout. */
  private readonly outside: number[] = [];
  /** A flip there and back changes last digits, and a circle that has not moved must keep them. */
  private readonly unflipped = new Map<number, Point & { flippedY: number }>();

  constructor(run: AreaRun, layout: Float64Array, r: number, middle: Point, isOwn: Ownership) {
    const sheet = sheetAt(run, middle.x, middle.y);
    const { scene } = sheet.run;
    this.run = run;
    this.r = r;
    this.isOwn = isOwn;
    this.sheet = sheet;
    this.middle = this.onSheet(middle);
    const unit = r * (scene.surface?.scale(this.middle.x, this.middle.y) ?? 1);
    this.reach = REACH.moving * unit;
    const limit = limitOn(sheet, r);
    const members: number[] = [];
    const held = Array.from(scene.fixed);
    for (let at = 0; at < layout.length; at += 2) {
      const x = layout[at];
      const y = layout[at + 1];
      const [u, v] = sheet.flip(x, y);
      const distance = norm(u - this.middle.x, v - this.middle.y);
      if (distance <= this.reach && norm(u, v) <= limit && isOwn(x, y)) {
        members.push(u, v);
        if (u !== x) this.unflipped.set(u, { x, y, flippedY: v });
        continue;
      }
      this.outside.push(x, y);
      if (distance < REACH.view * unit) held.push(u, v, 0);
    }
    this.centers = new Float64Array(members);
    this.scene = { ...scene, fixed: new Float64Array(held), anchors: [] };
    run.work += (layout.length + 2 * members.length) * WORK.glance;
  }

  /** Whether a place on the plane is well within the window. */
  admits(place: Point): boolean {
    const { x, y } = this.onSheet(place);
    const isNear = norm(x - this.middle.x, y - this.middle.y) < 0.9 * this.reach;
    return isNear && sheetAt(this.run, place.x, place.y) === this.sheet;
  }

  /** Whether a circle may be sent to a place on the plane. */
  canReach(place: Point): boolean {
    return this.admits(place) && this.isOwn(place.x, place.y);
  }

  onSheet(place: Point): Point {
    const [x, y] = this.sheet.flip(place.x, place.y);
    return { x, y };
  }

  /** The whole layout, with the window's circles as they now stand. */
  toLayout(): Float64Array {
    const { centers, outside } = this;
    const layout = new Float64Array(outside.length + centers.length);
    layout.set(outside);
    for (let at = 0; at < centers.length; at += 2) {
      const known = this.unflipped.get(centers[at]);
      const isUnmoved = known?.flippedY === centers[at + 1];
      const center = isUnmoved ? [known.x, known.y] : this.sheet.flip(centers[at], centers[at + 1]);
      layout[outside.length + at] = center[0];
      layout[outside.length + at + 1] = center[1];
    }
    return layout;
  }
}
