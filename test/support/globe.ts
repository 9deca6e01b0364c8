// Places all over the globe, as [longitude, latitude].

import fc from "fast-check";
import geographiclib from "geographiclib-geodesic";
import type { Point } from "./oracle-edges.ts";
import { RADIAN, wrapped } from "./oracle-globe.ts";

export function evenlySpread(count: number): number[][] {
  return Array.from({ length: count }, (_, k) => [
    wrapped(k * 180 * (3 - Math.sqrt(5))),
    RADIAN * Math.asin((2 * k + 1) / count - 1),
  ]);
}

/** The corners of a regular polygon, `r` metres from its middle. */
export function ringAbout([lon, lat]: Point, r: number, corners = 12): number[][] {
  return Array.from({ length: corners }, (_, k) => {
    const { lon2, lat2 } = geographiclib.Geodesic.WGS84.Direct(
      lat,
      lon,
      5 - (360 * k) / corners,
      r,
    );
    return [Number(lon2), Number(lat2)];
  });
}

/** Spins the globe, tilts it, and spins it again, all by degrees. */
export function turnBy([first, tilt, last]: number[]) {
  return ([lon, lat]: Point): number[] => {
    const [a, b, t] = [lon + first, lat, tilt].map((degrees) => degrees / RADIAN);
    const [x, y, z] = [Math.cos(b) * Math.cos(a), Math.cos(b) * Math.sin(a), Math.sin(b)];
    const [out, up] = [x * Math.cos(t) - z * Math.sin(t), x * Math.sin(t) + z * Math.cos(t)];
    return [
      wrapped(RADIAN * Math.atan2(y, out) + last),
      RADIAN * Math.atan2(up, Math.hypot(out, y)),
    ];
  };
}

/** Right angles are common among these, and put places on the poles and the antimeridian. */
const anyAngle = fc.oneof(
  fc.constantFrom(0, 90, 180, -90),
  fc.noBias(fc.integer({ min: -180, max: 180 })),
);
export const anyTurn = fc.tuple(anyAngle, anyAngle, anyAngle).map(turnBy);

/** Four islands that no hemisphere holds. They are 800, 400, 200 and 100 km in radius. */
export function farParts(turn: (place: Point) => Point): number[][][] {
  // biome-ignore format: one place a pair
  const middles = [[0, 0], [110, 30], [-130, 20], [170, -55]];
  return middles.map((at, k) => ringAbout(turn(at), 8e5 / 2 ** k));
}
