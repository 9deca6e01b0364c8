import { DiscTree } from "../../geometry/disc-tree.ts";
import { type Part, partsOf } from "../../geometry/measure/parts.ts";
import type { Scene } from "../../geometry/measure/scene.ts";
import { placeDiscs } from "../../geometry/measure/scene.ts";
import { outlineOf } from "../../geometry/outline.ts";
import { countVertices, norm, type Point, perimeterOf, pointsAlong } from "../../geometry/rings.ts";

const NO_CENTERS = new Float64Array(0);
const EDGE_SAMPLES = 400;
const GRID_SIDE = 16;
const MAX_CANDIDATES = 1500;
/** Past this many circles, area gives the better bound unless the region is scattered. */
export const MAX_WITNESSES = 400;
/**
 * Allows for the ellipsoid, and for the scale along a path, in a lower bound on ground distance.
 */
const GROUND_SLACK = 0.99;

/**
 * Picks points of the region that no fixed circle covers, each as far as can be from those before,
 * while `accepts` their gap and index. Returns the gaps, which never grow; the first is infinite.
 */
export function farthestFirst(
  scene: Scene,
  r: number,
  accepts: (gap: number, index: number) => boolean,
): number[] {
  const points = partsOf(scene, NO_CENTERS, r).flatMap((part) => bareCandidates(part, r));
  const scales = points.map(({ x, y }) => (scene.surface?.scale(x, y) ?? 1) / slackOf(scene));
  const distances = new Float64Array(points.length).fill(Infinity);

  const gaps: number[] = [];
  let next = points.reduce(
    (best, p, k) => (p.x + p.y < points[best].x + points[best].y ? k : best),
    0,
  );
  while (gaps.length < Math.min(points.length, MAX_WITNESSES)) {
    if (!accepts(distances[next], gaps.length)) break;
    gaps.push(distances[next]);
    const { x, y } = points[next];
    const scale = scales[next];
    next = 0;
    for (let k = 0; k < points.length; k++) {
      // On a stereographic map this is the chord through the globe, shorter than any path on it.
      const chord = norm(points[k].x - x, points[k].y - y) / Math.sqrt(scale * scales[k]);
      if (chord < distances[k]) distances[k] = chord;
      if (distances[k] > distances[next]) next = k;
    }
  }
  return gaps;
}

function bareCandidates({ scene, side }: Part, r: number): Point[] {
  const fixed = new DiscTree().build(placeDiscs(scene, NO_CENTERS, r * 1.001));
  const margin = scene.surface ? 1e-3 * r + scene.surface.outlineError : 1e-9 * r;
  return candidates(scene)
    .filter(({ x, y }) => fixed.clearance(x, y) > margin)
    .map((point) => side.flip(point.x, point.y))
    .map(([x, y]) => ({ x, y }));
}

function slackOf({ surface }: Scene): number {
  return surface ? GROUND_SLACK : 1;
}

/** Vertices, points along long edges, and a grid over the inside. */
function candidates({ rings }: Scene): Point[] {
  const every = Math.ceil((countVertices(rings) + EDGE_SAMPLES) / MAX_CANDIDATES);
  const points = pointsAlong(rings, perimeterOf(rings) / EDGE_SAMPLES, every);

  const outline = outlineOf(rings);
  const { minX, minY, maxX, maxY } = outline.box;
  for (let k = 0; k < GRID_SIDE ** 2; k++) {
    const x = minX + (((k % GRID_SIDE) + 0.5) / GRID_SIDE) * (maxX - minX);
    const y = minY + ((Math.floor(k / GRID_SIDE) + 0.5) / GRID_SIDE) * (maxY - minY);
    if (outline.contains(x, y)) points.push({ x, y });
  }
  return points;
}
