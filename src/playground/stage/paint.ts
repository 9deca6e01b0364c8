import { extentOf } from "../../geometry/box.ts";
import { countVertices, type Ring } from "../../geometry/rings.ts";
import type { Palette } from "../theme.ts";
import type { Camera } from "./camera.ts";

/** What the stage shows, in the plane. */
export interface Picture {
  /** Read even-odd. */
  outline: Ring[];
  /** x, y, r triples. */
  discs: Float64Array;
  /** Whether to highlight what the discs leave uncovered. */
  gaps: boolean;
  /** Whether a map lies beneath, and must show through the region. */
  translucent: boolean;
}

type Context = CanvasRenderingContext2D;

/** With more discs than this, small ones get thinner rims, or the rims would be all that shows. */
const CROWD = 300;
const SPECK_PIXELS = 4;
const MARKER_PIXELS = 9;

/** Paints onto a cleared canvas. */
export function paintPicture(
  context: Context,
  camera: Camera,
  { outline, discs, gaps, translucent }: Picture,
  palette: Palette,
): void {
  const region = regionPath(camera, outline);

  // The gaps are what is left of the region once every disc is punched out of it.
  if (gaps && discs.length > 0) {
    context.fillStyle = palette.gap;
    context.fill(region, "evenodd");
    context.globalCompositeOperation = "destination-out";
    forEachVisible(camera, discs, (x, y, r) => fillDisc(context, x, y, r));
  }
  context.globalCompositeOperation = "destination-over";
  context.globalAlpha = translucent ? 0.25 : 1;
  context.fillStyle = palette.land;
  context.fill(region, "evenodd");
  context.globalCompositeOperation = "source-over";
  context.globalAlpha = 1;

  context.fillStyle = palette.disc;
  context.strokeStyle = palette.rim;
  forEachVisible(camera, discs, (x, y, r) => {
    fillDisc(context, x, y, r);
    context.lineWidth = discs.length > 3 * CROWD ? Math.min(1, r / 12) : 1;
    context.stroke();
  });
  context.fillStyle = palette.accent;
  forEachVisible(camera, discs, (x, y, r) => {
    if (r > 7) fillDisc(context, x, y, Math.min(2, r / 10));
  });

  context.strokeStyle = palette.ink;
  context.lineJoin = "round";
  context.lineWidth = countVertices(outline) > 300 ? 1 : 1.75;
  context.stroke(region);
  markSpecks(context, camera, outline);
}

/** Rings the parts of a region when they lie so far apart that none is large enough to see. */
function markSpecks(context: Context, camera: Camera, outline: Ring[]): void {
  if (!outline.every((ring) => extentOf([ring]) * camera.scale < SPECK_PIXELS)) return;
  for (const [x, y] of outline) {
    context.beginPath();
    context.arc(camera.screenX(x), camera.screenY(y), MARKER_PIXELS, 0, 2 * Math.PI);
    context.stroke();
  }
}

/** Roughly what painting will cost, counted in discs. */
export function weightOf(camera: Camera, { outline, discs }: Picture): number {
  let weight = countVertices(outline) / 10;
  forEachVisible(camera, discs, () => weight++);
  return weight;
}

export function fillDisc(context: Context, x: number, y: number, r: number): void {
  context.beginPath();
  context.arc(x, y, r, 0, 2 * Math.PI);
  context.fill();
}

/** Built in screen pixels: a canvas transform has too few digits for coordinates like UTM's. */
function regionPath(camera: Camera, outline: Ring[]): Path2D {
  const path = new Path2D();
  for (const ring of outline) {
    let lastX = camera.screenX(ring[0]);
    let lastY = camera.screenY(ring[1]);
    path.moveTo(lastX, lastY);
    for (let k = 2; k < ring.length; k += 2) {
      const x = camera.screenX(ring[k]);
      const y = camera.screenY(ring[k + 1]);
      if (Math.abs(x - lastX) + Math.abs(y - lastY) < 0.5) continue;
      path.lineTo(x, y);
      lastX = x;
      lastY = y;
    }
    path.closePath();
  }
  return path;
}

function forEachVisible(
  camera: Camera,
  discs: Float64Array,
  visit: (x: number, y: number, r: number) => void,
): void {
  for (let k = 0; k < discs.length; k += 3) {
    if (!camera.sees(discs[k], discs[k + 1], discs[k + 2])) continue;
    visit(camera.screenX(discs[k]), camera.screenY(discs[k + 1]), discs[k + 2] * camera.scale);
  }
}
