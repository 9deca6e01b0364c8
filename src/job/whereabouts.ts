import { type Bounds, boundsOnEarth } from "../earth/bounds.ts";
import { type FrameSpec, frameOf, inSystem } from "../earth/frame.ts";
import { boxOf } from "../geometry/box.ts";
import type { Position, Rings } from "../geometry/rings.ts";
import { positionsOf } from "../geometry/vertices.ts";

/** A region on the solver's plane. */
interface Laid {
  rings: Rings;
  spec: FrameSpec;
}

export function bboxOf({ rings, spec }: Laid): Bounds {
  const { toUser, toPlane } = frameOf(inSystem(spec, undefined));
  if (spec.earth) return boundsOnEarth(rings, toUser, toPlane);
  const { minX, minY, maxX, maxY } = boxOf(rings);
  return [...toUser(minX, minY), ...toUser(maxX, maxY)];
}

export function outlineAsSent({ rings, spec }: Laid): Position[][] {
  const { toUser } = frameOf(inSystem(spec, undefined));
  // Twelve decimals of a degree undo the rounding of the trip to the map and back.
  const tidy = (value: number) => (spec.earth ? Math.round(value * 1e12) / 1e12 : value);
  return rings.map((ring) => positionsOf(ring, toUser).map(([x, y]) => [tidy(x), tidy(y)]));
}
