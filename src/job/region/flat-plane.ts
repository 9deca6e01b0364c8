import { expected, rounded } from "../../contract/refusals.ts";
import { frameOf, unitFor } from "../../earth/frame.ts";
import { boxOf, extentOf, magnitudeOf } from "../../geometry/box.ts";
import { crop } from "../../geometry/overlay/crop.ts";
import type { Rings } from "../../geometry/rings.ts";
import type { Overlay } from "./overlay.ts";
import { type Fit, requireArea, type Shapes, type WorkingPlane } from "./working-plane.ts";

/** Far below any real length, yet its square and cube are not zero. */
const LEAST_EXTENT = 1e-100;
/** In extents of the region. A wider window would coarsen the grid that clipping works on. */
const MAX_MARGIN = 1000;

export function flatPlane({ polygons, field }: Shapes, overlay: Overlay): WorkingPlane {
  checkExtent(polygons.flat());
  const region = requireArea(overlay.unite(polygons, field));
  return {
    region,
    draw: (shapes, window) => crop(overlay.unite(shapes.polygons, shapes.field), window),
    locate: (x, y) => [x, y],
    maxMargin: MAX_MARGIN * extentOf(region),
    fit,
  };
}

function checkExtent(rings: Rings): void {
  const extent = extentOf(requireArea(rings));
  if (extent >= LEAST_EXTENT) return;
  throw expected("region-too-small", "region", `at least ${LEAST_EXTENT} across`, rounded(extent));
}

function fit(rings: Rings): Fit {
  checkExtent(rings);
  const { minX, minY, maxX, maxY } = boxOf(rings);
  const extent = extentOf(rings);
  const unit = unitFor(extent);
  // Subtracting a nearby multiple of the unit is exact, and near the origin there is no need to.
  const origin = (middle: number) =>
    Math.abs(middle) < 2 * unit ? 0 : unit * Math.round(middle / unit);
  const frame: Fit["frame"] = {
    center: [origin((minX + maxX) / 2), origin((minY + maxY) / 2)],
    unit,
  };
  const resolution = (Number.EPSILON * (magnitudeOf(rings) + extent)) / unit;
  return { frame, toPlane: frameOf(frame).toPlane, resolution };
}
