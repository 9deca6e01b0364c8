import type { Position } from "../geometry/rings.ts";
import { DEGREE } from "./ellipsoid.ts";

const STEPS = 100;
/** So many first steps look at every place, and then one in so many. */
const THOROUGH_STEPS = 8;

/**
 * Close to the centre of the smallest cap that holds the places, given as longitude and latitude.
 * Ever shorter steps towards the farthest one lead there (Bădoiu and Clarkson).
 */
export function capCenterOf(places: readonly Position[]): Position {
  const vectors = new Float64Array(3 * places.length);
  places.forEach((place, k) => {
    const fromAxis = Math.cos(place[1] * DEGREE);
    vectors[3 * k] = fromAxis * Math.cos(place[0] * DEGREE);
    vectors[3 * k + 1] = fromAxis * Math.sin(place[0] * DEGREE);
    vectors[3 * k + 2] = Math.sin(place[1] * DEGREE);
  });
  // Only a few places are ever the farthest, so most steps look at those alone.
  const known: number[] = [];
  let [x, y, z] = vectors;
  const squaredTo = (at: number) =>
    (vectors[at] - x) ** 2 + (vectors[at + 1] - y) ** 2 + (vectors[at + 2] - z) ** 2;
  for (let step = 2; step <= STEPS; step++) {
    if (step < THOROUGH_STEPS || step % THOROUGH_STEPS === 0)
      known.push(farthestOf(vectors, x, y, z));
    const at = known.reduce((a, b) => (squaredTo(b) > squaredTo(a) ? b : a));
    x += (vectors[at] - x) / step;
    y += (vectors[at + 1] - y) / step;
    z += (vectors[at + 2] - z) / step;
  }
  return [Math.atan2(y, x) / DEGREE, Math.atan2(z, Math.hypot(x, y)) / DEGREE];
}

function farthestOf(vectors: Float64Array, x: number, y: number, z: number): number {
  let farthest = 0;
  let most = 0;
  for (let at = 0; at < vectors.length; at += 3) {
    const squared =
      (vectors[at] - x) ** 2 + (vectors[at + 1] - y) ** 2 + (vectors[at + 2] - z) ** 2;
    if (squared <= most) continue;
    most = squared;
    farthest = at;
  }
  return farthest;
}
