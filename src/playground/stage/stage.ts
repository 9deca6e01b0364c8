import { type Box, boxOf } from "../../geometry/box.ts";
import { byId, onClick, prefersStillness } from "../dom.ts";
import { readPalette, watchTheme } from "../theme.ts";
import { BaseMap } from "./base-map.ts";
import { Camera } from "./camera.ts";
import { attachGestures, type Tool, ZOOM_STEP } from "./gestures.ts";
import { paintGrid, updateScaleBar } from "./guides.ts";
import { blend, originsOf } from "./motion.ts";
import { type Picture, paintPicture, weightOf } from "./paint.ts";
import { FLAT, type Plane } from "./plane.ts";
import { clearedContext, Snapshot } from "./snapshot.ts";

const BLANK_SHEET: Box = { minX: 0, minY: 0, maxX: 100, maxY: 100 };
const FITTED_SHARE = 0.8;
const GLIDE_MS = 320;
const SETTLE_MS = 200;
/** Past this weight a picture is too slow to paint on every frame. */
const MAX_LIVE_WEIGHT = 450;

/** The canvas: a region, its circles, and the view of them. */
export class Stage {
  readonly camera = new Camera();
  plane: Plane = FLAT;
  palette = readPalette();
  tool?: Tool;

  private picture: Picture = {
    outline: [],
    discs: new Float64Array(),
    gaps: false,
    translucent: false,
  };
  private glide?: { from: Float64Array; to: Float64Array; startedAt: number };
  private snapshot?: Snapshot;
  private moving = false;
  private settling?: ReturnType<typeof setTimeout>;
  private frame?: number;
  private fitted = true;
  private mapWanted = false;
  private backdropKey = "";
  private readonly baseMap = new BaseMap(() => this.restyle());

  constructor() {
    attachGestures(byId("picture"), this);
    new ResizeObserver(() => this.resize()).observe(byId("stage"));
    this.resize();
    watchTheme(() => {
      this.palette = readPalette();
      this.restyle();
    });
    onClick("zoom-in", () => this.zoom(ZOOM_STEP));
    onClick("zoom-out", () => this.zoom(1 / ZOOM_STEP));
    onClick("fit", () => this.fit());
    onClick("base-map", () => {
      this.mapWanted = !this.mapWanted;
      this.restyle();
    });
  }

  get showsMap(): boolean {
    return this.mapWanted && this.plane.onEarth;
  }

  /** Shows a region in place of the last one. The view stays unless `fit` is called. */
  showRegion(plane: Plane, outline: Picture["outline"]): void {
    this.plane = plane;
    this.picture.outline = outline;
    this.restyle();
  }

  /** Shows x, y, r triples, gliding there from the discs on show unless `glide` is false. */
  showDiscs(discs: Float64Array, { gaps = true, glide = true } = {}): void {
    const next = { ...this.picture, discs, gaps };
    const glides = glide && !prefersStillness() && weightOf(this.camera, next) <= MAX_LIVE_WEIGHT;
    const from = glides ? originsOf(this.picture.discs, discs) : undefined;
    this.glide = from && { from, to: discs, startedAt: performance.now() };
    this.picture = { ...next, discs: from ?? discs };
    if (!this.moving) this.snapshot = undefined;
    this.repaint();
  }

  clearDiscs(): void {
    this.showDiscs(new Float64Array(), { glide: false });
  }

  fit(): void {
    const { outline } = this.picture;
    if (outline.length === 0 && this.plane.onEarth) return;
    const { height } = this.camera;
    const footer = this.tool ? Math.min(height - byId("editor").offsetTop, height / 2) : 0;
    this.camera.fit(outline.length > 0 ? boxOf(outline) : BLANK_SHEET, FITTED_SHARE, footer);
    this.fitted = true;
    this.repaint();
  }

  /** Fits the region to the room that there is now, unless the visitor has chosen a view. */
  refit(): void {
    if (this.fitted) this.fit();
    this.repaint();
  }

  /** Call after moving the camera. The picture is sharpened once it has come to rest. */
  moved(): void {
    this.fitted = false;
    this.moving = true;
    clearTimeout(this.settling);
    this.settling = undefined;
    this.repaint();
  }

  repaint(): void {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = undefined;
      this.advanceGlide();
      this.paintBackdrop();
      this.paintPicture();
      if (this.moving) this.awaitRest();
    });
  }

  /** Rest is timed from the end of a frame, so that a slow frame does not pass for a pause. */
  private awaitRest(): void {
    this.settling ??= setTimeout(() => {
      this.settling = undefined;
      this.moving = false;
      if (!this.snapshot?.suits(this.picture, this.camera.scale)) this.snapshot = undefined;
      this.backdropKey = "";
      this.repaint();
    }, SETTLE_MS);
  }

  private advanceGlide(): void {
    if (!this.glide) return;
    const { from, to, startedAt } = this.glide;
    const left = 1 - (performance.now() - startedAt) / GLIDE_MS;
    this.picture.discs = left > 0 ? blend(from, to, 1 - left ** 3) : to;
    if (left > 0) this.repaint();
    else this.glide = undefined;
  }

  private paintBackdrop(): void {
    const { camera, plane } = this;
    const key = JSON.stringify([camera, devicePixelRatio]);
    if (key === this.backdropKey) return;
    this.backdropKey = key;
    const context = clearedContext(byId("backdrop"), camera);
    if (this.showsMap) this.baseMap.paint(context, camera, plane, this.moving);
    else paintGrid(context, camera, this.palette.grid);
    updateScaleBar(camera, plane);
  }

  private paintPicture(): void {
    const { camera, palette } = this;
    const context = clearedContext(byId("picture"), camera);
    if (this.moving && weightOf(camera, this.picture) > MAX_LIVE_WEIGHT) {
      this.snapshot ??= new Snapshot(this.picture, palette, camera.scale);
      this.snapshot.paint(context, camera);
    } else {
      paintPicture(context, camera, this.picture, palette);
    }
    this.tool?.paint(context);
  }

  /** Drops all that was painted ahead, and paints afresh. */
  private restyle(): void {
    this.picture.translucent = this.showsMap;
    this.snapshot = undefined;
    this.backdropKey = "";
    byId("base-map").hidden = !this.plane.onEarth;
    byId("base-map").ariaPressed = String(this.mapWanted);
    byId("attribution").hidden = !this.showsMap;
    byId("backdrop").dataset.map = this.showsMap ? (this.palette.dark ? "dark" : "light") : "";
    this.repaint();
  }

  private zoom(factor: number): void {
    this.camera.zoom(factor);
    this.moved();
  }

  private resize(): void {
    this.camera.width = Math.max(1, byId("stage").clientWidth);
    this.camera.height = Math.max(1, byId("stage").clientHeight);
    this.refit();
  }
}
