import type { Position } from "../geometry/rings.ts";
import { ballCenterOf } from "../geometry/sphere.ts";
import type { Vector } from "../geometry/surface.ts";
import { DEGREE } from "./ellipsoid.ts";

const STEPS = 100;
/** A coast has many places, and only a few are ever the farthest. */
const STRIDE = 8;

/** Close to the centre of the smallest cap that holds the places, given as longitude and latitude. */
export function capCenterOf(places: readonly Position[]): Position {
  const [x, y, z] = ballCenterOf(places.map(directionOf), STEPS, STRIDE);
  return [Math.atan2(y, x) / DEGREE, Math.atan2(z, Math.hypot(x, y)) / DEGREE];
}

function directionOf(place: Position): Vector {
  const lon = place[0] * DEGREE;
  const lat = place[1] * DEGREE;
  return [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)];
}
