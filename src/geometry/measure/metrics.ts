import { Corners } from "../corners.ts";
import { coveredPerimeter } from "../covered-perimeter.ts";
import { plainlyInside } from "../depths.ts";
import { coveredGroundArea } from "../ground-area.ts";
import { Kernel } from "../kernel.ts";
import { outlineOf } from "../outline.ts";
import { norm } from "../rings.ts";
import { type Surface, sphereRadiusOf } from "../surface.ts";
import { asShare, coverageOf } from "./coverage.ts";
import { type Part, partsOf } from "./parts.ts";
import { groundRadii, placeDiscs, placePoints, type Scene } from "./scene.ts";
import { spacingOfLayout } from "./spacing.ts";
import { spillOf } from "./spill.ts";

export interface Metrics {
  coverage: number;
  usage: number;
  overlap: number;
  overflow: number;
  spill: number;
  boundaryCoverage: number;
  minGap: number | null;
  uniformity: number;
  distribution: number;
}

/** Edges this far out are where a wide region was cut, and no part of its outline. */
const ON_EQUATOR = 1 - 1e-12;

/** The figures of a layout. Fixed circles count like any other. */
export function metricsOf(
  scene: Scene,
  centers: Float64Array,
  r: number,
  coverage = coverageOf(scene, centers, r),
  fullCover = false,
): Metrics {
  const radii = groundRadii(scene, centers.length / 2, r);
  const parts = partsOf(scene, centers, r);
  const total = radii.reduce((sum, each) => sum + groundDiscArea(each, scene.surface), 0);
  const inside = parts.reduce((sum, part) => sum + areaInside(part, r), 0);
  const usage = asShare((coverage * scene.area) / total || 0);
  const overflow = Math.min(1 - usage, asShare(1 - inside / total || 0));
  const { nearest, minGap } = spacingOfLayout(scene, centers, r);
  return {
    coverage,
    usage,
    overlap: total > 0 ? asShare(1 - usage - overflow) : 0,
    overflow,
    spill: spillOf(scene, centers, r),
    boundaryCoverage: fullCover ? 1 : boundaryCoverageOf(parts, r),
    minGap,
    uniformity: evenness(cellAreas(scene, centers)),
    distribution: evenness(nearest),
  };
}

/** That of a cap, on the sphere that the map is drawn from. */
function groundDiscArea(r: number, surface?: Surface): number {
  const diameter = surface && 2 * sphereRadiusOf(surface);
  const chord = diameter ? diameter * Math.sin(r / diameter) : r;
  return Math.PI * chord * chord;
}

/** The discs' areas within the region, on the ground, summed. */
function areaInside({ scene, centers }: Part, r: number): number {
  const { rings, surface } = scene;
  const discs = placeDiscs(scene, centers, r);
  const kernel = new Kernel(rings, { isBrief: true });
  const disc = new Float64Array(3);
  const isInside = plainlyInside(rings, discs);
  return groundRadii(scene, centers.length / 2, r).reduce((sum, radius, i) => {
    if (isInside[i]) return sum + groundDiscArea(radius, surface);
    for (let k = 0; k < 3; k++) disc[k] = discs[3 * i + k];
    const area = kernel.evaluate(disc);
    const isWhole = area >= Math.PI * disc[2] ** 2 * (1 - 1e-12);
    if (isWhole) return sum + groundDiscArea(radius, surface);
    return sum + (surface ? coveredGroundArea(kernel, disc, surface) : area);
  }, 0);
}

/** The whole Earth has no outline, and so none that is bare. */
function boundaryCoverageOf(parts: Part[], r: number): number {
  let [covered, total] = [0, 0];
  for (const { scene, centers, side } of parts) {
    const weightAt = (x: number, y: number) =>
      norm(x, y) > ON_EQUATOR * side.equator ? 0 : 1 / (scene.surface?.scale(x, y) ?? 1);
    const lengths = coveredPerimeter(scene.rings, placeDiscs(scene, centers, r), weightAt);
    covered += lengths.covered;
    total += lengths.total;
  }
  return total > 0 ? asShare(covered / total) : 1;
}

function cellAreas(whole: Scene, allCenters: Float64Array): Float64Array {
  const areas = new Float64Array(allCenters.length / 2 + whole.fixed.length / 3);
  for (const { scene, centers, indexOf } of partsOf(whole, allCenters, Infinity)) {
    const points = placePoints(scene, centers);
    const corners = new Corners(scene.rings).load(points);
    const { minX, minY, maxX, maxY } = outlineOf(scene.rings).box;
    for (let i = 0; 3 * i < points.length; i++) {
      const x = Math.min(maxX, Math.max(minX, points[3 * i]));
      const y = Math.min(maxY, Math.max(minY, points[3 * i + 1]));
      areas[indexOf(i)] += corners.cellArea(i) / (scene.surface?.scale(x, y) ?? 1) ** 2;
    }
  }
  return areas;
}

/** 1 ÷ (1 + coefficient of variation). */
export function evenness(values: Float64Array): number {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  if (!(mean > 0)) return 1;
  const variance = values.reduce((sum, value) => sum + (value / mean - 1) ** 2, 0) / values.length;
  return 1 / (1 + Math.sqrt(variance));
}
