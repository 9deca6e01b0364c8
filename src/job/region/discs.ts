import { expected, formatPosition, rounded } from "../../contract/refusals.ts";
import { converterOf, PLANAR } from "../../earth/crs.ts";
import { geodesicRim } from "../../earth/ellipsoid.ts";
import { flatRim } from "../../earth/rims.ts";
import type { Position } from "../../geometry/rings.ts";
import { ringOf } from "../../geometry/vertices.ts";
import { LocalMap, type Origin } from "./local-map.ts";

/**
 * The sides of a fine polygon fall 0.78 millionths of the radius short of the rim. Counts are
 * multiples of 24, so that the polygon has the symmetries of the best covers by a few circles.
 */
export const FINE_SIDES = 2520;
const LEAST_SIDES = 72;
/** All the discs of a field share about this many vertices. */
const VERTICES = 100_000;
/** In metres. A larger circle could hold both poles. */
const MAX_GROUND_RADIUS = 10_000_000;
/** As a share of the sides' own shortfall: how far they may bend on the Earth. */
const BEND = 0.1;
/** As shares of the radius: a proof's own margins, so that a circle can be shown to cover itself. */
const INSET = { flat: 1e-9, earth: 1.4e-7 };

export function sidesFor(discs: number): number {
  return Math.max(LEAST_SIDES, Math.min(FINE_SIDES, 24 * Math.floor(VERTICES / discs / 24)));
}

/** How far a regular polygon's sides lie from its circle, as a share of the radius. */
export function shortfallOf(sides: number): number {
  return 1 / Math.cos(Math.PI / sides) - 1;
}

/** A polygon with its vertices on a circle, which on the Earth is geodesic and in metres. */
export function polygonOnRim(center: Position, r: number, sides: number, origin: Origin) {
  if (origin.crs === PLANAR) return flatRim(center, r * (1 - INSET.flat), sides);
  if (r > MAX_GROUND_RADIUS) {
    const expectation = `a circle with a radius of at most ${MAX_GROUND_RADIUS / 1000} km`;
    throw expected("radius-too-large", origin.field, expectation, `${rounded(r / 1000)} km`);
  }
  const place = placeOf(center, origin);
  const local = new LocalMap(place, origin, BEND * shortfallOf(sides) * r);
  return local.writeBack(
    ringOf(geodesicRim(place, r * (1 - INSET.earth), sides).map((at) => local.map.toPlane(...at))),
  );
}

/** Longitude and latitude. */
function placeOf(at: Position, { crs, field }: Origin): Position {
  const place = converterOf(crs.projection).toLonLat(...at);
  if (Math.abs(place[1]) <= 90) return place;
  throw expected(
    "out-of-range",
    field,
    `coordinates that ${crs.name} can place`,
    formatPosition(at),
  );
}
