import { DiscTree } from "../disc-tree.ts";
import { type Outline, outlineOf } from "../outline.ts";
import { norm, type Point } from "../rings.ts";
import { proveCover } from "./proof.ts";
import { groundRadii, placeDiscs, type Scene } from "./scene.ts";
import { type BareCorner, uncoveredParts } from "./uncovered-parts.ts";

/** A point of the region, and how far it lies beyond the nearest rim, on the ground. */
export interface Peak extends Point {
  distance: number;
}

/** On the plane: far above rounding, and far below any part of a region. */
const PROBE = 1e-9;
const CLIMB = { starts: 8, directions: 8, rounds: 60 };
/** Turns the directions from round to round, so that one soon runs along any ridge. */
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** For a layout that is no full cover: the peak of each gap, widest first, and at least one. */
export function widestGaps(scene: Scene, centers: Float64Array, r: number, most: number): Peak[] {
  const clearance = new Clearance(scene, centers, r);
  const outline = outlineOf(scene.rings);
  const parts = uncoveredParts(scene.rings, clearance.discs)
    .map((part) => part.map((corner) => clearance.ceilingAt(corner)).sort(widestFirst))
    .sort(([a], [b]) => widestFirst(a, b));
  const peaks: Peak[] = [];
  for (const corners of parts) {
    if (peaks.length === 2 * most) break;
    if (clearance.risesBeyond(corners[0], outline)) continue;
    // Only among equal discs on a plane is the farthest point sure to be a corner.
    const peak = clearance.areEqual ? corners[0] : climbFromBest(corners, clearance, outline);
    const isKnown = ({ x, y }: Point) => norm(x - peak.x, y - peak.y) < peak.distance / 100;
    if (clearance.areEqual || !peaks.some(isKnown)) peaks.push(peak);
  }
  if (peaks.length === 0) peaks.push(clearance.peakAt(proveCover(scene, centers, r).farthest));
  return peaks.sort(widestFirst).slice(0, most);
}

const wider = (a: Peak, b: Peak) => (b.distance > a.distance ? b : a);
const widestFirst = (a: Peak, b: Peak) => b.distance - a.distance;

function climbFromBest(corners: Peak[], clearance: Clearance, outline: Outline): Peak {
  let peak = clearance.peakAt(corners[0]);
  for (const corner of corners.slice(0, CLIMB.starts)) {
    if (corner !== corners[0] && corner.distance <= peak.distance * (1 + PROBE)) break;
    peak = wider(peak, climb(clearance.peakAt(corner), clearance, outline));
  }
  return peak;
}

/** No step is as long as the way to a rim, so none crosses a disc. */
function climb(from: Peak, clearance: Clearance, outline: Outline): Peak {
  let peak = from;
  for (let round = 0, step = from.distance / 4; round < CLIMB.rounds; round++) {
    const before = peak;
    for (let k = 0; k < CLIMB.directions; k++) {
      const angle = round * GOLDEN_ANGLE + (2 * Math.PI * k) / CLIMB.directions;
      const [x, y] = [before.x + step * Math.cos(angle), before.y + step * Math.sin(angle)];
      peak = wider(
        peak,
        clearance.peakAt(outline.contains(x, y) ? { x, y } : outline.nearest(x, y)),
      );
    }
    step = peak === before ? 0.6 * step : Math.min(1.5 * step, from.distance / 4);
  }
  return peak;
}

class Clearance {
  /** As the proof takes them. */
  readonly discs: Float64Array;
  readonly areEqual: boolean;
  private readonly scene: Scene;
  private readonly centers: number[];
  private readonly radii: Float64Array;
  private readonly tree: DiscTree;
  private readonly near: Int32Array;

  constructor(scene: Scene, centers: Float64Array, r: number) {
    const inset = scene.surface?.outlineError ?? 0;
    this.scene = scene;
    this.discs = placeDiscs(scene, centers, r, inset);
    this.centers = [...centers, ...scene.fixed.filter((_, at) => at % 3 < 2)];
    this.radii = groundRadii(scene, centers.length / 2, r).map((radius) => radius - inset);
    this.areEqual = !scene.surface && this.radii.every((radius) => radius === this.radii[0]);
    this.tree = new DiscTree().build(this.discs);
    this.near = new Int32Array(this.radii.length);
  }

  /** To the rim of the cell's own disc. No point of a cell is farther than its farthest corner. */
  ceilingAt({ x, y, disc }: BareCorner): BareCorner & Peak {
    return { x, y, disc, distance: this.beyond(disc, x, y) };
  }

  peakAt({ x, y }: Point): Peak {
    const { tree, near } = this;
    let distance = this.beyond(tree.nearest(x, y), x, y);
    if (this.scene.surface && distance > 0) {
      // A rim that is nearer on the ground may be farther on the map.
      const reach = { x, y, r: 0 };
      this.scene.surface.disc(x, y, distance, reach);
      const count = tree.within(reach.x, reach.y, reach.r, near);
      for (let k = 0; k < count; k++) distance = Math.min(distance, this.beyond(near[k], x, y));
    }
    return { x, y, distance: Math.max(0, distance) };
  }

  /** Whether a corner is on the far side of a hole, with more of its gap behind it. */
  risesBeyond({ x, y, disc }: BareCorner, outline: Outline): boolean {
    const [dx, dy] = [x - this.discs[3 * disc], y - this.discs[3 * disc + 1]];
    const step = PROBE / norm(dx, dy);
    const isOnOutline = outline.nearest(x, y).distance < PROBE / 10;
    const [farX, farY] = [x + step * dx, y + step * dy];
    const gain = this.tree.clearance(farX, farY) - this.tree.clearance(x, y);
    return isOnOutline && gain > PROBE / 100 && outline.depth(farX, farY) > PROBE / 100;
  }

  private beyond(disc: number, x: number, y: number): number {
    const [centerX, centerY] = [this.centers[2 * disc], this.centers[2 * disc + 1]];
    const apart = this.scene.surface?.distance(centerX, centerY, x, y);
    return (apart ?? norm(x - centerX, y - centerY)) - this.radii[disc];
  }
}
