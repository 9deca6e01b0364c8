import type { Rings } from "../../geometry/rings.ts";
import type { Frame } from "../../geometry/surface.ts";
import type { FlatRegion } from "../../search/portable.ts";
import { type Ground, groundOf } from "./ground.ts";
import { DemandArea } from "./parts/area.ts";
import { Demand } from "./parts/demand.ts";
import { DemandLines } from "./parts/lines.ts";
import { DemandPoints } from "./parts/points.ts";
import { Anywhere } from "./places/anywhere.ts";
import type { Places } from "./places/places.ts";
import { Sites } from "./places/sites.ts";
import { PointTree } from "./point-tree.ts";

/** What a layout is scored on, as plain data. Points are in tree order. */
export interface DemandScene {
  precision: number;
  points: Float64Array;
  weights: Float64Array;
  /** Of lines, as ax, ay, bx, by. */
  segments: Float64Array;
  /** The region, and its area on the ground if it is what needs cover. */
  rings: Rings;
  area?: number;
  /** As in `Scene`. */
  fixed: Float64Array;
}

export interface DemandData extends DemandScene {
  goal: "coverage" | "count" | "radius";
  /** Each is 0 where it is what gets solved for. */
  n: number;
  r: number;
  target: number;
  maxCircles: number;
  /** How far rounding to `decimals` may move a centre. */
  shift: number;
  sites?: SiteList;
  /** Where free centres may stand; absent for anywhere. */
  allowed?: Rings;
  initial?: Float64Array;
  listsRadii: boolean;
}

/** As it travels between workers. */
export type PortableDemand = Omit<DemandData, "rings"> & { rings: FlatRegion };

/** The sites that may be used, in tree order. */
export interface SiteList {
  points: Float64Array;
  /** In the user's coordinates, digit for digit. */
  given: Float64Array;
  /** Where each stood in the user's list. */
  indices: Int32Array;
  /** By that index. */
  names?: (string | undefined)[];
}

export interface DemandProblem extends DemandData {
  frame: Frame;
  ground: Ground;
  demand: Demand;
  places: Places;
}

export function problemOf(data: DemandData, frame: Frame): DemandProblem {
  const ground = groundOf(frame, data.precision);
  const places = data.sites
    ? new Sites(new PointTree(data.sites.points, ground))
    : new Anywhere(ground, data.allowed, frame.snap, data.shift);
  return { ...data, frame, ground, demand: demandOf(data, ground, frame.unit), places };
}

export function demandOf(scene: DemandScene, ground: Ground, unit: number): Demand {
  const { points, weights, segments, rings, area } = scene;
  const parts = [
    ...(points.length > 0 ? [new DemandPoints(points, weights, ground)] : []),
    ...(segments.length > 0 ? [new DemandLines(segments, ground, unit)] : []),
    ...(area ? [new DemandArea(rings, area, ground, unit)] : []),
  ];
  return new Demand(parts, ground);
}
