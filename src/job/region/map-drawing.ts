import { expected } from "../../contract/refusals.ts";
import { converterOf } from "../../earth/crs.ts";
import { densify } from "../../earth/densify.ts";
import { DEGREE } from "../../earth/ellipsoid.ts";
import { wrapLongitude } from "../../earth/longitudes.ts";
import { type Box, boxOf, rectangle } from "../../geometry/box.ts";
import { crop } from "../../geometry/overlay/crop.ts";
import type { Rings, Transform } from "../../geometry/rings.ts";
import { areaOf, countVertices, forEachEdge, perimeterOf } from "../../geometry/rings.ts";
import { reversed, withoutRepeats } from "../../geometry/vertices.ts";
import type { MapPlan } from "./map-plan.ts";
import type { Overlay } from "./overlay.ts";
import type { Fit, Shapes } from "./working-plane.ts";

/** A map in metres. */
interface Projection {
  toPlane: Transform;
  toLonLat: Transform;
  /** -1 for a mirror image, and else 1. */
  handedness: number;
}

const MAX_ADDED_VERTICES = 100_000;
/** For each degree: an edge turns by up to 2 on the globe, and by up to 6 more on a map's far rim. */
const MOST_TURN = 8 * DEGREE;
const HANDEDNESS_SAMPLES = 32;
/** As a share of an edge. */
const PROBE = 1e-3;

/** Draws a request's shapes on one map. */
export class MapDrawing {
  /** From the map to the user's coordinates. */
  readonly locate: Transform;
  private readonly plan: MapPlan;
  private readonly overlay: Overlay;
  private readonly map: Projection;
  private readonly system: { projection?: string; west: number };

  constructor(plan: MapPlan, region: Shapes, overlay: Overlay, map: Projection) {
    this.plan = plan;
    this.overlay = overlay;
    this.map = map;
    this.system = { projection: region.crs.projection, west: westOf(region) };
    const { fromLonLat } = converterOf(region.crs.projection);
    this.locate = (x, y) => {
      const [lon, lat] = map.toLonLat(x, y);
      return fromLonLat(wrapLongitude(lon, this.system.west), lat);
    };
  }

  /** Draws shapes that are united in their own coordinates. With a window, only what lies in it. */
  draw(chart: Rings, shapes: Shapes, window?: Box): Rings {
    const drawn = this.follow(chart, shapes);
    const rings = window ? this.seenThrough(window, drawn, handednessOf(chart, shapes)) : drawn;
    return this.overlay.mend(rings, shapes.field, this.locate);
  }

  fit(unit: number): Fit {
    const { center, tolerance, resolution, isWide, horizon } = this.plan;
    // A cover must still be full when it is evaluated on two sides, which draw its edges otherwise.
    const outlineError = ((horizon ? 3 : 1) * tolerance) / unit;
    const earth = {
      ...this.system,
      outlineError,
      ...(isWide && { isWide }),
      ...(horizon && { horizon }),
    };
    return {
      frame: { center, unit, earth },
      toPlane: (x, y) => [x / unit, y / unit],
      resolution: resolution / unit,
    };
  }

  private follow(chart: Rings, { crs, field }: Shapes): Rings {
    const { toLonLat } = converterOf(crs.projection);
    const { toPlane } = this.map;
    const toMap: Transform = crs.projection ? (x, y) => toPlane(...toLonLat(x, y)) : toPlane;
    const most = countVertices(chart) + MAX_ADDED_VERTICES;
    const mostTurn = crs.projection ? Infinity : MOST_TURN;
    const paths = densify(chart, toMap, this.plan.tolerance, most, { mostTurn });
    if (paths === "too-many-vertices") {
      const found = "too many long ones";
      throw expected("too-intricate", field, "edges that can be followed on the Earth", found);
    }
    if (paths === "out-of-range") {
      const found = "an edge that leaves it";
      throw expected("out-of-range", field, `shapes within the range of ${crs.name}`, found);
    }
    return paths.map(withoutRepeats).filter((ring) => ring.length >= 6);
  }

  private seenThrough(window: Box, drawn: Rings, handedness: number): Rings {
    const rings = crop(handedness * this.map.handedness < 0 ? drawn.map(reversed) : drawn, window);
    // Shapes that hold the centre's antipode are drawn inside out, as holes in nothing.
    const isInsideOut = areaOf(rings) < -2 * this.plan.tolerance * perimeterOf(rings);
    return isInsideOut ? [rectangle(window), ...rings] : rings;
  }
}

/** Negative where a system's axes are the mirror image of east and north. */
function handednessOf(chart: Rings, { crs }: Shapes): number {
  if (crs.projection === undefined) return 1;
  const { toLonLat } = converterOf(crs.projection);
  const stride = Math.ceil(countVertices(chart) / HANDEDNESS_SAMPLES);
  let [edge, votes] = [0, 0];
  forEachEdge(chart, (ax, ay, bx, by) => {
    if (edge++ % stride > 0) return;
    const [dx, dy] = [PROBE * (bx - ax), PROBE * (by - ay)];
    const [x, y] = [(ax + bx) / 2 - dy, (ay + by) / 2 + dx];
    const [at, ahead, left] = [toLonLat(x, y), toLonLat(x + dx, y + dy), toLonLat(x - dy, y + dx)];
    const east = ([lon]: number[]) => wrapLongitude(lon - at[0]);
    votes += Math.sign(east(ahead) * (left[1] - at[1]) - east(left) * (ahead[1] - at[1])) || 0;
  });
  return votes < 0 ? -1 : 1;
}

/** Where written longitudes begin: they run past ±180° only if the region's own did. */
function westOf({ polygons, crs }: Shapes): number {
  if (crs.projection !== undefined) return -180;
  const { minX, maxX } = boxOf(polygons.flat());
  if (maxX > 180.001 && minX >= 0) return 0;
  return minX < -180.001 && maxX <= 0 ? -360 : -180;
}
