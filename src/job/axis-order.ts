import { type Crs, converterOf, LATLON, swapAxes, WGS84 } from "../earth/crs.ts";
import { wrapLongitude } from "../earth/longitudes.ts";
import { describePlace, isAshore } from "../earth/places.ts";
import { boxOf } from "../geometry/box.ts";
import { norm, type Position } from "../geometry/rings.ts";

/** Files round ±180 and ±90 outwards by about this much. */
const DEGREE_SLACK = 1e-6;
const SAMPLES = 64;
/** In degrees: nearer than the first is at the region, and farther than the second is not. */
const NEAR = 1;
const FAR = 5;
/** In degrees. The vertices of a region that reaches farther do not tell where its middle is. */
const MAX_REACH = 60;

export const isLonLat = (position: Position, maxLon = 180) =>
  Math.abs(position[0]) <= maxLon + DEGREE_SLACK && Math.abs(position[1]) <= 90 + DEGREE_SLACK;
/** Longitudes may run on past the antimeridian, or from 0 to 360. */
export const mayBeLonLat = (position: Position) => isLonLat(position, 360);
export const mayBeLatLon = ([lat, lon]: Position) => isLonLat([lon, lat]);

/** The same few positions, however many there are. */
function samplesOf(positions: Position[]): Position[] {
  const count = Math.min(SAMPLES, positions.length);
  return Array.from(
    { length: count },
    (_, k) => positions[Math.floor((k * positions.length) / count)],
  );
}

/** Roughly the middle of some places, also across the antimeridian. */
function middleOf(places: Position[]): Position {
  const samples = samplesOf(places);
  const west = samples[0][0] - 180;
  const { minX, minY, maxX, maxY } = boxOf([
    Float64Array.from(samples.flatMap(([lon, lat]) => [wrapLongitude(lon, west), lat])),
  ]);
  return [(minX + maxX) / 2, (minY + maxY) / 2];
}

/** Two signs that numbers are no plan in metres: far from the origin, they are tiny or precise. */
export function looksLikeDegrees(positions: Position[]): { isSmall: boolean; isFine: boolean } {
  const samples = samplesOf(positions).flat();
  const { minX, minY, maxX, maxY } = boxOf([Float64Array.from(samples)]);
  const extent = Math.max(maxX - minX, maxY - minY);
  const isAloof = Math.max(Math.abs(minX + maxX), Math.abs(minY + maxY)) / 2 > 4 * extent;
  const hasDecimals = samples.some((value) => Number(value.toFixed(2)) !== value);
  return { isSmall: isAloof && extent < 2, isFine: isAloof && hasDecimals };
}

/** Each order that the numbers allow, with the place that it would mean. */
export function offerOrders({ positions, isBare }: { positions: Position[]; isBare: boolean }) {
  const offer = (crs: Crs, first: string) =>
    `"${crs.name}" if the ${first} comes first, for ${describePlace(middleOf(placesOf(positions, crs)))}`;
  const offers = [
    ...(positions.every(mayBeLonLat) ? [offer(WGS84, "longitude")] : []),
    ...(isBare && positions.every(mayBeLatLon) ? [offer(LATLON, "latitude")] : []),
  ];
  return `Set crs to ${offers.join(", or to ")}.`;
}

/** What to say of a region that lies at sea or in Antarctica as read, and on land if swapped. */
export function doubtRegion(positions: Position[], crs: Crs): string | undefined {
  const [places, swapped] = bothWays(positions, crs);
  if (!swapped || [middleOf(places), ...places].some(isAshore)) return undefined;
  const isLand =
    isAshore(middleOf(swapped)) || 2 * swapped.filter(isAshore).length > swapped.length;
  return isLand ? contrast(places, swapped, crs) : undefined;
}

/** What to say of a field that lies far from the region as read, and at it if swapped. */
export function doubtField(
  positions: Position[],
  crs: Crs,
  region: Position[],
): string | undefined {
  const [places, swapped] = bothWays(positions, crs);
  if (!swapped) return undefined;
  const [lon, lat] = middleOf(region);
  const away = ([x, y]: Position) => norm(wrapLongitude(x - lon), y - lat);
  const reach = Math.max(...region.map(away));
  if (reach > MAX_REACH) return undefined;
  const isAstray = places.every((place) => away(place) > reach + FAR);
  const isAtRegion = away(middleOf(swapped)) < reach + NEAR;
  return isAstray && isAtRegion ? contrast(places, swapped, crs) : undefined;
}

/** The longitudes and latitudes of a few of the positions. */
export function placesOf(positions: Position[], { projection }: Crs): Position[] {
  const { toLonLat } = converterOf(projection);
  return samplesOf(positions).map((position) => toLonLat(...position));
}

function bothWays(positions: Position[], crs: Crs): [Position[], Position[] | undefined] {
  const places = placesOf(positions, crs);
  const canSwap = places.length > 0 && places.every(mayBeLatLon);
  return [places, canSwap ? places.map((place) => swapAxes(...place)) : undefined];
}

function contrast(places: Position[], swapped: Position[], crs: Crs): string {
  const [first, other] = crs === LATLON ? ["latitude", "longitude"] : ["longitude", "latitude"];
  const [here, there] = [places, swapped].map((some) => describePlace(middleOf(some)));
  return `read with the ${first} first, it lies at ${here}. With the ${other} first it would lie at ${there}.`;
}
