import type { Evaluation } from "../../contract/events.ts";
import type { ValidEvaluateRequest } from "../../contract/request.ts";
import { DiscTree } from "../../geometry/disc-tree.ts";
import { evenness, metricsOf } from "../../geometry/measure/metrics.ts";
import { placeDiscs } from "../../geometry/measure/scene.ts";
import { spacingOfLayout } from "../../geometry/measure/spacing.ts";
import type { Frame } from "../../geometry/surface.ts";
import { layoutOn } from "../area/layout.ts";
import type { Inputs } from "../question.ts";
import { distanceOn, type Ground, groundOf, imagesOf } from "./ground.ts";
import { type DemandScene, demandOf } from "./problem.ts";
import { demandSceneOf } from "./scene.ts";
import { circlesOf, radiusFor } from "./score.ts";

const MAX_GAPS = 20;

export function evaluateDemand(
  request: ValidEvaluateRequest,
  inputs: Inputs,
): Omit<Evaluation, "warnings"> {
  const { frame, precision } = inputs;
  const { scene, centers } = layoutOn(request, inputs);
  const { r, radii, fixed } = scene;
  const data = demandSceneOf(request, inputs, fixed);
  const ground = groundOf(frame, precision);
  const demand = demandOf(data, ground, frame.unit);
  const circles = circlesOf(data, centers, r, radii);
  const coverage = demand.coverage(circles);
  const coverRadius = radiusFor({ demand, ground, fixed }, centers, 1, r);
  return {
    coverage,
    fullCover: coverage === 1,
    coverRadius: coverRadius < Infinity ? coverRadius * frame.unit : null,
    gaps: farthest(ground, demand.gaps(circles), circles).map(({ x, y, distance }) => ({
      at: frame.toUser(x, y),
      distance: distance * frame.unit,
    })),
    metrics: demandMetrics(data, frame, { centers, r, coverage, radii }),
  };
}

/** Of the places that are missed, those farthest beyond any rim. */
function farthest(ground: Ground, gaps: number[], circles: Float64Array) {
  const tree = new DiscTree().build(
    placeDiscs({ rings: [], area: 0, ...ground, fixed: circles }, new Float64Array(0), 0),
  );
  const near = new Int32Array(tree.count);
  const peaks = Array.from({ length: gaps.length / 2 }, (_, k) => {
    const [x, y] = [gaps[2 * k], gaps[2 * k + 1]];
    const beyond = (i: number) =>
      distanceOn(ground, x, y, circles[3 * i], circles[3 * i + 1]) - circles[3 * i + 2];
    let distance = beyond(tree.nearest(x, y));
    if (ground.surface && distance > 0) {
      // A rim that is nearer on the ground may be farther on the map.
      const [atX, atY, reach] = imagesOf(ground, Float64Array.of(x, y, distance));
      const count = tree.within(
        atX,
        atY,
        distance > ground.surface.maxRadius ? Infinity : reach,
        near,
      );
      for (const i of near.subarray(0, count)) distance = Math.min(distance, beyond(i));
    }
    return { x, y, distance: Math.max(0, distance) };
  });
  const distinct = (peak: (typeof peaks)[0], k: number, all: typeof peaks) =>
    peak.x !== all[k - 1]?.x || peak.y !== all[k - 1]?.y;
  return peaks
    .sort((a, b) => b.distance - a.distance || a.x - b.x)
    .filter(distinct)
    .slice(0, MAX_GAPS);
}

export function demandMetrics(
  { rings, area, fixed }: DemandScene,
  { surface, unit }: Frame,
  {
    centers,
    r,
    coverage,
    radii,
  }: { centers: Float64Array; r: number; coverage: number; radii?: Float64Array },
): Evaluation["metrics"] {
  const scene = { rings, area: area ?? 0, surface, fixed, radii };
  const { nearest, minGap } = spacingOfLayout(scene, centers, r);
  const ofNoArea = {
    usage: null,
    overlap: null,
    overflow: null,
    spill: null,
    boundaryCoverage: null,
    uniformity: null,
  };
  const metrics = area
    ? metricsOf(scene, centers, r, coverage)
    : { coverage, ...ofNoArea, minGap, distribution: evenness(nearest) };
  // Only the calls that are given `demand` promise their callers these nulls.
  return {
    ...metrics,
    minGap: metrics.minGap === null ? null : metrics.minGap * unit,
  } as Evaluation["metrics"];
}
