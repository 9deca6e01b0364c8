import { computed, signal } from "@preact/signals";
import { roundStep } from "../../contract/units.ts";
import { boxOf } from "../../geometry/box.ts";
import type { Palette } from "../theme.ts";
import type { Camera } from "./camera.ts";
import type { Pen } from "./pen.ts";
import { plane } from "./picture.ts";
import { ringsOn } from "./plane.ts";

type Atlas = typeof import("../files/places.ts");

const MAX_GRID_PIXELS = 56;
/** Closer in than this many metres a pixel, the atlas's borders would be visibly wrong. */
const FINEST_BORDERS = 150;
/** In metres of the plane. Beyond it lies the far side of the Earth, stretched past all use. */
const FARTHEST_BORDERS = 6e7;

export const atlas = signal<Atlas>();

export async function loadAtlas(): Promise<Atlas> {
  atlas.value ??= await import("../files/places.ts");
  return atlas.value;
}

export const borders = computed(() => {
  const countries = plane.value.onEarth ? (atlas.value?.WORLD ?? []) : [];
  const paths = countries.flatMap(({ shapes }) => shapes.flatMap((shape) => shape.paths));
  return ringsOn(plane.value, paths)
    .map((ring) => {
      const { minX, minY, maxX, maxY } = boxOf([ring]);
      const reach = Math.max(maxX - minX, maxY - minY) / 2;
      return { ring, x: (minX + maxX) / 2, y: (minY + maxY) / 2, reach };
    })
    .filter(({ x, y, reach }) => Math.hypot(x, y) + reach < FARTHEST_BORDERS);
});

/** The spacing of the grid's dots, in the plane. */
export function gridStep({ scale }: Camera): number {
  return roundStep(MAX_GRID_PIXELS / scale);
}

/** Countries, or else dots at round coordinates: something for the eye to hold while the view moves. */
export function paintBackdrop(pen: Pen, colours: Palette, isMoving: boolean): void {
  const { camera, context } = pen;
  if (borders.value.length > 0 && camera.scale < 1 / FINEST_BORDERS) {
    const grain = isMoving ? 6 : 1;
    const inView = borders.value.filter(
      ({ x, y, reach }) => camera.sees(x, y, reach) && reach * camera.scale > grain / 2,
    );
    // A line of one device pixel is by far the quickest to draw.
    pen.using({ strokeStyle: colours.border, lineWidth: 1 / devicePixelRatio }, () =>
      context.stroke(
        pen.path(
          inView.map(({ ring }) => ring),
          { grain },
        ),
      ),
    );
    return;
  }
  const step = gridStep(camera);
  const corner = camera.toPlane({ x: 0, y: 0 });
  const left = camera.screenX(Math.floor(corner.x / step) * step);
  const top = camera.screenY(Math.ceil(corner.y / step) * step);
  context.fillStyle = colours.grid;
  for (let x = left; x < camera.width; x += step * camera.scale) {
    for (let y = top; y < camera.height; y += step * camera.scale) {
      context.fillRect(x - 0.75, y - 0.75, 1.5, 1.5);
    }
  }
}
