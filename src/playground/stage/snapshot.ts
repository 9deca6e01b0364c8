import { type Box, boxOf } from "../../geometry/box.ts";
import type { Palette } from "../theme.ts";
import { Camera } from "./camera.ts";
import { type Picture, paintPicture } from "./paint.ts";

const MAX_SIDE_PIXELS = 2560;
/** A little more detail than the screen shows, so that zooming in stays sharp for a while. */
const SPARE_DETAIL = 1.5;

/** A bitmap of the whole picture. Moving it costs the same for any number of circles. */
export class Snapshot {
  private readonly canvas = document.createElement("canvas");
  private readonly box: Box;
  private readonly discs: Picture["discs"];
  private readonly scale: number;

  constructor(picture: Picture, palette: Palette, scale: number) {
    const box = boxAround(picture);
    const fitted = detailFor(box, scale);
    const camera = new Camera();
    camera.width = (box.maxX - box.minX) * fitted;
    camera.height = (box.maxY - box.minY) * fitted;
    camera.fit(box, 1);
    paintPicture(clearedContext(this.canvas, camera), camera, picture, palette);
    this.box = box;
    this.discs = picture.discs;
    this.scale = fitted;
  }

  /** Whether it shows these discs, in enough detail to serve for another gesture. */
  suits({ discs }: Picture, scale: number): boolean {
    const shortfall = detailFor(this.box, scale) / this.scale;
    return discs === this.discs && shortfall <= SPARE_DETAIL;
  }

  paint(context: CanvasRenderingContext2D, camera: Camera): void {
    const { minX, minY, maxX, maxY } = this.box;
    const width = (maxX - minX) * camera.scale;
    const height = (maxY - minY) * camera.scale;
    context.drawImage(this.canvas, camera.screenX(minX), camera.screenY(maxY), width, height);
  }
}

/** Sizes a canvas for the camera's screen, and returns it blank, measured in CSS pixels. */
export function clearedContext(
  canvas: HTMLCanvasElement,
  { width, height }: Camera,
): CanvasRenderingContext2D {
  const columns = Math.ceil(width * devicePixelRatio);
  const rows = Math.ceil(height * devicePixelRatio);
  if (canvas.width !== columns || canvas.height !== rows) {
    canvas.width = columns;
    canvas.height = rows;
  }
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  context.reset();
  context.scale(columns / width, rows / height);
  return context;
}

/** The scale of a snapshot for a view at `scale`. */
function detailFor({ minX, minY, maxX, maxY }: Box, scale: number): number {
  const longest = Math.max(maxX - minX, maxY - minY);
  return Math.min(scale * SPARE_DETAIL, MAX_SIDE_PIXELS / devicePixelRatio / longest);
}

function boxAround({ outline, discs }: Picture): Box {
  const box = boxOf(outline);
  for (let k = 0; k < discs.length; k += 3) {
    const [x, y, r] = discs.subarray(k, k + 3);
    box.minX = Math.min(box.minX, x - r);
    box.minY = Math.min(box.minY, y - r);
    box.maxX = Math.max(box.maxX, x + r);
    box.maxY = Math.max(box.maxY, y + r);
  }
  return box;
}
