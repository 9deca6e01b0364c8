import type { Position } from "../geometry/rings.ts";
import { converterOf } from "./crs.ts";
import { geodesicRim } from "./ellipsoid.ts";

/** How circles lie in the user's coordinates. */
interface Rims {
  rim(center: Position, r: number, points: number): Position[];
  toLonLat?(position: Position): Position;
}

export function rimsOf(onEarth: boolean, projection?: string): Rims {
  if (!onEarth) return { rim: flatRim };
  const { toLonLat, fromLonLat } = converterOf(projection);
  return {
    rim: (center, r, points) =>
      geodesicRim(toLonLat(...center), r, points).map((point) => fromLonLat(...point)),
    toLonLat: (position) => toLonLat(...position),
  };
}

export function flatRim([x, y]: Position, r: number, points: number): Position[] {
  return Array.from({ length: points }, (_, k) => {
    const angle = (2 * Math.PI * k) / points;
    return [x + r * Math.cos(angle), y + r * Math.sin(angle)];
  });
}
