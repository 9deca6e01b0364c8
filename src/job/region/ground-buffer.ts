import { expected, rounded } from "../../contract/refusals.ts";
import { capCenterOf } from "../../earth/center.ts";
import { converterOf } from "../../earth/crs.ts";
import { earthSurface } from "../../earth/ellipsoid-surface.ts";
import { wrapLongitude } from "../../earth/longitudes.ts";
import { travelOn } from "../../geometry/offset.ts";
import { norm, type Position, perimeterOf, pointsAlong, type Rings } from "../../geometry/rings.ts";
import { type BufferGround, widen } from "./buffer.ts";
import { LocalMap, type Origin } from "./local-map.ts";

/** In metres. Within these, a stereographic map draws offsets true to a few parts in 100,000. */
const MAX_BUFFER = 1_000_000;
const MAX_SPREAD = 9_000_000;
const LONGEST_EDGE = 50_000;
/** As shares of the buffer: how far an edge may stray each way, and the widening that makes up for all. */
const BEND = 4e-5;
const PADDING = 1.7e-4;
const SAMPLES = 500;

/**
 * Widens shapes by a geodesic distance, and gives polygons in their own coordinates. Shapes that
 * fit on one map are widened together, and others each on a map of its own.
 */
export function widenOnEarth(
  shapes: Rings[],
  distance: number,
  origin: Origin,
  overlay: Pick<BufferGround, "fill" | "checkVertices">,
): Position[][][] {
  if (distance > MAX_BUFFER) {
    const found = `${rounded(distance / 1000)} km`;
    throw expected("out-of-range", "buffer", `at most ${MAX_BUFFER / 1000} km on the Earth`, found);
  }
  const rings = shapes.flat();
  const { toLonLat } = converterOf(origin.crs.projection);
  const places = samplesOf(rings).map((at) => toLonLat(...at));
  const local = new LocalMap(capCenterOf(places), origin, BEND * distance);
  const { map } = local;
  const reach = map.diameter * Math.tan(MAX_SPREAD / map.diameter);
  if (places.some((place) => norm(...map.toPlane(...place)) > reach)) {
    if (shapes.length > 1)
      return shapes.flatMap((one) => widenOnEarth([one], distance, origin, overlay));
    const expectation = `each shape within ${MAX_SPREAD / 1000} km of its own centre`;
    throw expected("region-too-large", "buffer", expectation, "a larger one. Cut it into parts");
  }
  const ground = { ...overlay, travel: travelOn(earthSurface(map, 0)), longestEdge: LONGEST_EDGE };
  const widened = widen(local.draw(rings), distance * (1 + PADDING), ground);
  return [widened.map((ring) => local.writeBack(ring))];
}

/** Makes a line's longitudes continuous, so that each edge goes the short way round. */
export function unwrapped(line: Position[]): Position[] {
  let last = line[0][0];
  return line.map(([lon, lat]) => {
    last = wrapLongitude(lon, last - 180);
    return [last, lat];
  });
}

function samplesOf(rings: Rings): Position[] {
  const along = pointsAlong(rings, perimeterOf(rings) / SAMPLES);
  return [...rings.map(([x, y]): Position => [x, y]), ...along.map(({ x, y }): Position => [x, y])];
}
