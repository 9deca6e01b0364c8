// Coverage on the WGS84 ellipsoid, summed over many parallels. On each, lengths are exact.

import { type Points, rangeOf } from "./oracle-edges.ts";
import { GlobeRegion, inSpace, RADIAN, SEMI_MAJOR, SQUASH, wrapped } from "./oracle-globe.ts";

type Stretch = [from: number, to: number];

const METRES_A_DEGREE = 110_500;
/** About how many times a parallel may meet a circle, in all. */
const MEETINGS = 1e6;

/**
 * The share of a region's ground that circles of `r` metres cover, to about 1e-4. Points and rings
 * are as `GlobeRegion` reads them.
 */
export function oracleGroundCoverage(rings: readonly Points[], centers: Points, r: number): number {
  const region = new GlobeRegion(rings);
  const reach = r / METRES_A_DEGREE;
  const circles = centers
    .map((center) => circleOf(center[0], center[1], r))
    .sort((a, b) => a.lat - b.lat);
  const bands = bandsOf(rings, region);
  const height = bands.reduce((sum, [from, to]) => sum + to - from, 0);
  const wanted = (height / (2 * reach)) * Math.max(20, MEETINGS / centers.length);
  const spacing = height / Math.min(Math.max(wanted, 1000), 20_000);

  let [area, covered, first] = [0, 0, 0];
  for (const [from, to] of bands) {
    const count = Math.ceil((to - from) / spacing);
    for (let k = 0; k < count; k++) {
      const lat = from + ((k + 0.5) / count) * (to - from);
      const [fromAxis, , z] = inSpace([0, lat]);
      const shaded: Stretch[] = [];
      while (first < circles.length && circles[first].lat < lat - reach) first++;
      for (let i = first; i < circles.length && circles[i].lat <= lat + reach; i++) {
        shaded.push(...circles[i].on(fromAxis, z));
      }
      const land = landOn(region, lat);
      const weight = (fromAxis * (to - from)) / count / curvatureTerm(lat) ** 1.5;
      area += weight * lengthOf(land);
      const shade = united(shaded);
      covered +=
        weight * (lengthOf(land) + lengthOf(shade) - lengthOf(united([...land, ...shade])));
    }
  }
  return covered / area;
}

const curvatureTerm = (lat: number) => 1 - (1 - SQUASH) * Math.sin(lat / RADIAN) ** 2;
const lengthOf = (parts: Stretch[]) => parts.reduce((sum, [from, to]) => sum + to - from, 0);

/** A circle is taken as all within its chord, on a sphere of the local mean curvature. */
function circleOf(lon: number, lat: number, r: number) {
  const diameter = (2 * SEMI_MAJOR * Math.sqrt(SQUASH)) / curvatureTerm(lat);
  const chord = diameter * Math.sin(r / diameter);
  const [ownFromAxis, , ownZ] = inSpace([0, lat]);
  function on(fromAxis: number, z: number): Stretch[] {
    const spare = chord ** 2 - (z - ownZ) ** 2 - (fromAxis - ownFromAxis) ** 2;
    if (spare <= 0) return [];
    const half = 2 * RADIAN * Math.asin(Math.sqrt(spare / (4 * fromAxis * ownFromAxis)));
    if (!(half < 180)) return [[-180, 180]];
    const [from, to] = [wrapped(lon - half), wrapped(lon + half)];
    return from < to
      ? [[from, to]]
      : [
          [from, 180],
          [-180, to],
        ];
  }
  return { lat, on };
}

/** The latitudes that the region spans. */
function bandsOf(rings: readonly Points[], region: GlobeRegion): Stretch[] {
  const spans = united(rings.map((ring) => rangeOf(ring.map(([, lat]) => lat))));
  const ends = [-90, ...spans.flat(), 90];
  const between = ends.flatMap((from, k): Stretch[] => (k % 2 ? [] : [[from, ends[k + 1]]]));
  const filled = between.filter(
    ([from, to]) => to > from && region.contains([0.1, (from + to) / 2]),
  );
  return [...spans, ...filled].filter(([from, to]) => to > from).sort((a, b) => a[0] - b[0]);
}

function landOn(region: GlobeRegion, lat: number): Stretch[] {
  const ends = [-180, ...region.crossings(lat).sort((a, b) => a - b), 180];
  const parts = ends.slice(1).map((to, k): Stretch => [ends[k], to]);
  const widest = parts.reduce(
    (best, [from, to], k) => (to - from > parts[best][1] - parts[best][0] ? k : best),
    0,
  );
  const isLand = region.contains([0.382 * parts[widest][0] + 0.618 * parts[widest][1], lat]);
  return parts.filter((_, k) => (k % 2 === widest % 2) === isLand);
}

function united(parts: Stretch[]): Stretch[] {
  const union: Stretch[] = [];
  for (const [from, to] of parts.sort((a, b) => a[0] - b[0])) {
    const last = union.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else union.push([from, to]);
  }
  return union;
}
