import { FAR_POLE } from "../geometry/map-sides.ts";
import type { Position, Transform } from "../geometry/rings.ts";
import { conformalTangent, DEGREE, EQUATORIAL_RADIUS, geodeticTangent } from "./ellipsoid.ts";
import { wrapLongitude } from "./longitudes.ts";

/** The ellipsoid on its conformal sphere, and that on a plane which touches it at the centre. */
export interface Stereographic {
  toPlane: Transform;
  /** Longitudes lie within 180° of the centre's. */
  toLonLat: Transform;
  /** Metres in one unit of the plane. */
  unit: number;
  /** The sphere's diameter in units of the plane. */
  diameter: number;
  /** Of the centre's conformal latitude. */
  sine: number;
  cosine: number;
}

export function stereographic([centerLon, centerLat]: Position, unit: number): Stereographic {
  const diameter = (2 * EQUATORIAL_RADIUS) / unit;
  const { sine, cosine } = conformalLatitude(centerLat);

  function toPlane(lon: number, lat: number): Position {
    const { sine: sinLat, cosine: cosLat } = conformalLatitude(lat);
    // Both names of the antimeridian must give the very same point.
    const turn = wrapLongitude((lon === 180 ? -180 : lon) - centerLon) * DEGREE;
    const towardCenter = cosLat * Math.cos(turn);
    const east = cosLat * Math.sin(turn);
    const north = cosine * sinLat - sine * towardCenter;
    const up = sine * sinLat + cosine * towardCenter;
    const level = east * east + north * north;
    if (up < 0 && level < FAR_POLE ** -2) return [0, -FAR_POLE * diameter];
    // The second form keeps its digits near the centre's antipode.
    const scale = diameter / (up > -0.5 ? 1 + up : level / (1 - up));
    return [scale * east, scale * north];
  }

  function toLonLat(x: number, y: number): Position {
    const east = (2 * x) / diameter;
    const north = (2 * y) / diameter;
    const up = 1 - (east * east + north * north) / 4;
    const towardCenter = cosine * up - sine * north;
    const fromAxis = Math.max(Math.sqrt(east * east + towardCenter * towardCenter), 1e-20);
    const tangent = geodeticTangent((sine * up + cosine * north) / fromAxis);
    return [centerLon + Math.atan2(east, towardCenter) / DEGREE, Math.atan(tangent) / DEGREE];
  }

  return { toPlane, toLonLat, unit, diameter, sine, cosine };
}

function conformalLatitude(lat: number): { sine: number; cosine: number } {
  // Every longitude must give the very same point at a pole.
  if (Math.abs(lat) >= 90) return { sine: Math.sign(lat), cosine: 0 };
  const tangent = conformalTangent(Math.tan(lat * DEGREE));
  const cosine = 1 / Math.sqrt(1 + tangent * tangent);
  return { sine: tangent * cosine, cosine };
}
