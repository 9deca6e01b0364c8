import type { Position } from "../geometry/rings.ts";
import { DEGREE } from "./ellipsoid.ts";

const STEPS = 100;

/**
 * Close to the centre of the smallest cap that holds the places, given as longitude and latitude.
 * Ever shorter steps towards the farthest one lead there (Bădoiu and Clarkson).
 */
export function capCenterOf(places: readonly Position[]): Position {
  const vectors = places.map(([lon, lat]) => ({
    x: Math.cos(lat * DEGREE) * Math.cos(lon * DEGREE),
    y: Math.cos(lat * DEGREE) * Math.sin(lon * DEGREE),
    z: Math.sin(lat * DEGREE),
  }));
  let { x, y, z } = vectors[0];
  for (let step = 2; step <= STEPS; step++) {
    let farthest = vectors[0];
    let most = 0;
    for (const vector of vectors) {
      const squared = (vector.x - x) ** 2 + (vector.y - y) ** 2 + (vector.z - z) ** 2;
      if (squared <= most) continue;
      most = squared;
      farthest = vector;
    }
    x += (farthest.x - x) / step;
    y += (farthest.y - y) / step;
    z += (farthest.z - z) / step;
  }
  return [Math.atan2(y, x) / DEGREE, Math.atan2(z, Math.hypot(x, y)) / DEGREE];
}
