import { expected, formatPosition } from "../../contract/refusals.ts";
import { capCenterOf, oppositeTheEmptiest } from "../../earth/center.ts";
import { type Crs, converterOf, PLANAR } from "../../earth/crs.ts";
import { EQUATORIAL_RADIUS } from "../../earth/ellipsoid.ts";
import { stereographic } from "../../earth/stereographic.ts";
import { boxOf, extentOf, padded, rectangle } from "../../geometry/box.ts";
import type { Position, Ring, Rings } from "../../geometry/rings.ts";
import { norm, perimeterOf, pointsAlong } from "../../geometry/rings.ts";
import { joined, mapped } from "../../geometry/vertices.ts";
import { planeOfPlan } from "../region/earth-plane.ts";
import { flatPlane } from "../region/flat-plane.ts";
import { resolutionAmong } from "../region/map-plan.ts";
import type { Overlay } from "../region/overlay.ts";
import type { Shapes, WorkingPlane } from "../region/working-plane.ts";
import { converted, type Located, placesAlongLines, positionsIn } from "./lay.ts";

/** Lines and outlines are drawn to within this share of the demand's extent. */
const TOLERANCE = 1e-6;
/** Past this, demand lies so near the far pole that edges there would take too many vertices. */
const MOST_SWELLING = 20;
const SAMPLES = 500;
/** In metres: its width on a map. */
export const HEMISPHERE = 4 * EQUATORIAL_RADIUS;

/** A plane for demand and its region, whose answer is in `crs`. Its own `region` is a box about them. */
export function demandPlane(
  demand: Located,
  shapes: Shapes | undefined,
  crs: Crs,
  overlay: Overlay,
): WorkingPlane {
  const rings = shapes?.polygons.flat() ?? [];
  const step = perimeterOf(rings) / SAMPLES;
  const outline = Float64Array.from(pointsAlong(rings, step || 1).flatMap(({ x, y }) => [x, y]));
  const positions = joined(positionsIn(demand, crs), converted(outline, shapes?.crs ?? crs, crs));
  if (crs === PLANAR) {
    return flatPlane({ polygons: [boxAbout(positions)], crs, field: "demand" }, overlay);
  }
  const converter = converterOf(crs.projection);
  const places = mapped(positions, (x, y) => {
    const place = converter.toLonLat(x, y);
    if (Math.abs(place[1]) < 91) return place;
    const expectation = `coordinates that ${crs.name} can place`;
    throw expected("out-of-range", "demand", expectation, formatPosition([x, y]));
  });
  const stride = 2 * Math.ceil(places.length / 2 / SAMPLES);
  const some: Position[] = [];
  for (let at = 0; at < places.length; at += stride) some.push([places[at], places[at + 1]]);

  let center = capCenterOf(some);
  let region = boxAbout(mapped(places, stereographic(center, 1).toPlane));
  if (extentOf(region) > HEMISPHERE) {
    const all = joined(places, placesAlongLines(demand));
    center = oppositeTheEmptiest(all, center).center;
    region = boxAbout(mapped(all, stereographic(center, 1).toPlane));
  }
  const resolution = resolutionAmong(some, crs);
  if (!(resolution < 1)) {
    throw expected("out-of-range", "demand", `coordinates that ${crs.name} can place`, "others");
  }
  const extent = Math.max(Math.min(extentOf(region), HEMISPHERE), extentOf(region) / MOST_SWELLING);
  const tolerance = Math.max(TOLERANCE * extent, 4 * resolution);
  const plan = { center, tolerance, resolution, isThin: false, isWide: false };
  return planeOfPlan(
    plan,
    { polygons: [[positions]], crs, field: "demand" },
    overlay,
    () => region,
  );
}

/** It has some width and height, even about one point. */
function boxAbout(points: Ring): Rings {
  const [x, y] = points;
  const margin = extentOf([points]) / 64 || 1;
  return [rectangle(padded(boxOf([points]), Math.max(margin, 1e-12 * norm(x, y))))];
}
