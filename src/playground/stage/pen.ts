import type { Point, Ring } from "../../geometry/rings.ts";
import type { Camera } from "./camera.ts";

/** Draws things of the plane on a canvas, in screen pixels: a transform has too few digits for UTM. */
export class Pen {
  readonly context: CanvasRenderingContext2D;
  readonly camera: Camera;

  /** Sizes the canvas for the camera's screen, and clears it. */
  constructor(canvas: HTMLCanvasElement, camera: Camera) {
    const columns = Math.ceil(camera.width * devicePixelRatio);
    const rows = Math.ceil(camera.height * devicePixelRatio);
    if (canvas.width !== columns || canvas.height !== rows) {
      canvas.width = columns;
      canvas.height = rows;
    }
    this.camera = camera;
    this.context = canvas.getContext("2d") as CanvasRenderingContext2D;
    this.context.reset();
    this.context.scale(columns / camera.width, rows / camera.height);
    this.context.lineJoin = this.context.lineCap = "round";
    this.context.textAlign = "center";
    this.context.textBaseline = "middle";
  }

  /** Paints with some settings, and puts the old ones back. */
  using(
    settings: Partial<CanvasRenderingContext2D> & { dash?: number[] },
    paint: () => void,
  ): void {
    const { dash = [], ...styles } = settings;
    this.context.save();
    Object.assign(this.context, styles).setLineDash(dash);
    paint();
    this.context.restore();
  }

  /** Vertices that lie within `grain` pixels of the last are left out. */
  path(rings: readonly Ring[], { isClosed = true, grain = 0.5 } = {}): Path2D {
    const { camera } = this;
    const path = new Path2D();
    for (const ring of rings) {
      const [firstX, firstY] = [camera.screenX(ring[0]), camera.screenY(ring[1])];
      let [lastX, lastY] = [firstX, firstY];
      path.moveTo(firstX, firstY);
      for (let k = 2; k < ring.length; k += 2) {
        const x = camera.screenX(ring[k]);
        const y = camera.screenY(ring[k + 1]);
        if (Math.abs(x - lastX) + Math.abs(y - lastY) < grain) continue;
        path.lineTo(x, y);
        lastX = x;
        lastY = y;
      }
      if (isClosed) path.lineTo(firstX, firstY);
    }
    return path;
  }

  /** Until `using` ends, paints only outside a path, which is read even-odd. */
  clipOutside(path: Path2D): void {
    const outside = new Path2D(path);
    outside.rect(0, 0, this.camera.width, this.camera.height);
    this.context.clip(outside, "evenodd");
  }

  /** Begins a circle on the screen, and returns the context to fill or stroke it. */
  circle(x: number, y: number, r: number): CanvasRenderingContext2D {
    this.context.beginPath();
    this.context.arc(x, y, r, 0, 2 * Math.PI);
    return this.context;
  }

  /** Text with a halo of the stroke's colour. */
  label(text: string, { x, y }: Point): void {
    this.context.strokeText(text, x, y);
    this.context.fillText(text, x, y);
  }

  /** Visits the discs that are in view, on the screen. */
  eachDisc(
    discs: Float64Array,
    visit: (x: number, y: number, r: number, index: number) => void,
  ): void {
    const { camera } = this;
    for (let k = 0; k < discs.length; k += 3) {
      if (!camera.sees(discs[k], discs[k + 1], discs[k + 2])) continue;
      visit(
        camera.screenX(discs[k]),
        camera.screenY(discs[k + 1]),
        discs[k + 2] * camera.scale,
        k / 3,
      );
    }
  }

  eachPoint(points: Float64Array, visit: (x: number, y: number) => void): void {
    const { camera } = this;
    for (let k = 0; k < points.length; k += 2) {
      if (camera.sees(points[k], points[k + 1], 0)) {
        visit(camera.screenX(points[k]), camera.screenY(points[k + 1]));
      }
    }
  }
}
