import { boxOf, extentOf } from "../geometry/box.ts";
import { sidesOf } from "../geometry/map-sides.ts";
import type { Position, Ring, Rings, Transform } from "../geometry/rings.ts";
import { forEachEdge, norm, pointsAlong } from "../geometry/rings.ts";
import { positionsOf, strided } from "../geometry/vertices.ts";
import { DEGREE } from "./ellipsoid.ts";
import { enclosingSpan, type Span, wrapLongitude } from "./longitudes.ts";

/** West, south, east and north. West is the greater across the antimeridian, as in RFC 7946. */
export type Bounds = [number, number, number, number];

/** A straight edge of the map may reach its highest latitude anywhere along its length. */
const STEPS_ACROSS = 64;
const DENSE = 2000;
/** In degrees. Nearer to a pole than this, longitude is rounding noise. */
const POLE_SLACK = 1e-7;

/** The longitudes and latitudes that hold a region drawn on a map. */
export function boundsOnEarth(region: Rings, toLonLat: Transform, toPlane: Transform): Bounds {
  const sides = sidesOf(region);
  const step = extentOf(region) / STEPS_ACROSS;
  let [south, north] = [90, -90];
  const spans = sides.flatMap(({ share, flip }) =>
    share.flatMap((ring) => {
      const path = outlyingPlaces(ring, step, (x, y) => toLonLat(...flip(x, y)));
      for (const [, lat] of path) [south, north] = [Math.min(south, lat), Math.max(north, lat)];
      return spansAlong([...path, path[0]]);
    }),
  );
  const { west, east } = enclosingSpan(spans);
  if (east - west < 360 - POLE_SLACK) return tidyBounds({ west, east }, south, north);
  // Just short of the pole, which has no image if it is opposite the map's centre.
  const holds = (pole: number) =>
    sides.some(({ share, flip }) =>
      encloses(share, flip(...toPlane(0, pole - Math.sign(pole) * POLE_SLACK))),
    );
  return [-180, holds(-90) ? -90 : tidy(south), 180, holds(90) ? 90 : tidy(north)];
}

/** The same for a region in longitudes and latitudes, which are continuous along each ring. */
export function boundsOfChart(chart: Rings): Bounds {
  const boxes = chart.map((ring) => boxOf([ring]));
  const span = enclosingSpan(boxes.map(({ minX, maxX }) => ({ west: minX, east: maxX })));
  const { minY, maxY } = boxOf(chart);
  return tidyBounds(span, Math.max(minY, -90), Math.min(maxY, 90));
}

function tidyBounds({ west, east }: Span, south: number, north: number): Bounds {
  // At the antimeridian itself, a western side is at -180 and an eastern side at 180.
  const [w, e] = [west, east].map((lon) => tidy(wrapLongitude(lon)));
  return [w === 180 ? -180 : w, tidy(south), e === -180 ? 180 : e, tidy(north)];
}

/** How far a place lies beyond the bounds, in degrees of a great circle, roughly. */
export function degreesOutside([west, south, east, north]: Bounds, [lon, lat]: Position): number {
  const past = wrapLongitude(lon, west) - (east < west ? east + 360 : east);
  const sideways = Math.min(past, west + 360 - wrapLongitude(lon, west));
  return Math.max(0, sideways * Math.cos(lat * DEGREE), south - lat, lat - north);
}

/** Places along a ring. Of a dense one, it passes over the stretches that are far from any extreme. */
function outlyingPlaces(ring: Ring, step: number, toLonLat: Transform): Position[] {
  const placesAlong = (path: Ring) => pointsAlong([path], step).map(({ x, y }) => toLonLat(x, y));
  if (ring.length < 2 * DENSE) return placesAlong(ring);
  const marks = positionsOf(strided(ring, DENSE / 2), toLonLat);
  const { minX, minY, maxX, maxY } = boxOf([Float64Array.from(marks.flat())]);
  if (maxX - minX > 180) return placesAlong(ring);

  const kept: number[] = [];
  let [markX, markY, room] = [0, 0, 0];
  forEachEdge([ring], (ax, ay, x, y) => {
    if (norm(x - markX, y - markY) < room) return;
    const [lon, lat] = toLonLat(x, y);
    const [nearLon, nearLat] = toLonLat(x + step / DENSE, y);
    const cosine = Math.cos(Math.max(-minY, maxY) * DEGREE);
    const perDegree = step / DENSE / norm((nearLon - lon) * Math.cos(lat * DEGREE), nearLat - lat);
    const margin = Math.min(lat - minY, maxY - lat, (lon - minX) * cosine, (maxX - lon) * cosine);
    // Half of it allows for the change of scale.
    [markX, markY, room] = [x, y, (margin * perDegree) / 2];
    kept.push(ax, ay, x, y);
  });
  return placesAlong(Float64Array.from(kept));
}

/** The longitudes that a path passes through: one span for each stretch between poles. */
function spansAlong(path: Position[]): Span[] {
  const spans: Span[] = [];
  let previous: number | undefined;
  for (const [lon, lat] of path) {
    if (90 - Math.abs(lat) < POLE_SLACK) {
      previous = undefined;
      continue;
    }
    if (previous === undefined) spans.push({ west: lon, east: lon });
    previous = wrapLongitude(lon, (previous ?? lon) - 180);
    const span = spans[spans.length - 1];
    span.west = Math.min(span.west, previous);
    span.east = Math.max(span.east, previous);
  }
  return spans;
}

function encloses(rings: Rings, [x, y]: Position): boolean {
  let isInside = false;
  forEachEdge(rings, (ax, ay, bx, by) => {
    if (ay > y !== by > y && x < ax + ((y - ay) / (by - ay)) * (bx - ax)) isInside = !isInside;
  });
  return isInside;
}

/** Nine decimals, a tenth of a millimetre, undo the rounding of the trip to the map and back. */
function tidy(degrees: number): number {
  return Math.round(degrees * 1e9) / 1e9 + 0;
}
