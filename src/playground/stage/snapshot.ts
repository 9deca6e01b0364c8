import { type Box, boxOf, padded } from "../../geometry/box.ts";
import type { Palette } from "../theme.ts";
import { Camera } from "./camera.ts";
import { paintPicture } from "./paint.ts";
import { Pen } from "./pen.ts";
import type { Picture } from "./picture.ts";

const MAX_SIDE_PIXELS = 2560;
/** A little more detail than the screen shows, so that zooming in stays sharp for a while. */
const SPARE_DETAIL = 1.5;

/** A bitmap of the whole picture. Moving it costs the same for any number of circles and points. */
export class Snapshot {
  private readonly canvas = document.createElement("canvas");
  private readonly box: Box;
  private readonly picture: Picture;
  private readonly scale: number;

  constructor(picture: Picture, colours: Palette, scale: number) {
    const box = padded(boxAround(picture), 4 / scale);
    const fitted = detailFor(box, scale);
    const camera = new Camera();
    camera.width = (box.maxX - box.minX) * fitted;
    camera.height = (box.maxY - box.minY) * fitted;
    camera.fit(box, 1);
    paintPicture(new Pen(this.canvas, camera), picture, colours);
    this.box = box;
    this.picture = picture;
    this.scale = fitted;
  }

  /** Whether it shows this picture, in enough detail to serve for another gesture. */
  suits(picture: Picture, scale: number): boolean {
    return picture === this.picture && detailFor(this.box, scale) / this.scale <= SPARE_DETAIL;
  }

  paint({ context, camera }: Pen): void {
    const { minX, minY, maxX, maxY } = this.box;
    const width = (maxX - minX) * camera.scale;
    const height = (maxY - minY) * camera.scale;
    context.drawImage(this.canvas, camera.screenX(minX), camera.screenY(maxY), width, height);
  }
}

/** Of what needs circles. It is inside out if there is nothing. */
export function subjectBox({ region, lines, covered, missed }: Picture): Box {
  return boxOf([...region.flat(), ...lines, covered, missed].filter(({ length }) => length > 0));
}

/** The scale of a snapshot for a view at `scale`. */
function detailFor({ minX, minY, maxX, maxY }: Box, scale: number): number {
  const longest = Math.max(maxX - minX, maxY - minY);
  return Math.min(scale * SPARE_DETAIL, MAX_SIDE_PIXELS / devicePixelRatio / longest);
}

function boxAround(picture: Picture): Box {
  const box = subjectBox(picture);
  for (const discs of [picture.discs, picture.fixed]) {
    for (let k = 0; k < discs.length; k += 3) {
      const [x, y, r] = discs.subarray(k, k + 3);
      box.minX = Math.min(box.minX, x - r);
      box.minY = Math.min(box.minY, y - r);
      box.maxX = Math.max(box.maxX, x + r);
      box.maxY = Math.max(box.maxY, y + r);
    }
  }
  return box;
}
