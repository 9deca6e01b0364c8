import { invalid } from "../../contract/refusals.ts";
import type { Bounds } from "../../earth/bounds.ts";
import type { Crs } from "../../earth/crs.ts";
import type { FrameSpec } from "../../earth/frame.ts";
import type { Box } from "../../geometry/box.ts";
import type { Position, Rings, Transform } from "../../geometry/rings.ts";

/** One field's polygons, each a list of rings, in the system that they were written in. */
export interface Shapes {
  polygons: Rings[];
  crs: Crs;
  field: string;
  /** In metres: where the polygons stand for circles, how closely a map must follow their edges. */
  tolerance?: number;
  /** Where they stand for just one circle. */
  disc?: { center: Position; r: number };
}

/**
 * The plane on which all of a request's shapes are drawn, to be subtracted from one another:
 * the user's own plane, or a map in metres.
 */
export interface WorkingPlane {
  region: Rings;
  /** The whole region's, where its own coordinates tell them. */
  bounds?: Bounds;
  /** Other shapes, drawn at least as far as the window reaches. */
  draw(shapes: Shapes, window: Box): Rings;
  /** From here to the user's coordinates. */
  locate: Transform;
  /** How far from the region it can be used. */
  maxMargin: number;
  /** Scales it to what remains of the region. */
  fit(rings: Rings): Fit;
  /** Present on each of the two planes of a wide region. */
  polar?: {
    /** Everything is drawn as far as this, and no farther. */
    sheet: Box;
    /** The radius of the equator's image. */
    equator: number;
    /** What lies on this side of the equator. */
    shareOf(rings: Rings): Rings;
  };
}

export interface Fit {
  frame: FrameSpec;
  /** From the working plane to the solver's plane, without rounding. */
  toPlane: Transform;
  /** As in `Inputs`. */
  resolution: number;
}

export function requireArea(region: Rings): Rings {
  if (region.length > 0) return region;
  const detail = "region: expected a polygon with some area, found an outline that encloses none.";
  throw invalid("empty-region", "region", detail);
}
