import { forEachEdge, norm, type Point, type Ring } from "../../geometry/rings.ts";
import { WORK } from "../../geometry/work.ts";
import type { AreaRun } from "../area-run.ts";
import { type Bend, bent } from "./bend.ts";
import type { Tile } from "./tile.ts";

/** Axes to lay rows by, with the region's extent along them: u runs along a row and v across. */
export interface Axes {
  cos: number;
  sin: number;
  minU: number;
  minV: number;
  width: number;
  height: number;
}

export interface Lattice {
  axes: Axes;
  /** One of its points, measured from the axes's corner. */
  u: number;
  v: number;
  /** The distance between points of a row, and between rows. */
  along: number;
  across: number;
  /** How far each row is shifted against the last, in steps: a half in a hexagonal lattice. */
  skew: number;
  bend?: Bend;
  /** The map that it is laid on, if that is not the plane. */
  tile?: Tile;
}

export interface LatticePoints {
  centers: number[];
  /** How deep each lies in the region. Beyond one step of the lattice it is only a lower bound. */
  depths: number[];
}

export function axesAt(hull: Ring, angle: number): Axes {
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  let [minU, minV, maxU, maxV] = [Infinity, Infinity, -Infinity, -Infinity];
  forEachEdge([hull], (x, y) => {
    minU = Math.min(minU, x * cos + y * sin);
    maxU = Math.max(maxU, x * cos + y * sin);
    minV = Math.min(minV, y * cos - x * sin);
    maxV = Math.max(maxV, y * cos - x * sin);
  });
  return { cos, sin, minU, minV, width: maxU - minU, height: maxV - minV };
}

export function longestAxes({ domain }: AreaRun, tile?: Tile): Axes {
  const { hull } = tile ?? domain;
  return axesAt(hull, edgeAngle(hull, Math.abs));
}

/** Mostly a axes that stands on, or square to, an edge of the hull; the longer, the likelier. */
export function randomAxes(run: AreaRun, random = run.random, tile?: Tile): Axes {
  const { hull } = tile ?? run.domain;
  run.work += hull.length * WORK.visit * 2;
  if (random.chance(0.2)) return axesAt(hull, random.between(0, 2 * Math.PI));
  const angle = edgeAngle(hull, (length) => random.weighted(length));
  return axesAt(hull, angle + (random.chance(0.25) ? Math.PI / 2 : 0));
}

/** The direction of the edge that scores highest. */
function edgeAngle(hull: Ring, score: (length: number) => number): number {
  let best = { score: -1, angle: 0 };
  forEachEdge([hull], (ax, ay, bx, by) => {
    const value = score(norm(bx - ax, by - ay));
    if (value > best.score) best = { score: value, angle: Math.atan2(by - ay, bx - ax) };
  });
  return best.angle;
}

/**
 * The points within `reach` of the region, and within `overlap` of their tile. Halving blocks of
 * them skips empty space at no cost.
 */
export function pointsOf(
  run: AreaRun,
  lattice: Lattice,
  reach: number,
  overlap = 0,
): LatticePoints {
  const { axes, along, across, skew, bend, tile } = lattice;
  const { outline } = run.domain;
  const visits = outline.visits;
  const exactWithin = 3 * Math.max(reach, along);
  const points: LatticePoints = { centers: [], depths: [] };

  function pointAt(column: number, row: number): Point {
    const u = axes.minU + lattice.u + column * along;
    const v = axes.minV + lattice.v + row * across;
    const point = { x: u * axes.cos - v * axes.sin, y: u * axes.sin + v * axes.cos };
    return bend ? bent(bend, point) : point;
  }
  const shiftOf = (row: number): number => row * skew - Math.floor(row * skew);

  function visit(left: number, right: number, low: number, high: number): void {
    const isSingle = left === right && low === high;
    const middle = pointAt(
      (left + right) / 2 + (low === high ? shiftOf(low) : 0.5),
      (low + high) / 2,
    );
    const diagonal =
      norm((right - left + 1) * along, (high - low) * across) * (bend || tile ? 1.5 : 1);
    const radius = isSingle ? 0 : diagonal / 2;
    const room = tile ? tile.roomAt(middle) + overlap : Infinity;
    if (room + radius < 0) return;
    const depth = tile
      ? tile.depthAt(middle, exactWithin)
      : outline.depth(middle.x, middle.y, exactWithin);
    if (depth + radius < -reach) return;
    if (isSingle || (depth - radius > along && room > radius)) {
      for (let row = low; row <= high; row++) {
        for (let column = left; column <= right; column++) {
          const point = pointAt(column + shiftOf(row), row);
          const { x, y } = tile?.toPlane(point) ?? point;
          points.centers.push(x, y);
          points.depths.push(depth - norm(point.x - middle.x, point.y - middle.y));
        }
      }
    } else if ((right - left) * along > (high - low) * across) {
      visit(left, Math.floor((left + right) / 2), low, high);
      visit(Math.floor((left + right) / 2) + 1, right, low, high);
    } else {
      visit(left, right, low, Math.floor((low + high) / 2));
      visit(left, right, Math.floor((low + high) / 2) + 1, high);
    }
  }

  const margin = reach + (bend ? bend.disc.r / 4 : 0) + (tile?.margin ?? 0);
  visit(
    Math.floor((-margin - lattice.u) / along - 1),
    Math.ceil((axes.width + margin - lattice.u) / along),
    Math.floor((-margin - lattice.v) / across),
    Math.ceil((axes.height + margin - lattice.v) / across),
  );
  run.work += (outline.visits - visits + 4 * points.depths.length) * WORK.visit + 10 * WORK.call;
  return points;
}
