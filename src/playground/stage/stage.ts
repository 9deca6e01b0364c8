import { computed, signal } from "@preact/signals";
import { roundStep } from "../../contract/units.ts";
import { type Box, padded } from "../../geometry/box.ts";
import type { Point, Position } from "../../geometry/rings.ts";
import { type Palette, palette, prefersStillness } from "../theme.ts";
import { paintBackdrop } from "./backdrop.ts";
import { BaseMap } from "./base-map.ts";
import { Camera, type Insets } from "./camera.ts";
import { attachGestures, type Tool } from "./gestures.ts";
import { blend, originsOf } from "./motion.ts";
import { paintPicture, weightOf } from "./paint.ts";
import { Pen } from "./pen.ts";
import { BLANK, type Picture, plane } from "./picture.ts";
import { Snapshot, subjectBox } from "./snapshot.ts";

const BLANK_SHEET: Box = { minX: 0, minY: 0, maxX: 40, maxY: 30 };
/** In metres: the ground shown round a lone place. */
const NEIGHBOURHOOD = 1000;
const FITTED_SHARE = 0.88;
const GLIDE_MS = 320;
const SETTLE_MS = 200;
const MAX_BAR_PIXELS = 120;
/** Past this weight a picture is too slow to paint on every frame. */
const MAX_LIVE_WEIGHT = 450;

export const wantsTiles = signal(false);
export const showsTiles = computed(() => wantsTiles.value && plane.value.onEarth);
/** On the Earth, it is true at the middle of the view. */
export const scaleBar = signal({ span: 1, pixels: 0 });

/** The two canvases, and the view of the picture on them. */
class Stage {
  readonly camera = new Camera();
  readonly backdrop = document.createElement("canvas");
  readonly canvas = document.createElement("canvas");
  tool!: Tool;
  /** The room that titles and toolbars take. */
  insets = (): Insets => ({ top: 0, right: 0, bottom: 0, left: 0 });

  private picture = BLANK;
  private glide?: { from: Float64Array; startedAt: number };
  private snapshot?: Snapshot;
  private isMoving = false;
  private isFitted = true;
  private chosen?: Box;
  private settling?: ReturnType<typeof setTimeout>;
  private frame?: number;
  private backdropKey = "";
  private readonly baseMap = new BaseMap(() => this.restyle());

  constructor() {
    attachGestures(this.canvas, this);
    new ResizeObserver(() => {
      this.camera.width = Math.max(1, this.canvas.clientWidth);
      this.camera.height = Math.max(1, this.canvas.clientHeight);
      this.refit();
    }).observe(this.canvas);
  }

  show(picture: Picture, { glides }: { glides: boolean }): void {
    if (picture.discs !== this.picture.discs) {
      const isLight = !this.isHeavy(picture);
      const from =
        glides && isLight && !prefersStillness() && originsOf(this.discsNow(), picture.discs);
      this.glide = from ? { from, startedAt: performance.now() } : undefined;
    }
    this.picture = picture;
    if (!this.isMoving) this.snapshot = undefined;
    this.repaint();
  }

  /** Shows all of a box: by default, of what needs circles. */
  fit(chosen?: Box): void {
    const box = chosen ?? subjectBox(this.picture);
    this.chosen = chosen;
    const { onEarth } = plane.peek();
    const extent = Math.max(box.maxX - box.minX, box.maxY - box.minY);
    if (extent > 0) this.camera.fit(box, FITTED_SHARE, this.insets());
    else if (extent === 0) this.camera.fit(padded(box, onEarth ? NEIGHBOURHOOD / 2 : 10), 1);
    else if (!onEarth) this.camera.fit(BLANK_SHEET, FITTED_SHARE, this.insets());
    this.isFitted = true;
    this.repaint();
  }

  /** Fits the picture to the room that there is now, unless the visitor has chosen a view. */
  refit(): void {
    if (this.isFitted) this.fit(this.chosen);
    this.repaint();
  }

  zoom(factor: number): void {
    this.camera.zoom(factor);
    this.moved();
  }

  /** Call after moving the camera. The picture is sharpened once it has come to rest. */
  moved(): void {
    this.isFitted = false;
    this.isMoving = true;
    clearTimeout(this.settling);
    this.settling = undefined;
    this.repaint();
  }

  repaint(): void {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = undefined;
      this.paintBehind();
      this.paintFront();
      if (this.isMoving) this.awaitRest();
    });
  }

  /** Drops all that was painted ahead, and paints afresh. */
  restyle(): void {
    this.snapshot = undefined;
    this.backdropKey = "";
    this.repaint();
  }

  onScreen(position: Position): Point {
    return this.camera.toScreen(plane.peek().project(position));
  }

  /** Rest is timed from the end of a frame, so that a slow frame does not pass for a pause. */
  private awaitRest(): void {
    this.settling ??= setTimeout(() => {
      this.settling = undefined;
      this.isMoving = false;
      if (!this.snapshot?.suits(this.picture, this.camera.scale)) this.snapshot = undefined;
      this.backdropKey = "";
      this.repaint();
    }, SETTLE_MS);
  }

  private discsNow(): Float64Array {
    const left = this.glide ? 1 - (performance.now() - this.glide.startedAt) / GLIDE_MS : 0;
    if (this.glide && left > 0) return blend(this.glide.from, this.picture.discs, 1 - left ** 3);
    this.glide = undefined;
    return this.picture.discs;
  }

  private isHeavy(picture: Picture): boolean {
    return weightOf(this.camera, picture) > MAX_LIVE_WEIGHT;
  }

  private paintBehind(): void {
    const { camera } = this;
    const key = JSON.stringify([camera, devicePixelRatio]);
    if (key === this.backdropKey) return;
    this.backdropKey = key;
    const pen = new Pen(this.backdrop, camera);
    if (showsTiles.value) this.baseMap.paint(pen.context, camera, plane.value, this.isMoving);
    else paintBackdrop(pen, palette.value, this.isMoving);
    const pixelsPerUnit = camera.scale * plane.value.scaleAt(camera);
    const span = roundStep(MAX_BAR_PIXELS / pixelsPerUnit);
    scaleBar.value = { span, pixels: span * pixelsPerUnit };
  }

  private paintFront(): void {
    const pen = new Pen(this.canvas, this.camera);
    // Tiles must show through the region, and so must the countries under most of the world.
    const isClear = showsTiles.value || plane.value.isWorld;
    const colours = isClear ? seeThrough(palette.value) : palette.value;
    if (this.isMoving && this.isHeavy(this.picture)) {
      this.snapshot ??= new Snapshot(this.picture, colours, this.camera.scale);
      this.snapshot.paint(pen);
    } else {
      paintPicture(pen, { ...this.picture, discs: this.discsNow() }, colours);
    }
    this.tool.paint(pen);
    if (this.glide) this.repaint();
  }
}

function seeThrough(colours: Palette): Palette {
  const thinned = (colour: string) => `color-mix(in srgb, ${colour} 65%, transparent)`;
  return { ...colours, land: "transparent", gap: thinned(colours.gap) };
}

export const stage = new Stage();
