import { PIXELS, type Raster } from "./raster.ts";

/** Interpolates a function of a raster's pixels, and works each out when it is first needed. */
export class Blur {
  /** The gradient at the last point looked up. */
  byX = 0;
  byY = 0;
  /** The pixels worked out so far. */
  known = 0;
  private readonly compute: (pixel: number) => number;
  private values = new Float32Array(0);
  private side = 0;
  private half = 0;

  constructor(compute: (pixel: number) => number) {
    this.compute = compute;
  }

  clear({ side, half }: Raster): void {
    if (this.values.length < side ** 2) this.values = new Float32Array(side ** 2);
    this.values.fill(Number.NaN, 0, side ** 2);
    this.side = side;
    this.half = half;
    this.known = 0;
  }

  /** It is 0 where a unit disc would leave the raster. */
  at(x: number, y: number): number {
    const { values, side, half } = this;
    const limit = half - PIXELS - 2;
    if (!(Math.abs(x * PIXELS) < limit && Math.abs(y * PIXELS) < limit)) {
      this.byX = this.byY = 0;
      return 0;
    }
    const u = x * PIXELS + half;
    const v = y * PIXELS + half;
    const low = (v | 0) * side + (u | 0);
    const high = low + side;
    if (Number.isNaN(values[low] + values[low + 1] + values[high] + values[high + 1]))
      this.fill(low);
    const s = u - (u | 0);
    const t = v - (v | 0);
    const up = values[high] - values[low];
    const twist = values[high + 1] - values[low + 1] - up;
    const across = values[low + 1] - values[low] + t * twist;
    this.byX = across * PIXELS;
    this.byY = (up + s * twist) * PIXELS;
    return values[low] + s * across + t * up;
  }

  private fill(low: number): void {
    for (let corner = 0; corner < 4; corner++) {
      const pixel = low + (corner & 1) + (corner >> 1) * this.side;
      if (!Number.isNaN(this.values[pixel])) continue;
      this.values[pixel] = this.compute(pixel);
      this.known++;
    }
  }
}
