import { norm, type Point } from "../geometry/rings.ts";
import { WORK } from "../geometry/work.ts";
import type { AnchoredScene, AreaRun } from "./area-run.ts";

interface PatchOptions {
  /** What lies around `centers`, where they are themselves a patch. */
  scene?: AnchoredScene;
  /** The farthest that a member may lie from a focus. */
  limit?: number;
  /** An earlier patch about the same foci, which this one must take in. */
  inner?: Patch;
  /** How far a centre may leave the patch, in radii, and still have all its neighbours in view. */
  leeway?: number;
}

/**
 * The circles nearest to one or two points, as a small problem of its own in which those around
 * them are fixed. Work on a patch costs the same however many circles there are.
 */
export class Patch {
  readonly scene: AnchoredScene;
  /** The layout's indices of the circles that may move, and their centres. */
  readonly members: number[] = [];
  readonly centers: Float64Array;
  /** How far from a focus a member may go. */
  readonly range: number;
  private readonly foci: Point[];
  /** The distance from a focus to the farthest member, and the largest radius on the plane. */
  private readonly extent: number;
  private readonly radius: number;

  constructor(
    run: AreaRun,
    centers: Float64Array,
    r: number,
    foci: Point[],
    size: number,
    { scene = run.scene, limit = Infinity, inner, leeway = 0.5 }: PatchOptions = {},
  ) {
    const n = centers.length / 2;
    const squares = squaredDistances(centers, foci);
    const farthest =
      size < n || limit < Infinity ? kthSmallest(squares, size, r * r, limit ** 2) : Infinity;
    this.foci = foci;
    this.extent = Math.max(Math.sqrt(farthest), inner?.extent ?? 0);
    this.radius = 1.01 * r * largestScale(run, foci, this.extent, r);
    this.range = this.extent + leeway * this.radius;

    const { radii, fixed, anchors } = scene;
    const view = this.range + this.radius;
    const held: number[] = [];
    for (let i = 0, inView = (view + this.radius) ** 2; i < n; i++) {
      if (squares[i] > inView) continue;
      if (squares[i] <= farthest) this.members.push(i);
      else held.push(centers[2 * i], centers[2 * i + 1], radii?.[i] ?? 0);
    }
    for (let at = 0; at < fixed.length; at += 3) {
      const reach = view + (this.radius * (fixed[at + 2] || r)) / r;
      if (this.distanceTo(fixed[at], fixed[at + 1]) < reach) {
        held.push(fixed[at], fixed[at + 1], fixed[at + 2]);
      }
    }
    this.scene = {
      ...scene,
      fixed: new Float64Array(held),
      radii: radii && new Float64Array(this.members.map((i) => radii[i])),
      anchors: anchors.filter(({ x, y }) => this.distanceTo(x, y) <= this.reach),
    };
    this.centers = new Float64Array(2 * this.members.length);
    this.members.forEach((i, k) => {
      this.centers[2 * k] = centers[2 * i];
      this.centers[2 * k + 1] = centers[2 * i + 1];
    });
    run.work += 20 * WORK.call + (n + fixed.length / 3 + anchors.length) * WORK.glance;
  }

  /** How far from a focus the members covered. No gap can open farther out. */
  get reach(): number {
    return this.extent + this.radius;
  }

  /** Whether members at these centres overlap no circle that the patch left out. */
  holds(centers: Float64Array): boolean {
    for (let at = 0; at < centers.length; at += 2) {
      if (this.distanceTo(centers[at], centers[at + 1]) > this.range) return false;
    }
    return true;
  }

  /** The layout with `centers` in place of the members. If they are fewer, indices change. */
  pasteInto(layout: Float64Array, centers: Float64Array): Float64Array {
    const { members } = this;
    const added = centers.subarray(2 * members.length);
    const pasted = new Float64Array(layout.length + added.length);
    pasted.set(layout);
    pasted.set(added, layout.length);
    let end = pasted.length;
    for (let k = members.length - 1; k >= 0; k--) {
      const isKept = 2 * k < centers.length;
      if (!isKept) end -= 2;
      pasted[2 * members[k]] = isKept ? centers[2 * k] : pasted[end];
      pasted[2 * members[k] + 1] = isKept ? centers[2 * k + 1] : pasted[end + 1];
    }
    return pasted.subarray(0, end);
  }

  private distanceTo(x: number, y: number): number {
    let least = Infinity;
    for (const focus of this.foci) least = Math.min(least, norm(x - focus.x, y - focus.y));
    return least;
  }
}

let scratch = new Float64Array(0);

/** From each centre to the nearest focus. The array is reused. */
function squaredDistances(centers: Float64Array, foci: Point[]): Float64Array {
  if (2 * scratch.length < centers.length) scratch = new Float64Array(centers.length);
  const squares = scratch.subarray(0, centers.length / 2).fill(Infinity);
  for (const { x, y } of foci) {
    for (let i = 0; i < squares.length; i++) {
      const squared = (centers[2 * i] - x) ** 2 + (centers[2 * i + 1] - y) ** 2;
      if (squared < squares[i]) squares[i] = squared;
    }
  }
  return squares;
}

/**
 * The k-th smallest value, or the largest up to `limit` if those are fewer. Sorts only the values
 * below a bar, which grows until there are enough of them.
 */
function kthSmallest(values: Float64Array, k: number, unit: number, limit: number): number {
  for (let bar = 4 * unit * k; ; bar *= 4) {
    const most = Math.min(bar, limit);
    const small: number[] = [];
    for (let i = 0; i < values.length; i++) if (values[i] <= most) small.push(values[i]);
    if (small.length < k && bar < limit) continue;
    return new Float64Array(small).sort()[Math.min(k, small.length) - 1] ?? 0;
  }
}

/** The most plane length per ground length, out to the far rims of the circles around a patch. */
function largestScale({ problem, domain }: AreaRun, foci: Point[], extent: number, r: number) {
  const { surface } = problem;
  if (!surface || extent === Infinity) return domain.maxScale;
  // The scale grows with the distance from the map's centre, and next to nothing else.
  const far = extent + Math.max(...foci.map(({ x, y }) => norm(x, y)));
  return surface.scale(far + 2 * r * surface.scale(far, 0), 0);
}
