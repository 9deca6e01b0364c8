/** To a unit of length. */
export const PIXELS = 5;
/** To a row of pixels. */
const SCANLINES = 3;

/** A disc, as its half-width in each row of pixels. */
export function brushOf(radius: number): Float64Array {
  const r = radius * PIXELS;
  const rows = Math.ceil(r - 0.5);
  const areaBelow = (y: number) => {
    const t = Math.max(-1, Math.min(1, y / r));
    return r * r * (Math.asin(t) + t * Math.sqrt(1 - t * t));
  };
  return Float64Array.from(
    { length: 2 * rows + 1 },
    (_, k) => (areaBelow(k - rows + 0.5) - areaBelow(k - rows - 0.5)) / 2,
  );
}

/** How much of each pixel a region fills, in a square about the origin. */
export class Raster {
  /** The origin is the middle of the pixel in this column and row. */
  half = 0;
  side = 0;
  /** Each row's changes of winding, and after `sum` the area to the left of each pixel. */
  private pixels = new Float32Array(0);

  clear(reach: number): void {
    this.half = Math.ceil(reach * PIXELS);
    this.side = 2 * this.half + 2;
    if (this.pixels.length < this.side ** 2) this.pixels = new Float32Array(this.side ** 2);
    else this.pixels.fill(0, 0, this.side ** 2);
  }

  /** The region lies to the edge's left. */
  addEdge(ax: number, ay: number, bx: number, by: number): void {
    const { pixels, side, half } = this;
    const from = (ay * PIXELS + half + 0.5) * SCANLINES - 0.5;
    const to = (by * PIXELS + half + 0.5) * SCANLINES - 0.5;
    const winding = Math.sign(from - to) / SCANLINES;
    const end = Math.min(Math.max(from, to), side * SCANLINES);
    for (let line = Math.max(0, Math.ceil(Math.min(from, to))); line < end; line++) {
      const x = ax + ((bx - ax) * (line - from)) / (to - from);
      const column = Math.max(0, Math.min(side - 2, x * PIXELS + half + 0.5));
      const whole = Math.floor(column);
      const at = Math.floor(line / SCANLINES) * side + whole;
      pixels[at] += winding * (whole + 1 - column);
      pixels[at + 1] += winding * (column - whole);
    }
  }

  /** Ends the drawing. Holes may overlap, and lie outside the region. */
  sum(): void {
    const { pixels, side } = this;
    for (let end = side; end <= side * side; end += side) {
      for (let at = end - side, filled = 0, total = 0; at < end; at++) {
        filled += pixels[at];
        pixels[at] = total;
        if (filled > 0) total += filled;
      }
    }
  }

  /** The filled share of a brush that stands on the middle of a pixel. */
  shareUnder(brush: Float64Array, pixel: number): number {
    const { pixels, side } = this;
    let filled = 0;
    let area = 0;
    for (let k = 0, at = pixel - (brush.length >> 1) * side; k < brush.length; k++, at += side) {
      const whole = (brush[k] + 0.5) | 0;
      const inner = pixels[at + whole] - pixels[at + 1 - whole];
      const outer = pixels[at + whole + 1] - pixels[at - whole];
      filled += inner + (brush[k] + 0.5 - whole) * (outer - inner);
      area += 2 * brush[k];
    }
    return filled / area;
  }
}
