import { outerRadius } from "../../geometry/measure/scene.ts";
import type { Disc } from "../../geometry/surface.ts";
import type { Packing } from "./packing.ts";
import type { Rules } from "./problem.ts";

/**
 * The two discs of the plane that stand for a circle. Its body, with half the gap, may overlap no
 * other body. Its base, with the margin, must lie within the container. On the Earth both are
 * drawn a little large, so that what holds on the map holds on the ground.
 */
export class Footprints {
  private readonly rules: Rules;
  private readonly padding: number;
  private readonly image: Disc = { x: 0, y: 0, r: 0 };

  constructor(rules: Rules, padding: number) {
    this.rules = rules;
    this.padding = padding;
  }

  /** The result is reused by the next call, as is that of `base`. */
  body(x: number, y: number, radius: number): Disc {
    return this.draw(x, y, radius + this.rules.gap / 2, false);
  }

  base(x: number, y: number, radius: number): Disc {
    const { isWhole, margin } = this.rules;
    return this.draw(x, y, isWhole ? radius + margin : margin, true);
  }

  /** As x, y, r: first those of the packing, then the fixed ones. */
  bodies({ centers, radii, r }: Packing, into?: Float64Array): Float64Array {
    const { fixed } = this.rules;
    const n = radii.length;
    const bodies = into ?? new Float64Array(3 * n + fixed.length);
    for (let i = 0; i < n; i++) {
      write(this.body(centers[2 * i], centers[2 * i + 1], radii[i]), bodies, 3 * i);
    }
    for (let at = 0; at < fixed.length; at += 3) {
      write(this.body(fixed[at], fixed[at + 1], fixed[at + 2] || r), bodies, 3 * n + at);
    }
    return bodies;
  }

  private draw(x: number, y: number, radius: number, meetsOutline: boolean): Disc {
    const { image } = this;
    const { surface } = this.rules;
    image.x = x;
    image.y = y;
    image.r = radius + this.padding;
    if (!surface) return image;
    const outer = outerRadius(this.rules, image.r) - (meetsOutline ? 0 : surface.outlineError);
    surface.disc(x, y, Math.max(0, outer), image);
    return image;
  }
}

function write({ x, y, r }: Disc, discs: Float64Array, at: number): void {
  discs[at] = x;
  discs[at + 1] = y;
  discs[at + 2] = r;
}
