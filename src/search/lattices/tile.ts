import { convexHull } from "../../geometry/hull.ts";
import { isWide } from "../../geometry/map-sides.ts";
import { norm, type Point, type Ring } from "../../geometry/rings.ts";
import { cross, dot, minus, squaredChord, unit } from "../../geometry/sphere.ts";
import type { Surface, Vector } from "../../geometry/surface.ts";
import type { AreaRun } from "../area-run.ts";
import { samplesOf } from "../samples.ts";
import { sheetAt } from "../sheet-runs.ts";
import { type Cap, capsOver } from "./caps.ts";

/** Up to this much variation in the plane's scale, squared, a lattice can be laid on it directly. */
const EVEN_SCALE = 0.002;
/** In radians: how far the region may run past the samples that stand for it. */
const UNSAMPLED = 0.2;
const PROBES = 12;

/**
 * Tiles for a lattice of this spacing, or none where the plane itself will do. Their size balances
 * the loss to shear, which grows as the fourth power of it, against that along their seams.
 */
export function tilesOf(run: AreaRun, spacing: number): Tile[] {
  const { surface } = run.problem;
  const { minScale, maxScale } = run.domain;
  if (!surface || (!isWide(run.problem.rings) && (maxScale / minScale) ** 2 < 1 + EVEN_SCALE))
    return [];
  const globe = surface.lift(0, 0)[2];
  const widest = Math.min(0.95, ((7 * spacing) / globe) ** 0.2);
  const caps = capsOver(samplesOf(run).map(unit), widest);
  run.work += 2000 * caps.length;
  return caps.map((cap) => new Tile(run, surface, cap, caps));
}

/**
 * A part of the Earth, with a map of its own to lay a lattice on: Lambert's azimuthal equal-area
 * map, in ground lengths. It shears a lattice but keeps its density, and shear costs a cover only to
 * second order. The map is drawn in a little towards its rim, to make up for that.
 */
export class Tile {
  /** Holds the tile's part of the region, but for `margin`. */
  readonly hull: Ring;
  readonly margin: number;
  readonly cap: Cap;
  private readonly run: AreaRun;
  private readonly surface: Surface;
  private readonly globe: number;
  private readonly others: Cap[];
  private readonly east: Vector;
  private readonly north: Vector;
  private readonly points: Point[];

  constructor(run: AreaRun, surface: Surface, cap: Cap, caps: Cap[]) {
    this.run = run;
    this.surface = surface;
    this.globe = surface.lift(0, 0)[2];
    this.cap = cap;
    this.others = caps.filter((other) => other !== cap);
    this.east = unit(cross(Math.abs(cap.center[1]) < 0.9 ? [0, 1, 0] : [1, 0, 0], cap.center));
    this.north = cross(cap.center, this.east);
    this.points = cap.samples.map((sample) => this.pointAt(sample));
    this.margin = UNSAMPLED * this.globe;
    // A lone sample has no hull of its own.
    const size = 1e-6 * this.globe;
    const around = [size, 0, 0, size, -size, -size, ...this.points.flatMap(({ x, y }) => [x, y])];
    this.hull = convexHull([Float64Array.from(around)]);
  }

  toPlane(point: Point): Point {
    const [x, y] = this.surface.drop(this.directionAt(point));
    return { x, y };
  }

  fromPlane({ x, y }: Point): Point {
    return this.pointAt(unit(this.surface.lift(x, y)));
  }

  /** How far within the tile a point lies, by the nearest seam. */
  roomAt(point: Point): number {
    const direction = this.directionAt(point);
    const lead = ({ center, radius }: Cap) => radius - Math.sqrt(squaredChord(center, direction));
    const own = lead(this.cap);
    let room = own + UNSAMPLED;
    for (const other of this.others) room = Math.min(room, (own - lead(other)) / 2);
    return room * this.globe;
  }

  /** A point's depth in the region, on the ground. Far from the outline, it errs towards 0. */
  depthAt(point: Point, exactWithin?: number): number {
    const onPlane = this.toPlane(point);
    const { run, flip } = sheetAt(this.run, onPlane.x, onPlane.y);
    const [x, y] = flip(onPlane.x, onPlane.y);
    const depth = run.domain.outline.depth(x, y, exactWithin);
    return depth / this.surface.scale(norm(x, y) + Math.abs(depth), 0);
  }

  /** The most that a lattice's triangle of circumradius `r` needs on the ground, as a share of it. */
  stretchOf(r: number): number {
    const { points } = this;
    const outwards = points.toSorted((a, b) => norm(a.x, a.y) - norm(b.x, b.y));
    const spread = Array.from({ length: PROBES }, (_, k) =>
      Math.floor((k * points.length) / PROBES),
    );
    const probes = [{ x: 0, y: 0 }, ...outwards.slice(-3), ...spread.map((k) => points[k])];
    const turns = [0, 1, 2, 3, 4, 5, 6, 7].map((k) => (k * Math.PI) / 12);
    return Math.max(...probes.flatMap((at) => turns.map((turn) => this.radiusOf(at, r, turn)))) / r;
  }

  private radiusOf({ x, y }: Point, r: number, turn: number): number {
    const { surface } = this;
    const [a, b, c] = [0, 1, 2].map((k) => {
      const angle = turn + (2 * Math.PI * k) / 3;
      return this.directionAt({ x: x + r * Math.cos(angle), y: y + r * Math.sin(angle) });
    });
    const middle = surface.drop(cross(minus(b, a), minus(c, a)));
    return Math.max(
      ...[a, b, c].map((corner) => surface.distance(...middle, ...surface.drop(corner))),
    );
  }

  private directionAt({ x, y }: Point): Vector {
    const { east, north, globe } = this;
    const { center } = this.cap;
    const out = norm(x, y) / globe;
    const bounded = Math.min(out, 2);
    const chord = bounded * (1 - bounded ** 4 / 110);
    const up = 1 - chord ** 2 / 2;
    const across = out > 0 ? (chord * Math.sqrt(1 - chord ** 2 / 4)) / (out * globe) : 0;
    const along = (axis: number) => up * center[axis] + across * (x * east[axis] + y * north[axis]);
    return [along(0), along(1), along(2)];
  }

  private pointAt(direction: Vector): Point {
    const scale = this.globe * Math.sqrt(2 / Math.max(0.1, 1 + dot(direction, this.cap.center)));
    const drawnIn = 1 - squaredChord(direction, this.cap.center) ** 2 / 110;
    return {
      x: (scale * dot(direction, this.east)) / drawnIn,
      y: (scale * dot(direction, this.north)) / drawnIn,
    };
  }
}
