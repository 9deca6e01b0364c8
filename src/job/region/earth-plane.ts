import { rounded } from "../../contract/refusals.ts";
import { boundsOfChart } from "../../earth/bounds.ts";
import { DEGREE } from "../../earth/ellipsoid.ts";
import { unitFor } from "../../earth/frame.ts";
import { stereographic } from "../../earth/stereographic.ts";
import { type Box, extentOf } from "../../geometry/box.ts";
import { norm, type Rings } from "../../geometry/rings.ts";
import { chartOfCap, uniteOnChart } from "./chart.ts";
import { MapDrawing } from "./map-drawing.ts";
import { type MapPlan, planMap } from "./map-plan.ts";
import type { Overlay } from "./overlay.ts";
import { polarPlanes } from "./polar-planes.ts";
import { requireArea, type Shapes, type WorkingPlane } from "./working-plane.ts";

/** In diameters of the Earth. The map swells without bound towards the centre's antipode. */
const MAX_MARGIN = 0.6;
/** Allows for the flattening, where an angle on the map is taken for one of latitude. */
const CAP_SLACK = 1.02;

/** Draws a region on a stereographic map about its own centre, or if it is too wide and may be, on two. */
export function earthPlanes(
  shapes: Shapes,
  overlay: Overlay,
  needsOneMap?: boolean,
): WorkingPlane[] {
  const chart = requireArea(uniteOnChart(shapes, overlay));
  const plan = planMap(chart, shapes, needsOneMap);
  if (plan.isThin) {
    const detail = `it is so thin that its edges, drawn to within ${rounded(plan.tolerance, 2)} m, may put areas out by more than 0.1%.`;
    overlay.warnOnce("thin-region", shapes.field, detail);
  }
  const planes = plan.isWide
    ? polarPlanes(chart, shapes, plan, overlay)
    : [planeOfPlan(plan, shapes, overlay, (drawing) => drawing.draw(chart, shapes))];
  const bounds = shapes.crs.projection === undefined ? boundsOfChart(chart) : undefined;
  return planes.map((plane) => ({ ...plane, bounds }));
}

/** One map, in the system of `shapes`. */
export function planeOfPlan(
  plan: MapPlan,
  shapes: Shapes,
  overlay: Overlay,
  regionOn: (drawing: MapDrawing) => Rings,
): WorkingPlane {
  const map = stereographic(plan.center, 1);
  const drawing = new MapDrawing(plan, shapes, overlay, { ...map, handedness: 1 });

  function draw(others: Shapes, window: Box): Rings {
    const { minX, minY, maxX, maxY } = window;
    const corner = norm(Math.max(-minX, maxX), Math.max(-minY, maxY));
    const angle = (2 * Math.atan(corner / map.diameter)) / DEGREE;
    const radius = Math.min(CAP_SLACK * angle, (angle + 180) / 2);
    return drawing.draw(chartOfCap(others, overlay, plan.center, radius), others, window);
  }

  return {
    region: regionOn(drawing),
    draw,
    locate: drawing.locate,
    maxMargin: MAX_MARGIN * map.diameter,
    fit: (rings) => drawing.fit(unitFor(extentOf(rings))),
  };
}
