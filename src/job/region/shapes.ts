import { expected, rounded } from "../../contract/refusals.ts";
import { type Crs, PLANAR } from "../../earth/crs.ts";
import type { Feature } from "../../formats/types.ts";
import { magnitudeOf } from "../../geometry/box.ts";
import { travelFlat } from "../../geometry/offset.ts";
import type { Position } from "../../geometry/rings.ts";
import type { Ruler } from "../ruler.ts";
import { widen } from "./buffer.ts";
import { FINE_SIDES, polygonOnRim, shortfallOf, sidesFor } from "./discs.ts";
import { type Core, thereAndBack, widenOnEarth } from "./ground-buffer.ts";
import type { Origin } from "./local-map.ts";
import type { Overlay } from "./overlay.ts";
import type { Shapes } from "./working-plane.ts";

/** As a share of a circle's radius: well within the slack that its fine polygon leaves. */
const RIM_TOLERANCE = 5e-8;
/** As a share of the largest coordinate. A narrower buffer would be lost in the last digits. */
const LEAST_BUFFER = 1e-10;
/** The limit on coordinates, whose squares must not overflow. */
const MAX_BUFFER = 1e100;

export interface Drafting {
  crs: Crs;
  field: string;
  ruler: Ruler;
  overlay: Overlay;
  buffer?: number;
  /** Where rims must stay inside: drawing circles may make the region smaller, but never larger. */
  errsInward?: boolean;
}

/** Every position that the features state. */
export function positionsAmong(features: Feature[]): Position[] {
  const paths = features.flatMap(({ polygons, lines, points, discs }) =>
    polygons.flat().concat(lines, [points, discs.map(({ center }) => center)]),
  );
  // `flat` is several times slower.
  const positions = new Array<Position>(paths.reduce((sum, path) => sum + path.length, 0));
  let count = 0;
  for (const path of paths) for (let k = 0; k < path.length; k++) positions[count++] = path[k];
  return positions;
}

/** Makes polygons of a field's features, in their own coordinates. */
export function shapesOf(features: Feature[], drafting: Drafting): Shapes {
  const { crs, field, ruler, overlay, buffer = 0 } = drafting;
  const ringsOf = (polygon: Position[][]) => overlay.ringsOf(polygon, field);
  const polygons = features.flatMap((feature) => feature.polygons).map(ringsOf);
  const lines = features.flatMap((feature) => feature.lines);
  const points = features.flatMap((feature) => feature.points);
  const discs = features
    .flatMap((feature) => feature.discs)
    .map(({ center, r, hasUnit = false }) => ({
      center,
      r: ruler.convert({ value: r, hasUnit }) + buffer,
    }));
  if (discs.length === 0 && buffer === 0) return { polygons, crs, field };

  if (buffer > MAX_BUFFER)
    throw expected("out-of-range", "buffer", `at most ${MAX_BUFFER}`, buffer);

  // A few points are circles, and are drawn as finely.
  if (sidesFor(discs.length + points.length) === FINE_SIDES) {
    discs.push(...points.splice(0).map((center) => ({ center, r: buffer })));
  }
  const origin = { crs, field, west: westAmong(positionsAmong(features)) };
  const paths = [...lines, ...points.map((point) => [point])];
  const others = buffer > 0 ? buffered({ polygons, paths }, origin, drafting) : polygons;
  const all = [...others, ...drawn(discs, origin, drafting).map((ring) => ringsOf([ring]))];
  const largest = discs.reduce((most, { r }) => Math.max(most, r), 0);
  const isRound = others.length === 0 && sidesFor(discs.length) === FINE_SIDES;
  const tolerance = isRound ? RIM_TOLERANCE * largest : undefined;
  return { polygons: all, crs, field, tolerance, disc: all.length === 1 ? discs[0] : undefined };
}

function drawn(discs: { center: Position; r: number }[], origin: Origin, drafting: Drafting) {
  const { field, overlay, errsInward } = drafting;
  const sides = sidesFor(discs.length);
  overlay.checkVertices(
    sides * discs.length,
    field,
    `${sides} for each of ${discs.length} circles`,
  );
  // What is excluded must not grow, and what needs cover or is closed must not shrink noticeably.
  const isOutsideForCover = field === "keepOut" || (sides < FINE_SIDES && field !== "exclude");
  const isOutside = errsInward ? field !== "region" : isOutsideForCover;
  if (sides < FINE_SIDES) {
    const error = `${rounded(100 * shortfallOf(sides), 2)}% of the radius ${isOutside ? "outside" : "inside"}`;
    const detail = `its ${discs.length} circles were drawn with ${sides} sides each, up to ${error} their rims.`;
    overlay.warnOnce("coarse-circles", field, detail);
  }
  const scale = isOutside ? 1 + shortfallOf(sides) + shortfallOf(FINE_SIDES) : 1;
  return discs.map(({ center, r }) => polygonOnRim(center, r * scale, sides, origin));
}

function buffered(core: Core, origin: Origin, { crs, field, overlay, buffer = 0 }: Drafting) {
  const { polygons, paths } = core;
  if (polygons.length + paths.length === 0) return [];
  if (crs !== PLANAR) return widenOnEarth(core, buffer, origin, overlay);
  const rings = [...overlay.unite(polygons, field), ...paths.map(thereAndBack)];
  const least = LEAST_BUFFER * magnitudeOf(rings);
  if (buffer < least)
    throw expected("out-of-range", "buffer", `at least ${rounded(least)}`, buffer);
  return [widen(rings, buffer, { ...overlay.forOffsets("buffer"), travel: travelFlat })];
}

/** New longitudes run past ±180° only if the given ones did. */
function westAmong(positions: Position[]): number {
  const [lon = 0] = positions.find(([x]) => Math.abs(x) > 180.001) ?? [];
  return 180 * Math.sign(lon) - 180;
}
