import { invalid } from "../../contract/refusals.ts";
import type { SceneRequest } from "../../contract/request.ts";
import { type Outline, outlineOf, View } from "../../geometry/outline.ts";
import { norm } from "../../geometry/rings.ts";
import { Shape } from "../../geometry/shape.ts";
import type { Inputs } from "../question.ts";
import { pointAt, type Segment, segmentsOf } from "./parts/chords.ts";
import type { DemandScene } from "./problem.ts";
import { indicesWhere, picked, treeOrder } from "./tree-order.ts";

/** What needs cover: the demand less `exclude`, or else the region. */
export function demandSceneOf(
  request: SceneRequest,
  inputs: Inputs,
  fixed: Float64Array,
): DemandScene {
  const { demand, precision, rings, area, warnings } = inputs;
  const none = new Float64Array(0);
  if (!demand)
    return { precision, points: none, weights: none, segments: none, rings, area, fixed };

  const closed = request.exclude === undefined ? [] : demand.shapes(request.exclude, "exclude");
  const outline = closed.length > 0 ? outlineOf(closed) : undefined;
  const { points, weights } = demand;
  // As with an area, the edge of what is excluded still needs cover.
  const edge = 16 * precision + (inputs.frame.surface?.outlineError ?? 0);
  const isExcluded = (x: number, y: number) =>
    outline?.contains(x, y) === true && outline.nearest(x, y).distance > edge;
  const weighty = indicesWhere(weights.length, (i) => weights[i] > 0);
  const kept = outline
    ? weighty.filter((i) => !isExcluded(points[2 * i], points[2 * i + 1]))
    : weighty;
  const segments = outline
    ? Float64Array.from(
        segmentsOf(demand.segments).flatMap((each) => partsKept(each, outline, isExcluded)),
      )
    : demand.segments;

  if (kept.length + segments.length === 0) {
    const isWeightless = weighty.length + demand.segments.length === 0;
    throw isWeightless
      ? invalid("empty-demand", "demand", "demand: expected some weight, found only weights of 0.")
      : invalid("empty-demand", "exclude", "exclude: it leaves nothing of the demand to cover.");
  }
  if (weighty.length < weights.length) {
    const detail = `demand: ${weights.length - weighty.length} of its points weigh 0, and so need no cover.`;
    warnings.push({ code: "zero-weight", detail });
  }
  const order = treeOrder(picked(points, kept)).map((k) => kept[k]);
  return {
    precision,
    points: picked(points, order),
    weights: picked(weights, order, 1),
    segments,
    rings: demand.region,
    fixed,
  };
}

/** Cuts a segment where it crosses the outline, and keeps the parts that are not excluded. */
function partsKept(
  segment: Segment,
  outline: Outline,
  isExcluded: (x: number, y: number) => boolean,
): number[] {
  const [dx, dy] = [segment.bx - segment.ax, segment.by - segment.ay];
  const [view, shape] = [new View(), new Shape()];
  view.set(...pointAt(segment, 0.5), norm(dx, dy), 0);
  outline.gather(view, shape);
  const cuts = [0, 1];
  shape.forEachEdge((ax, ay, bx, by) => {
    const [aSide, bSide] = [dx * ay - dy * ax, dx * by - dy * bx];
    if (aSide === bSide || aSide * bSide > 0) return;
    const share = aSide / (aSide - bSide);
    const along = (ax + share * (bx - ax)) * dx + (ay + share * (by - ay)) * dy;
    const t = 0.5 + along / (dx * dx + dy * dy);
    if (t > 1e-12 && t < 1 - 1e-12) cuts.push(t);
  });
  cuts.sort((a, b) => a - b);
  return cuts.slice(1).flatMap((to, k) => {
    const [from, start, end] = [cuts[k], pointAt(segment, cuts[k]), pointAt(segment, to)];
    const isEmpty = start[0] === end[0] && start[1] === end[1];
    return isEmpty || isExcluded(...pointAt(segment, (from + to) / 2)) ? [] : [...start, ...end];
  });
}
