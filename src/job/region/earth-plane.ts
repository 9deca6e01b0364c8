import { expected, rounded } from "../../contract/refusals.ts";
import { converterOf } from "../../earth/crs.ts";
import { densify } from "../../earth/densify.ts";
import { DEGREE } from "../../earth/ellipsoid.ts";
import { frameOf, unitFor } from "../../earth/frame.ts";
import { stereographic } from "../../earth/stereographic.ts";
import type { Box } from "../../geometry/box.ts";
import { boxOf, extentOf } from "../../geometry/box.ts";
import { crop } from "../../geometry/overlay/crop.ts";
import type { Transform } from "../../geometry/rings.ts";
import { areaOf, countVertices, norm, type Rings } from "../../geometry/rings.ts";
import { ringOf } from "../../geometry/vertices.ts";
import { boxAboutCap, uniteOnChart } from "./chart.ts";
import { planMap } from "./map-plan.ts";
import type { Overlay } from "./overlay.ts";
import { requireArea, type Shapes, type WorkingPlane } from "./working-plane.ts";

const MAX_ADDED_VERTICES = 100_000;
/** In diameters of the Earth. The map swells without bound towards the centre's antipode. */
const MAX_MARGIN = 0.6;
/** Allows for the flattening, where an angle on the map is taken for one of latitude. */
const CAP_SLACK = 1.02;

/** Draws a region on a stereographic map about its own centre. */
export function earthPlane(shapes: Shapes, overlay: Overlay): WorkingPlane {
  const chart = requireArea(uniteOnChart(shapes, overlay));
  const { center, tolerance, resolution, isThin } = planMap(chart, shapes);
  if (isThin) {
    const detail = `it is so thin that its edges, drawn to within ${rounded(tolerance, 2)} m, may put areas out by more than 0.1%.`;
    overlay.warnOnce("thin-region", shapes.field, detail);
  }
  const map = stereographic(center, 1);
  const { projection } = shapes.crs;
  const west = westOf(shapes);
  const frameIn = (unit: number) => ({
    center,
    unit,
    earth: { projection, west, outlineError: tolerance / unit },
  });
  const locate = frameOf(frameIn(1)).toUser;

  function project(rings: Rings, { crs, field }: Shapes): Rings {
    const { toLonLat } = converterOf(crs.projection);
    const toMap: Transform = (x, y) => map.toPlane(...toLonLat(x, y));
    const paths = densify(rings, toMap, tolerance, countVertices(rings) + MAX_ADDED_VERTICES);
    if (paths === "too-many-vertices") {
      const found = "too many long ones";
      throw expected("too-intricate", field, "edges that can be followed on the Earth", found);
    }
    if (paths === "out-of-range") {
      const found = "an edge that leaves it";
      throw expected("out-of-range", field, `shapes within the range of ${crs.name}`, found);
    }
    const drawn = paths.map(ringOf).filter((ring) => ring.length >= 6);
    // A ring about the centre's antipode is drawn inside out, and encloses all that it should not.
    if (crs.projection === undefined && areaOf(drawn) < -(map.diameter ** 2)) {
      const found = "one that holds the far side of the Earth";
      throw expected("region-too-large", field, "a shape near the region", found);
    }
    return overlay.mend(drawn, field, locate);
  }

  function chartAbout({ minX, minY, maxX, maxY }: Box): Box {
    const corner = norm(Math.max(-minX, maxX), Math.max(-minY, maxY));
    return boxAboutCap(center, (CAP_SLACK * 2 * Math.atan(corner / map.diameter)) / DEGREE);
  }

  return {
    region: requireArea(project(chart, shapes)),
    draw: (others, window) =>
      crop(project(uniteOnChart(others, overlay, chartAbout(window)), others), window),
    locate,
    maxMargin: MAX_MARGIN * map.diameter,
    fit(rings) {
      const unit = unitFor(extentOf(rings));
      return {
        frame: frameIn(unit),
        toPlane: (x, y) => [x / unit, y / unit],
        resolution: resolution / unit,
      };
    },
  };
}

/** Where written longitudes begin: they run past ±180° only if the region's own did. */
function westOf({ polygons, crs }: Shapes): number {
  if (crs.projection !== undefined) return -180;
  const { minX, maxX } = boxOf(polygons.flat());
  if (maxX > 180.001 && minX >= 0) return 0;
  return minX < -180.001 && maxX <= 0 ? -360 : -180;
}
