import { type Outline, outlineOf } from "../../../geometry/outline.ts";
import { countVertices, forEachEdge, type Position, type Rings } from "../../../geometry/rings.ts";
import type { RoundPoints } from "../../../geometry/round-points.ts";
import { type Snap, sphereRadiusOf } from "../../../geometry/surface.ts";
import { WORK } from "../../../geometry/work.ts";
import { roundPointsOf } from "../../../search/confinement.ts";
import type { Random } from "../../../search/random.ts";
import type { Run, Task } from "../../../search/run.ts";
import { distanceOn, type Ground, imageError } from "../ground.ts";
import { NEIGHBOURS } from "../matrix/matrix.ts";
import { chordOf, pointAt, type Segment } from "../parts/chords.ts";
import type { Sample } from "../parts/part.ts";
import type { PointTree } from "../point-tree.ts";
import { crowding, thinned } from "../samples.ts";
import { anyNearsFarPole, bestFaces, discsAbout } from "./faces.ts";
import { type Places, placePitch } from "./places.ts";

/** Circles are widened by this share, so that those which just touch still meet in a face. */
const WIDENING = 1e-9;
/** In radians: with a larger radius, a face may be drawn on neither of two opposite maps. */
const LARGEST_ROUND_GLOBE = 0.76;

/** Any place at all, or any within `allowed`. */
export class Anywhere implements Places {
  readonly capacity = Infinity;
  private readonly ground: Ground;
  private readonly allowed?: Rings;
  private readonly outline?: Outline;
  private readonly snap?: Snap;
  /** How far `snap` may move a centre. */
  private readonly shift: number;
  private readonly roundPoints?: RoundPoints;

  constructor(ground: Ground, allowed?: Rings, snap?: Snap, shift = 0) {
    this.shift = shift;
    this.ground = ground;
    this.allowed = allowed;
    this.outline = allowed && outlineOf(allowed);
    this.snap = snap;
    this.roundPoints = roundPointsOf({ ...ground, allowed, snap });
  }

  nearest(x: number, y: number): Position {
    const { outline, snap } = this;
    if (!outline) return snap ? snap(x, y) : [x, y];
    let at: Position = [x, y];
    const inset = this.ground.surface?.outlineError ?? 0;
    if (!outline.contains(x, y) || (inset > 0 && outline.nearest(x, y).distance < inset)) {
      const foot = outline.nearest(x, y);
      at = [foot.x + inset * foot.nx, foot.y + inset * foot.ny];
    }
    return this.roundPoints?.near(...at) ?? at;
  }

  around(x: number, y: number, reach: number, random: Random): number[] {
    const scale = reach * (this.ground.surface?.scale(x, y) ?? 1);
    return Array.from({ length: NEIGHBOURS }, () =>
      this.nearest(x + random.between(-scale, scale), y + random.between(-scale, scale)),
    ).flat();
  }

  *some(run: Run, rows: Sample, r: number): Task<ArrayLike<number>> {
    const { tree } = yield* thinned(run, rows, placePitch(rows, r));
    return yield* this.settled(run, tree.points);
  }

  *all(run: Run, rows: Sample, r: number): Task<ArrayLike<number>> {
    const room = this.ground.surface ? -4 * this.ground.precision : r * WIDENING;
    return yield* this.settled(run, yield* this.faces(run, rows, r + room - this.shift));
  }

  *allForSure(run: Run, rows: Sample, r: number): Task<ArrayLike<number> | undefined> {
    const { surface } = this.ground;
    const isTooLarge = surface && r > LARGEST_ROUND_GLOBE * sphereRadiusOf(surface);
    if ((this.allowed || isTooLarge) && anyNearsFarPole(rows.tree, 2 * r)) return undefined;
    const unrounded = new Anywhere(this.ground, this.allowed);
    return yield* unrounded.settled(run, yield* this.faces(run, rows, r + this.widening(r)));
  }

  private *faces(run: Run, { tree }: Sample, r: number): Task<number[]> {
    const places = yield* bestFaces(run, tree, r);
    // A face whose centre is not allowed may still reach over the outline.
    const edges: Segment[] = [];
    forEachEdge(this.allowed ?? [], (ax, ay, bx, by) => edges.push({ ax, ay, bx, by }));
    const discs = discsAbout(tree, r);
    for (const edge of edges) {
      run.work += WORK.call * this.addBestAlong(edge, tree, discs, r, places);
      if (run.isPauseDue()) yield;
    }
    return places;
  }

  roomy(r: number): number {
    const inset = this.allowed ? 2 * (this.ground.surface?.outlineError ?? 0) : 0;
    return r + 4 * this.widening(r) + inset;
  }

  workOfAll({ tree }: Sample, r: number): number {
    const crowd = crowding(tree, 2 * r);
    const faces = tree.count * (1 + crowd / 20) + countVertices(this.allowed ?? []);
    return tree.count * crowd * 6 * WORK.chord + faces * (4 * WORK.call + crowd * WORK.clip);
  }

  completed(centers: Float64Array, n: number): Float64Array {
    const length = Math.max(centers.length, 2 * n);
    return Float64Array.from({ length }, (_, k) => centers[k % centers.length]);
  }

  private widening(r: number): number {
    return r * (WIDENING + imageError(this.ground, r)) + this.ground.precision;
  }

  /** Adds the middle of each stretch of an edge that the next ones do not outdo. */
  private addBestAlong(
    edge: Segment,
    tree: PointTree,
    discs: Float64Array,
    r: number,
    places: number[],
  ) {
    const reach = r + distanceOn(this.ground, edge.ax, edge.ay, edge.bx, edge.by);
    const ends: [at: number, leaves: number][] = [];
    tree.within(...pointAt(edge, 0.5), reach, (disc) => {
      const chord = chordOf(edge, discs, disc);
      if (chord) ends.push([chord.from, 0], [chord.to, 1]);
    });
    ends.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    for (let k = 1; k < ends.length; k++) {
      if (ends[k][1] > ends[k - 1][1])
        places.push(...pointAt(edge, (ends[k - 1][0] + ends[k][0]) / 2));
    }
    return 1 + ends.length / 4;
  }

  private *settled(run: Run, places: ArrayLike<number>): Task<ArrayLike<number>> {
    if (!this.outline && !this.snap) return places;
    const settled = new Float64Array(places.length);
    for (let at = 0; at < places.length; at += 2) {
      settled.set(this.nearest(places[at], places[at + 1]), at);
      run.work += WORK.call;
      if (run.isPauseDue()) yield;
    }
    return settled;
  }
}
