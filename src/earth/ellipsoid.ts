import geographiclib from "geographiclib-geodesic";
import type { Position } from "../geometry/rings.ts";

const { WGS84, DISTANCE } = geographiclib.Geodesic;

/** In metres. */
export const EQUATORIAL_RADIUS = WGS84.a;
/** The square of the eccentricity. */
export const E2 = WGS84.f * (2 - WGS84.f);
export const DEGREE = Math.PI / 180;

const E = Math.sqrt(E2);

/**
 * The tangent of the conformal latitude, from that of the geodetic one. Tangents keep their
 * accuracy at the poles (Karney 2011, "Transverse Mercator with an accuracy of a few nanometers").
 */
export function conformalTangent(tangent: number): number {
  const secant = Math.sqrt(1 + tangent * tangent);
  const sigma = smallSinh(E * smallAtanh((E * tangent) / secant));
  return tangent * Math.sqrt(1 + sigma * sigma) - sigma * secant;
}

// Every vertex and centre passes through these. Their series are exact to the last digit for
// arguments up to the eccentricity and its square, and take a fraction of the library's time.

function smallAtanh(x: number): number {
  const q = x * x;
  const tail = 1 / 9 + q * (1 / 11 + q * (1 / 13 + q / 15));
  return x * (1 + q * (1 / 3 + q * (1 / 5 + q * (1 / 7 + q * tail))));
}

function smallSinh(x: number): number {
  return x * (1 + ((x * x) / 6) * (1 + ((x * x) / 20) * (1 + (x * x) / 42)));
}

/** The inverse of `conformalTangent`. Its ratio is so nearly constant that two steps suffice. */
export function geodeticTangent(conformal: number): number {
  let tangent = conformal / (1 - E2);
  for (let step = 0; step < 2; step++) {
    const guess = conformalTangent(tangent);
    const slope =
      ((1 - E2) * Math.sqrt((1 + guess * guess) * (1 + tangent * tangent))) /
      (1 + (1 - E2) * tangent * tangent);
    tangent += (conformal - guess) / slope;
  }
  return tangent;
}

// Interpolated at Chebyshev nodes; good to 2e-11.
const C1 = 0.00336974815726;
const C2 = -1.329752267e-5;
const C3 = 1.046234e-7;

/**
 * Length on the conformal sphere (of the equator's radius) per length on the ground, from the
 * squared sine of the conformal latitude.
 */
export function stretch(sineSquared: number): number {
  return 1 + sineSquared * (C1 + sineSquared * (C2 + sineSquared * C3));
}

/** The derivative of `stretch`. */
export function stretchSlope(sineSquared: number): number {
  return C1 + sineSquared * (2 * C2 + 3 * C3 * sineSquared);
}

/** In metres. */
export function geodesicDistance([lon1, lat1]: Position, [lon2, lat2]: Position): number {
  return WGS84.Inverse(lat1, lon1, lat2, lon2, DISTANCE).s12 as number;
}

/** Points at `r` metres from a centre, anticlockwise from due east. */
export function geodesicRim([lon, lat]: Position, r: number, points: number): Position[] {
  return Array.from({ length: points }, (_, k) => {
    const { lon2, lat2 } = WGS84.Direct(lat, lon, 90 - (360 * k) / points, r);
    return [lon2, lat2] as Position;
  });
}
