import type { Box } from "../../geometry/box.ts";
import type { Point } from "../../geometry/rings.ts";

/** How far the view may zoom out from, and in on, the fitted region. */
const MIN_ZOOM = 1 / 50_000;
const MAX_ZOOM = 500_000;

/** In pixels. */
export type Insets = Record<"top" | "right" | "bottom" | "left", number>;

/** Maps the plane (y up) to a screen (y down, in CSS pixels). */
export class Camera {
  /** The point of the plane in the middle of the screen. */
  x = 0;
  y = 0;
  /** Pixels for each unit of the plane. */
  scale = 1;
  width = 1;
  height = 1;
  private fittedScale = 1;

  screenX(x: number): number {
    return this.width / 2 + (x - this.x) * this.scale;
  }

  screenY(y: number): number {
    return this.height / 2 - (y - this.y) * this.scale;
  }

  toPlane({ x, y }: Point): Point {
    return {
      x: this.x + (x - this.width / 2) / this.scale,
      y: this.y - (y - this.height / 2) / this.scale,
    };
  }

  toScreen({ x, y }: Point): Point {
    return { x: this.screenX(x), y: this.screenY(y) };
  }

  /** Whether any of the square about a disc of the plane is on the screen. */
  sees(x: number, y: number, r: number): boolean {
    return (
      (Math.abs(x - this.x) - r) * this.scale < this.width / 2 &&
      (Math.abs(y - this.y) - r) * this.scale < this.height / 2
    );
  }

  /** Centres `box` in the room within the insets, and makes it fill the given share of that. */
  fit({ minX, minY, maxX, maxY }: Box, share: number, insets?: Insets): void {
    const { top = 0, right = 0, bottom = 0, left = 0 } = insets ?? {};
    const width = Math.max(this.width - left - right, this.width / 4);
    const height = Math.max(this.height - top - bottom, this.height / 4);
    this.scale = share * Math.min(width / (maxX - minX), height / (maxY - minY));
    this.x = (minX + maxX) / 2 + (right - left) / 2 / this.scale;
    this.y = (minY + maxY) / 2 + (top - bottom) / 2 / this.scale;
    this.fittedScale = this.scale;
  }

  pan(dx: number, dy: number): void {
    this.x -= dx / this.scale;
    this.y += dy / this.scale;
  }

  /** Zooms while the screen point `about` stays over the same point of the plane. */
  zoom(factor: number, about: Point = { x: this.width / 2, y: this.height / 2 }): void {
    const anchor = this.toPlane(about);
    const zoom = (this.scale * factor) / this.fittedScale;
    this.scale = this.fittedScale * Math.min(Math.max(zoom, MIN_ZOOM), MAX_ZOOM);
    this.pan(about.x - this.screenX(anchor.x), about.y - this.screenY(anchor.y));
  }
}
