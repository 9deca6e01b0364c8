import type { Limits } from "../../contract/limits.ts";
import { expected, invalid } from "../../contract/refusals.ts";
import type { ValidSolveRequest } from "../../contract/request.ts";
import { isChoice } from "../../contract/sizes.ts";
import { countVertices, type Rings } from "../../geometry/rings.ts";
import { flattenRegion } from "../../search/portable.ts";
import { centersOnPlane, checkRadii, radiiOf, sceneOf, warnOfScale } from "../area/circles.ts";
import { checkInitial } from "../area/layout.ts";
import { allowedOf, countMisplaced } from "../area/placement.ts";
import { goalOf } from "../cover/prepare.ts";
import type { Inputs, Prepared } from "../question.ts";
import { distanceOn } from "./ground.ts";
import {
  type DemandData,
  type DemandProblem,
  type PortableDemand,
  problemOf,
  type SiteList,
} from "./problem.ts";
import { checkReach } from "./reach.ts";
import { demandSceneOf } from "./scene.ts";
import { indicesWhere, picked, treeOrder } from "./tree-order.ts";

/** In radii: a centre of `initial` that is this near to a site stands on it. */
const ON_SITE = 1e-6;

export function demandGoalOf(request: ValidSolveRequest, limits: Limits): DemandData["goal"] {
  const field = request.demand === undefined ? "sites" : "demand";
  if (request.algorithm === "iqpd") {
    throw expected("conflicting-fields", "algorithm", `"auto" with ${field}`, '"iqpd"');
  }
  if (request.spill !== undefined || isChoice(request.r)) {
    const clash = isChoice(request.r) ? "r" : "spill";
    const detail = `${clash}: free radii and spill cannot go with ${field}. Give one radius and no spill, or leave out ${field}.`;
    throw invalid("conflicting-fields", clash, detail);
  }
  if (request.sites === "demand" && field === "sites") {
    throw expected("conflicting-fields", "sites", "points, since there is no demand", '"demand"');
  }
  return goalOf(request, limits);
}

export function prepareDemand(
  request: ValidSolveRequest,
  inputs: Inputs,
): Prepared<PortableDemand> {
  const { frame, limits, demand } = inputs;
  const radii = radiiOf(request, inputs);
  const circles = sceneOf(inputs, radii, request.fixed);
  if (circles.radii) {
    const detail =
      "radii: expected one radius with demand or sites, found several. Give n and r, and any circles of other sizes as fixed.";
    throw invalid("conflicting-fields", "radii", detail);
  }
  checkRadii(inputs, radii, request.radii ? "radii" : "r");
  const n = request.n ?? radii.length * +(request.radii !== undefined);
  if (!demand) warnOfScale(inputs, circles, n);

  const data: DemandData = {
    ...demandSceneOf(request, inputs, circles.fixed),
    ...placesOf(request, inputs, circles.r),
    goal: goalOf(request, limits),
    n,
    r: circles.r,
    target: request.target,
    maxCircles: limits.maxCircles,
    shift: inputs.resolution - inputs.precision,
    listsRadii: request.radii !== undefined,
  };
  const initial = request.initial === undefined ? [] : inputs.circles(request.initial, "initial");
  if (initial.length > 0)
    data.initial = centersOnPlane(
      frame,
      initial.map(({ center }) => center),
    );
  const problem = problemOf(data, frame);
  if (data.goal === "count") checkReach(problem);
  warnOfCounts(problem, inputs);

  const vertices = countVertices(data.rings) + data.segments.length + data.weights.length / 4;
  const { weight } = problem.demand;
  const likely = demand
    ? Math.min(demand.count, inputs.area / (2.6 * data.r ** 2))
    : problem.places.capacity;
  const size = { circles: n || Math.min(likely, limits.maxCircles), vertices };
  const start = demand && { demand: { count: demand.count, weight } };
  return { data: { ...data, rings: flattenRegion(data.rings) }, size, start };
}

function placesOf(
  request: ValidSolveRequest,
  inputs: Inputs,
  r: number,
): Pick<DemandData, "sites" | "allowed"> {
  const { keepOut, exclude, placement, sites } = request;
  const reach = sites === undefined ? r : 0;
  const isInside = placement === "inside";
  // A site just outside an area is as good as one within it.
  const allowed = inputs.demand
    ? inputs.demand.allowed(isInside, { exclude: isInside ? exclude : undefined, keepOut }, reach)
    : allowedOf({ ...request, placement: "anywhere" }, inputs, reach);
  if (request.sites === undefined) return { allowed };
  return { sites: sitesIn(allowed, request.sites, inputs) };
}

function sitesIn(allowed: Rings | undefined, content: unknown, inputs: Inputs): SiteList {
  const { points, given, names } = inputs.sites(content);
  const { precision, frame } = inputs;
  const place = { allowed, precision, surface: frame.surface };
  const isAllowed = (i: number) =>
    !allowed || countMisplaced(place, points.subarray(2 * i, 2 * i + 2)) === 0;
  const indices = indicesWhere(points.length / 2, isAllowed);
  if (indices.length === 0) {
    const found = points.length > 0 ? "none that region, exclude and keepOut allow" : "none";
    throw expected("no-sites", "sites", "at least one site", found);
  }
  const order = treeOrder(picked(points, indices)).map((k) => indices[k]);
  return { points: picked(points, order), given: picked(given, order), indices: order, names };
}

function warnOfCounts(
  { n, r, places, initial, ground, precision }: DemandProblem,
  { warnings }: Inputs,
): void {
  if (n > places.capacity) {
    const detail = `n: there are only ${places.capacity} sites to use, so the layout has as many circles and not ${n}.`;
    warnings.push({ code: "few-sites", detail });
  }
  if (!initial) return;
  const tolerance = ON_SITE * r + 16 * precision + 2 * (ground.surface?.outlineError ?? 0);
  let misplaced = 0;
  for (let at = 0; at < initial.length; at += 2) {
    const [x, y] = [initial[at], initial[at + 1]];
    if (distanceOn(ground, x, y, ...places.nearest(x, y)) > tolerance) misplaced++;
  }
  checkInitial(warnings, initial.length / 2, Math.min(n, places.capacity), misplaced);
}
