import { DEGREE } from "../../earth/ellipsoid.ts";
import { unitFor } from "../../earth/frame.ts";
import { stereographic } from "../../earth/stereographic.ts";
import { boxOf, padded, rectangle } from "../../geometry/box.ts";
import { outlineOf } from "../../geometry/outline.ts";
import { norm, type Position, type Ring, type Rings } from "../../geometry/rings.ts";
import { reversed, ringOf } from "../../geometry/vertices.ts";
import { uniteOnChart } from "./chart.ts";
import { MapDrawing } from "./map-drawing.ts";
import type { MapPlan } from "./map-plan.ts";
import type { Overlay } from "./overlay.ts";
import type { Shapes, WorkingPlane } from "./working-plane.ts";

/** In degrees past the equator: how far the sides of a sheet lie, and what its corners fall short of. */
const SHEET = { sides: 60, corners: 70 };
const FIRST_CORNERS = 8;

/** Draws a wide region twice: on the north polar map, and on its mirror image in the equator. */
export function polarPlanes(chart: Rings, shapes: Shapes, plan: MapPlan, overlay: Overlay) {
  const map = stereographic(plan.center, 1);
  const half = map.diameter * Math.tan((45 + SHEET.sides / 2) * DEGREE);
  const sheet = { minX: -half, minY: -half, maxX: half, maxY: half };

  return [1, -1].map((sign): WorkingPlane => {
    const drawing = new MapDrawing(plan, shapes, overlay, {
      // The far pole has no image, so all about it is pressed on to a parallel beyond the sheet.
      toPlane: (lon, lat) => map.toPlane(lon, Math.max(sign * lat, -SHEET.corners)),
      toLonLat(x, y) {
        const [lon, lat] = map.toLonLat(x, y);
        return [lon, sign * lat];
      },
      handedness: sign,
    });
    return {
      region: drawing.draw(chart, shapes, sheet),
      draw: (others) => drawing.draw(uniteOnChart(others, overlay), others, sheet),
      locate: drawing.locate,
      maxMargin: half,
      fit: () => drawing.fit(unitFor(map.diameter)),
      polar: {
        sheet,
        equator: map.diameter,
        shareOf: (rings) => upToEquator(rings, map.diameter, plan.tolerance, overlay),
      },
    };
  });
}

function upToEquator(rings: Rings, equator: number, tolerance: number, overlay: Overlay): Rings {
  const inside = new Set(rings.filter((ring) => staysWithin(ring, equator)));
  const astride = rings.filter((ring) => !inside.has(ring) && comesWithin(ring, equator));
  if (astride.length === 0) return [...inside];
  const outer = rectangle(padded(boxOf(astride), 4 * equator));
  const beyond = [outer, reversed(polygonAbout(equator, tolerance, rings))];
  return [...overlay.subtract(astride, beyond, "region"), ...inside];
}

function staysWithin(ring: Ring, radius: number): boolean {
  for (let k = 0; k < ring.length; k += 2) if (norm(ring[k], ring[k + 1]) > radius) return false;
  return true;
}

function comesWithin(ring: Ring, radius: number): boolean {
  const { minX, minY, maxX, maxY } = boxOf([ring]);
  return norm(Math.max(minX, -maxX, 0), Math.max(minY, -maxY, 0)) <= radius;
}

/**
 * A polygon that holds a circle, so that no speck falls between the two shares. It keeps within
 * the tolerance of the circle wherever the region is near.
 */
function polygonAbout(radius: number, tolerance: number, region: Rings): Ring {
  const outline = outlineOf(region);
  function corners(angle: number, half: number): Position[] {
    const out = radius / Math.cos(half);
    const corner: Position = [out * Math.cos(angle), out * Math.sin(angle)];
    const isFine = out - radius <= tolerance || outline.depth(...corner) < -2 * radius * half;
    if (isFine) return [corner];
    return [...corners(angle - half / 2, half / 2), ...corners(angle + half / 2, half / 2)];
  }
  const half = Math.PI / FIRST_CORNERS;
  return ringOf(
    Array.from({ length: FIRST_CORNERS }, (_, k) => corners(2 * k * half, half)).flat(),
  );
}
