import type { Position, Ring } from "../geometry/rings.ts";
import { ballCenterOf } from "../geometry/sphere.ts";
import type { Vector } from "../geometry/surface.ts";
import { DEGREE } from "./ellipsoid.ts";

const STEPS = 100;
/** A coast has many places, and only a few are ever the farthest. */
const STRIDE = 8;
/** How many centres are tried for a map of more than a hemisphere. */
const TRIALS = 64;
const GOLDEN_ANGLE = 180 * (3 - Math.sqrt(5));

/** Close to the centre of the smallest cap that holds the places, given as longitude and latitude. */
export function capCenterOf(places: readonly Position[]): Position {
  const [x, y, z] = ballCenterOf(places.map(directionOf), STEPS, STRIDE);
  return [Math.atan2(y, x) / DEGREE, Math.atan2(z, Math.hypot(x, y)) / DEGREE];
}

/**
 * A map swells without bound opposite its centre, so that place should be far from all the others,
 * and `isEmpty`. Gives the centre, and the angle from it to the farthest place.
 */
export function oppositeTheEmptiest(
  places: Ring,
  first: Position,
  isEmpty = (_: Position) => true,
) {
  const centers = Array.from({ length: TRIALS }, (_, k): Position => {
    return [((k * GOLDEN_ANGLE) % 360) - 180, Math.asin((2 * k + 1) / TRIALS - 1) / DEGREE];
  }).concat([first]);
  const directions = centers.map(directionOf);
  const cosines = centers.map(([lon, lat]): number => (isEmpty([lon + 180, -lat]) ? 1 : -1));
  for (let at = 0; at < places.length; at += 2) {
    const [x, y, z] = directionOf([places[at], places[at + 1]]);
    directions.forEach((to, k) => {
      cosines[k] = Math.min(cosines[k], x * to[0] + y * to[1] + z * to[2]);
    });
  }
  const cosine = Math.max(...cosines);
  return { center: centers[cosines.indexOf(cosine)], reach: Math.acos(cosine) };
}

function directionOf(place: Position): Vector {
  const lon = place[0] * DEGREE;
  const lat = place[1] * DEGREE;
  return [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)];
}
