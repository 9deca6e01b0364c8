import { type Bounds, boundsOnEarth } from "../earth/bounds.ts";
import { type FrameSpec, frameOf, inSystem } from "../earth/frame.ts";
import { boxOf } from "../geometry/box.ts";
import { isWide, sidesOf } from "../geometry/map-sides.ts";
import type { Position, Ring, Rings } from "../geometry/rings.ts";
import { positionsOf } from "../geometry/vertices.ts";

/** In degrees: a tenth of a micrometre. */
const OFF_EQUATOR = 1e-12;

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
  const pathOf = (ring: Ring) =>
    positionsOf(ring, toUser).map(([x, y]): Position => [tidy(x), tidy(y)]);
  if (!isWide(rings)) return rings.map(pathOf);
  // Each ring keeps to its hemisphere, so that one which goes round the globe holds the nearer pole.
  const [north, south] = sidesOf(rings).map(({ share }) =>
    share.map((ring) =>
      partedAtPole(pathOf(ring)).map(([lon, lat]): Position => [lon, Math.max(lat, OFF_EQUATOR)]),
    ),
  );
  return [
    ...north,
    ...south.map((path) => path.map(([lon, lat]): Position => [lon, -lat]).reverse()),
  ];
}

/** A vertex at the pole has no longitude of its own, so it takes those of its two edges. */
function partedAtPole(path: Position[]): Position[] {
  return path.flatMap((place, k): Position[] =>
    place[1] < 90
      ? [place]
      : [k - 1, k + 1].map((other) => [path[(other + path.length) % path.length][0], 90]),
  );
}
