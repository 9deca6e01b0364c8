import { extentOf } from "../../geometry/box.ts";
import { deepestPoint } from "../../geometry/deepest.ts";
import { ROW_HEIGHT } from "../../geometry/hexagon.ts";
import { convexHull } from "../../geometry/hull.ts";
import {
  discArea,
  forEachEdge,
  norm,
  perimeterOf,
  type Ring,
  signedArea,
} from "../../geometry/rings.ts";
import { Shape } from "../../geometry/shape.ts";
import { sphereRadiusOf } from "../../geometry/surface.ts";
import { type Domain, domainOf } from "../../search/domain.ts";
import { areaError } from "../cover/hexagon-bound.ts";
import { largestFirst } from "./packing.ts";
import type { PackProblem } from "./problem.ts";

type Unbounded = Omit<PackProblem, "bound">;

/** Leaving out a hull's sides, or joining parts in one hull, only loosens a bound. */
const MAX_SIDES = 64;
const MAX_PARTS = 50;
/** For the search for the deepest point. */
const SQUARES = 100;
const HALVINGS = 50;
/** Lengths give way by this share: for rounding, and on a map for the error of its least scale. */
const SLACK = { flat: 1e-13, earth: 1e-6 };
/** A flat disc exceeds a cap by less than this share of it, times its squared radius in radians. */
const CURVING = 0.15;

/** Proves how many circles a region can hold at most. It ignores the fixed ones. */
export class Capacity {
  private readonly problem: Unbounded;
  private readonly domain: Domain;
  /** No ground length is shorter on the plane than this times itself. */
  private readonly scale: number;
  private readonly parts: number;
  /** Ways to hold the whole region in convex polygons. */
  private readonly hulls: Ring[][];
  private readonly deepest: number;
  private readonly shape = new Shape();

  constructor(problem: Unbounded) {
    const { container, surface } = problem;
    const rings = container.rim ? problem.rings : container.rings;
    const outers = rings.filter((ring) => signedArea(ring) > 0);
    this.problem = problem;
    this.domain = domainOf({ ...problem, rings });
    this.scale = this.domain.minScale * (1 - (surface ? SLACK.earth : SLACK.flat));
    this.parts = outers.length;
    this.hulls = [[this.domain.hull]];
    if (outers.length > 1 && outers.length <= MAX_PARTS)
      this.hulls.push(outers.map((ring) => convexHull([ring])));
    const perDepth = surface?.toHorizon ? this.domain.minScale : 1;
    const enough = problem.r > 0 ? this.insetOf(problem.r) / perDepth : Infinity;
    this.deepest =
      container.rim?.r ??
      perDepth * deepestPoint(rings, { squares: SQUARES, enough, surface }).bound;
  }

  /** The limit on the goal's value. */
  get bound(): number {
    const { goal, n, r, radii } = this.problem;
    if (goal === "pack-count") return this.count(r);
    if (goal === "pack-radius") return this.radius();
    if (!radii) return discArea([r]) * Math.min(n, this.count(r));
    const fitting = largestFirst(radii.filter((radius) => this.insetOf(radius) <= this.deepest));
    return fitting.length > 0
      ? Math.min(discArea(fitting), this.room(fitting[0]) / this.scale ** 2)
      : 0;
  }

  /** About how many circles a lattice would place. */
  estimate(r: number): number {
    return Math.min(
      this.count(r),
      Math.round(this.room(r) / (4 * ROW_HEIGHT * this.bodyOf(r) ** 2)),
    );
  }

  private count(r: number): number {
    if (this.insetOf(r) > this.deepest) return 0;
    const byOler = this.hulls.map((hulls) =>
      hulls.reduce((sum, hull) => sum + this.olerCount(hull, r), 0),
    );
    return Math.min(Math.floor(this.room(r) / discArea([this.bodyOf(r)])), ...byOler);
  }

  /** Whatever radius is shown not to fit, no larger one does. */
  private radius(): number {
    const { n, radii, rings, fixed } = this.problem;
    // A rim cannot pass another centre, be it a fixed one.
    const toFixed = fixed.length > 0 ? norm(fixed[0] - rings[0][0], fixed[1] - rings[0][1]) : 0;
    let bound = 1.5 * (extentOf(rings) + toFixed);
    if (!radii) return limitOf((r) => this.count(r) >= n, bound);
    const shares = largestFirst(radii);
    const bodiesAt = (r: number) => discArea(shares.map((share) => this.bodyOf(share * r)));
    bound = limitOf((r) => bodiesAt(r) <= this.room(r), bound);
    // The k largest circles need room for k of the smallest among them.
    for (let k = 1; k <= n; k *= 2)
      bound = limitOf((r) => this.count(shares[k - 1] * r) >= k, bound);
    return bound;
  }

  /** An area that holds all the bodies: the region, widened by as much as they may overhang it. */
  private room(r: number): number {
    const { area, perimeter } = this.domain;
    const { surface, gap } = this.problem;
    const { rim } = this.problem.container;
    const overhang = this.bodyOf(r) - this.insetOf(r);
    if (rim) return discArea([rim.r + overhang]);
    const band = overhang <= 0 ? 0 : perimeter * overhang;
    const corners = overhang <= 0 ? 0 : this.parts * discArea([overhang]);
    if (!surface?.toHorizon) return area + band + corners;
    // The plane's area says little here. On the ground, a body has less area than a flat one.
    const excess =
      areaError(this.problem) + CURVING * ((r + gap / 2) / sphereRadiusOf(surface)) ** 2;
    return (1 + excess) * (Math.min(area, this.problem.area * this.scale ** 2) + band + corners);
  }

  /**
   * Oler's inequality: a convex set of area A and perimeter P holds at most
   * 2A / (√3 d²) + P / 2d + 1 points that lie d apart. Here the set is the hull, less a band.
   */
  private olerCount(hull: Ring, r: number): number {
    const { rim } = this.problem.container;
    const inset = this.insetOf(r);
    const core = rim
      ? { area: discArea([rim.r - inset]), perimeter: 2 * Math.PI * (rim.r - inset) }
      : coreOf(hull, inset, this.shape);
    if (!core) return 0;
    const apart = 2 * this.bodyOf(r);
    return Math.floor(core.area / (ROW_HEIGHT * apart ** 2) + core.perimeter / (2 * apart) + 1);
  }

  private bodyOf(r: number): number {
    return this.scale * (r + this.problem.gap / 2) - 4 * this.problem.precision;
  }

  /** The least depth of a centre. */
  private insetOf(r: number): number {
    const { isWhole, margin, precision } = this.problem;
    return this.scale * ((isWhole ? r : 0) + margin) - 4 * precision;
  }
}

/** The least radius that halving shows not to fit, or else `high`. */
function limitOf(mayFit: (r: number) => boolean, high: number): number {
  if (mayFit(high)) return high;
  if (!mayFit(0)) return 0;
  for (let step = 0, low = 0; step < HALVINGS; step++) {
    const middle = (low + high) / 2;
    if (mayFit(middle)) low = middle;
    else high = middle;
  }
  return high;
}

/** The part of a convex polygon that lies at least so deep in it, if any does. */
function coreOf(
  hull: Ring,
  inset: number,
  shape: Shape,
): { area: number; perimeter: number } | undefined {
  const [x, y] = hull;
  shape.setSquare(2 * extentOf([hull]));
  const stride = hull.length > 2 * MAX_SIDES ? perimeterOf([hull]) / MAX_SIDES : 0;
  let passed = 0;
  forEachEdge([hull], (ax, ay, bx, by) => {
    const length = norm(bx - ax, by - ay);
    passed += length;
    if (passed < stride) return;
    passed = 0;
    const [nx, ny] = [(by - ay) / length, (ax - bx) / length];
    shape.clip(nx, ny, nx * (ax - x) + ny * (ay - y) - inset);
  });
  const core = { area: 0, perimeter: 0 };
  shape.forEachEdge((ax, ay, bx, by) => {
    core.area += (ax * by - ay * bx) / 2;
    core.perimeter += norm(bx - ax, by - ay);
  });
  return shape.length > 0 ? core : undefined;
}
