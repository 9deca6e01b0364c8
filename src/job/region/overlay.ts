import type { Warning } from "../../contract/events.ts";
import { expected, formatPosition } from "../../contract/refusals.ts";
import { clip } from "../../geometry/overlay/clip.ts";
import { nestingOf } from "../../geometry/overlay/nesting.ts";
import type { Position, Rings, Transform } from "../../geometry/rings.ts";
import { fromLeftmost, reversed, ringOf } from "../../geometry/vertices.ts";
import type { BufferGround } from "./buffer.ts";

/** What a request may spend on clipping, for each vertex that its limit allows. */
const COMPARISONS_PER_VERTEX = 60;
const CROSSINGS_PER_VERTEX = 0.25;
/** Offsets cross themselves by design, and may spend this many times as much. */
const OFFSET_ALLOWANCE = 3;

/** Which winding numbers are filled. */
const RULES = {
  odd: (winding: number) => winding % 2 !== 0,
  positive: (winding: number) => winding > 0,
  nonzero: (winding: number) => winding !== 0,
};
type Rule = keyof typeof RULES;

/** Unites, repairs and subtracts one request's polygons, within one allowance of work. */
export class Overlay {
  /** Shapes come here longitude first, but messages name places as the user does. */
  isLatitudeFirst = false;
  private readonly warnings: Warning[];
  private readonly maxVertices: number;
  private comparisons = 0;
  private crossings = 0;

  constructor(maxVertices: number, warnings: Warning[]) {
    this.maxVertices = maxVertices;
    this.warnings = warnings;
  }

  /** A polygon's rings, without those that have too few distinct vertices to enclose anything. */
  ringsOf(polygon: Position[][], field: string): Rings {
    const rings = polygon.map(ringOf);
    const flat = rings.findIndex((ring) => ring.length < 6);
    if (flat >= 0) this.reportSpeck(field, polygon[flat][0]);
    return rings.filter((ring) => ring.length >= 6);
  }

  /** The union of polygons, each read even-odd. `locate` gives the user's coordinates. */
  unite(polygons: readonly Rings[], field: string, locate?: Transform): Rings {
    const parts = polygons.map((polygon) => this.fill(polygon, "odd", field, locate));
    const union =
      parts.length === 1 ? parts[0] : this.fill(parts.flat(), "positive", field, locate);
    return union.map(fromLeftmost);
  }

  /** Tidies oriented rings that were cropped or bent. A thin part that has turned over is kept. */
  mend(rings: Rings, field: string, locate: Transform): Rings {
    return this.fill(rings, "nonzero", field, locate);
  }

  subtract(region: Rings, hole: Rings, field: string, locate?: Transform): Rings {
    return this.fill([...region, ...hole.map(reversed)], "positive", field, locate);
  }

  /** Fills all that a buffer's curves wind round anticlockwise, within an allowance of their own. */
  forOffsets(field: string): Pick<BufferGround, "fill" | "checkVertices"> {
    const own = new Overlay(OFFSET_ALLOWANCE * this.maxVertices, []);
    return {
      fill: (curves) => own.fill(curves, "positive", field),
      checkVertices: (count) => this.checkVertices(count, field, "more in its outline"),
    };
  }

  /** For vertices that were drawn, and so not counted by a reader. */
  checkVertices(count: number, field: string, found: string): void {
    if (count <= this.maxVertices) return;
    throw expected(
      "too-many-vertices",
      field,
      `at most ${this.maxVertices} vertices (MAX_VERTICES)`,
      found,
    );
  }

  private nameOf([x, y]: Position): string {
    return formatPosition(this.isLatitudeFirst ? [y, x] : [x, y]);
  }

  private reportSpeck(field: string, at: Position): void {
    const detail = `a ring at ${this.nameOf(at)} has no area that can be measured, and was left out.`;
    this.warnOnce("empty-ring", field, detail);
  }

  private fill(
    rings: Rings,
    rule: Rule,
    field: string,
    locate: Transform = (x, y) => [x, y],
  ): Rings {
    const isFilled = RULES[rule];
    // Most rings touch nothing, and need only be kept or dropped, and turned the right way.
    const nesting = nestingOf(rings);
    if (nesting) {
      return rings.flatMap((ring, index) => {
        const { outside, inside } = nesting[index];
        if (isFilled(outside) === isFilled(inside)) return [];
        return [isFilled(inside) === inside > outside ? ring : reversed(ring)];
      });
    }
    const clipped = clip(rings, isFilled, (comparisons, crossings = 0) =>
      this.charge(comparisons, crossings, field),
    );
    if (clipped.speck) this.reportSpeck(field, locate(clipped.speck[0], clipped.speck[1]));
    if (clipped.tangle && rule === "odd") {
      const detail = `the outline crosses or touches itself at ${this.nameOf(locate(...clipped.tangle))}. It was repaired by the even-odd rule.`;
      this.warnOnce("repaired", field, detail);
    }
    return clipped.rings;
  }

  private charge(comparisons: number, crossings: number, field: string): void {
    this.comparisons += comparisons;
    this.crossings += crossings;
    const most = this.maxVertices * CROSSINGS_PER_VERTEX;
    if (this.crossings > most) {
      throw expected(
        "too-intricate",
        field,
        `at most ${most} crossings of edges (set by MAX_VERTICES)`,
        "more",
      );
    }
    if (this.comparisons > this.maxVertices * COMPARISONS_PER_VERTEX) {
      const found = "too many long edges side by side. Simplify it, or send one valid polygon";
      throw expected("too-intricate", field, "an outline that can be united in time", found);
    }
  }

  /** Each field gets each kind of warning once. */
  warnOnce(code: string, field: string, detail: string): void {
    const isSaid = (warning: Warning) => warning.code === code && warning.detail.startsWith(field);
    if (!this.warnings.some(isSaid)) this.warnings.push({ code, detail: `${field}: ${detail}` });
  }
}
