import { FAR_POLE } from "../geometry/map-sides.ts";
import { norm, type Position } from "../geometry/rings.ts";
import type { Disc, Surface, Vector } from "../geometry/surface.ts";
import { E2, geodesicDistance, stretch, stretchSlope } from "./ellipsoid.ts";
import type { Stereographic } from "./stereographic.ts";

/** The largest radius, and the farthest that one map reaches from its centre, in metres. */
export const MAX_REACH = 7_000_000;
/** Under an eighth of the way round, so that no disc touches both the equator and a pole. */
const MAX_WIDE_RADIUS = 4_900_000;

/** Covers the error of `stretch`, and rounding. */
const RELATIVE_SLACK = 3e-11;
/** In metres: what rounding a longitude or a latitude can move a point by. */
const ABSOLUTE_SLACK = 2e-8;
/** Past this angle (1,600 km), Simpson's rule would need more padding than is worth it. */
const SHORT_ARC = 0.25;

/**
 * The WGS84 ellipsoid under a stereographic map.
 *
 * Below, (u, v) is a point of the plane in diameters of the sphere, and q = u² + v². Its length is
 * the tangent of half its angle from the centre, so that everything is rational in u and v.
 */
export function earthSurface(
  map: Stereographic,
  outlineError: number,
  isWide = false,
  horizon?: number,
): Surface {
  const { diameter, sine, cosine, unit } = map;
  const perDiameter = 1 / diameter;

  /** The sine of the conformal latitude, times 1 + q. */
  const height = (v: number, q: number) => sine * (1 - q) + 2 * cosine * v;

  const toHorizon =
    horizon === undefined
      ? undefined
      : (x: number, y: number) =>
          (diameter * (horizon / 2 - Math.atan(norm(x, y) * perDiameter))) / stretch(1);

  function disc(x: number, y: number, r: number, image: Disc): void {
    let u = x * perDiameter;
    let v = y * perDiameter;
    let q = u * u + v * v;
    const s = height(v, q) / (1 + q);
    const s2 = s * s;

    // Find a cap of the sphere within the ground disc. Due east and west the rim lies nearer the
    // equator, where the stretch is less; the last term bounds the effects of order e⁴.
    const half = Math.min(
      (toHorizon ? Math.min(r, Math.max(0, toHorizon(x, y))) : r) * perDiameter,
      1,
    );
    const margin = E2 * half * half * ((2 / 3) * s2 + 2 * E2) + RELATIVE_SLACK;
    let tangent = tangentFromBelow(half * (stretch(s2) - margin));

    // The stretch grows towards the pole, which draws the cap that way.
    const halfSine = tangent / (1 + tangent * tangent);
    const pull = halfSine * halfSine * (1 + q) * 2 * s * (stretchSlope(s2) / stretch(s2));
    u -= pull * u * (sine + s);
    v += pull * (cosine - v * (sine + s));
    q = u * u + v * v;

    // A cap over the centre's antipode would turn inside out.
    if (q * tangent * tangent > 0.99) tangent = Math.sqrt(0.99 / q);
    const t2 = tangent * tangent;
    const scale = diameter / (1 - q * t2);
    image.x = u * (1 + t2) * scale;
    image.y = v * (1 + t2) * scale;
    image.r = tangent * (1 + q) * scale;
  }

  function scale(x: number, y: number): number {
    const q = (x * x + y * y) * perDiameter * perDiameter;
    const s = height(y * perDiameter, q) / (1 + q);
    return (1 + q) * stretch(s * s);
  }

  /** The ground length of the sphere's great circle, which no geodesic exceeds. */
  function distance(ax: number, ay: number, bx: number, by: number): number {
    const squared = perDiameter * perDiameter;
    const qa = (ax * ax + ay * ay) * squared;
    const qb = (bx * bx + by * by) * squared;
    const apart = ((ax - bx) * (ax - bx) + (ay - by) * (ay - by)) * squared;
    const halfSineSquared = apart / ((1 + qa) * (1 + qb));
    const angle = 2 * Math.asin(Math.sqrt(halfSineSquared));
    if (!(angle < SHORT_ARC)) {
      const metres = geodesicDistance(map.toLonLat(ax, ay), map.toLonLat(bx, by));
      return (metres * (1 + RELATIVE_SLACK) + ABSOLUTE_SLACK) / unit;
    }
    const sa = height(ay * perDiameter, qa) / (1 + qa);
    const sb = height(by * perDiameter, qb) / (1 + qb);
    const middleSquared = ((sa + sb) * (sa + sb)) / (4 * (1 - halfSineSquared));
    const mean = (1 / stretch(sa * sa) + 4 / stretch(middleSquared) + 1 / stretch(sb * sb)) / 6;
    const simpsonError = (E2 * angle * angle * angle * angle) / 600;
    return (angle * diameter * (mean + simpsonError + RELATIVE_SLACK)) / 2 + ABSOLUTE_SLACK / unit;
  }

  function lift(x: number, y: number): Vector {
    const q = (x * x + y * y) * perDiameter * perDiameter;
    return [x / (1 + q), y / (1 + q), (diameter * (1 - q)) / (2 * (1 + q))];
  }

  function drop([x, y, z]: Vector): Position {
    const level = x * x + y * y;
    const length = Math.sqrt(level + z * z);
    // The second form keeps its digits near the centre's antipode.
    const factor = diameter / (z > 0 ? length + z : level / (length - z));
    return level > 0 || z > 0 ? [x * factor, y * factor] : [0, -FAR_POLE * diameter];
  }

  const maxRadius = (isWide || toHorizon ? MAX_WIDE_RADIUS : MAX_REACH) / unit;
  return { disc, scale, distance, lift, drop, outlineError, maxRadius, toHorizon };
}

/** A convergent of the tangent's continued fraction: never too large, and within 1e-7 to 0.55. */
function tangentFromBelow(x: number): number {
  const x2 = x * x;
  return (x * (105 - 10 * x2)) / (105 - x2 * (45 - x2));
}
