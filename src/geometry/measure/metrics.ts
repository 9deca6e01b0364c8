import { Corners } from "../corners.ts";
import { coveredPerimeter } from "../covered-perimeter.ts";
import { DiscTree } from "../disc-tree.ts";
import { coveredGroundArea } from "../ground-area.ts";
import { Kernel } from "../kernel.ts";
import { outlineOf } from "../outline.ts";
import { norm, perimeterOf } from "../rings.ts";
import { asShare, coverageOf } from "./coverage.ts";
import { groundRadii, placeDiscs, type Scene } from "./scene.ts";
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

/** The figures of a layout. Fixed circles count like any other. */
export function metricsOf(
  scene: Scene,
  centers: Float64Array,
  r: number,
  coverage = coverageOf(scene, centers, r),
): Metrics {
  const discs = placeDiscs(scene, centers, r);
  const radii = groundRadii(scene, centers.length / 2, r);
  const points = placeDiscs({ ...scene, surface: undefined }, centers, r);
  for (let at = 2; at < points.length; at += 3) points[at] = 0;

  const { total, inside } = discAreas(scene, discs, radii);
  const usage = asShare((coverage * scene.area) / total || 0);
  const overflow = Math.min(1 - usage, asShare(1 - inside / total || 0));
  const { nearest, minGap } = spacing(scene, points, discs, radii);
  return {
    coverage,
    usage,
    overlap: asShare(1 - usage - overflow),
    overflow,
    spill: spillOf(scene, centers, r),
    boundaryCoverage: asShare(coveredPerimeter(scene.rings, discs) / perimeterOf(scene.rings)),
    minGap,
    uniformity: evenness(cellAreas(scene, points)),
    distribution: evenness(nearest),
  };
}

/** The discs' areas on the ground, summed whole and summed within the region. */
function discAreas({ rings, surface }: Scene, discs: Float64Array, radii: Float64Array) {
  const kernel = new Kernel(rings);
  const disc = new Float64Array(3);
  let total = 0;
  let inside = 0;
  radii.forEach((r, i) => {
    for (let k = 0; k < 3; k++) disc[k] = discs[3 * i + k];
    const area = kernel.evaluate(disc);
    const isWhole = area >= Math.PI * disc[2] ** 2 * (1 - 1e-12);
    total += Math.PI * r * r;
    if (isWhole) inside += Math.PI * r * r;
    else inside += surface ? coveredGroundArea(kernel, disc, surface) : area;
  });
  return { total, inside };
}

function spacing(
  { surface }: Scene,
  points: Float64Array,
  discs: Float64Array,
  radii: Float64Array,
) {
  if (radii.length < 2) return { nearest: [], minGap: null };
  const distance = (i: number, j: number): number => {
    const [ax, ay, bx, by] = [points[3 * i], points[3 * i + 1], points[3 * j], points[3 * j + 1]];
    return surface ? surface.distance(ax, ay, bx, by) : norm(ax - bx, ay - by);
  };
  const byCentre = new DiscTree().build(points);
  const byRim = new DiscTree().build(discs);
  let minGap = Infinity;
  const nearest = Array.from(radii, (r, i) => {
    const j = byRim.nearest(discs[3 * i], discs[3 * i + 1], i);
    minGap = Math.min(minGap, distance(i, j) - r - radii[j]);
    return distance(i, byCentre.nearest(points[3 * i], points[3 * i + 1], i));
  });
  return { nearest, minGap };
}

function cellAreas({ rings, surface }: Scene, points: Float64Array): number[] {
  const corners = new Corners(rings).load(points);
  const { minX, minY, maxX, maxY } = outlineOf(rings).box;
  return Array.from({ length: points.length / 3 }, (_, i) => {
    const x = Math.min(maxX, Math.max(minX, points[3 * i]));
    const y = Math.min(maxY, Math.max(minY, points[3 * i + 1]));
    return corners.cellArea(i) / (surface?.scale(x, y) ?? 1) ** 2;
  });
}

/** 1 ÷ (1 + coefficient of variation). */
function evenness(values: number[]): number {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  if (!(mean > 0)) return 1;
  const variance = values.reduce((sum, value) => sum + (value / mean - 1) ** 2, 0) / values.length;
  return 1 / (1 + Math.sqrt(variance));
}
