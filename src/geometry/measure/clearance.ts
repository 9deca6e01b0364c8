import { DiscTree } from "../disc-tree.ts";
import type { Outline } from "../outline.ts";
import { norm, type Point } from "../rings.ts";
import { groundRadii, placeDiscs, type Scene } from "./scene.ts";
import type { BareCorner } from "./uncovered-parts.ts";

/** A point of the region, and how far it lies beyond the nearest rim, on the ground. */
export interface Peak extends Point {
  distance: number;
}

/** On the plane: far above rounding, and far below any part of a region. */
export const CLEARANCE_PROBE = 1e-9;
/** Allows for the ellipsoid, where a chord stands for a lower bound on ground distance. */
const CHORD_SLACK = 0.99;

/** How far points lie beyond the rims of a layout, on one map. */
export class Clearance {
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
    const step = CLEARANCE_PROBE / norm(dx, dy);
    const isOnOutline = outline.nearest(x, y).distance < CLEARANCE_PROBE / 10;
    const [farX, farY] = [x + step * dx, y + step * dy];
    const gain = this.tree.clearance(farX, farY) - this.tree.clearance(x, y);
    return (
      isOnOutline &&
      gain > CLEARANCE_PROBE / 100 &&
      outline.depth(farX, farY) > CLEARANCE_PROBE / 100
    );
  }

  private beyond(disc: number, x: number, y: number): number {
    const [centerX, centerY] = [this.centers[2 * disc], this.centers[2 * disc + 1]];
    const apart = this.scene.surface?.distance(centerX, centerY, x, y);
    return (apart ?? norm(x - centerX, y - centerY)) - this.radii[disc];
  }
}

/** Looks at every circle, and so holds however far off they are. */
export function exactPeakAt({ x, y }: Point, scene: Scene, centers: Float64Array, r: number): Peak {
  const { surface } = scene;
  const points = placeDiscs({ ...scene, surface: undefined }, centers, r, surface?.outlineError);
  const scale = surface?.scale(x, y) ?? 1;
  const chords = Array.from({ length: points.length / 3 }, (_, i) => {
    const [otherX, otherY] = [points[3 * i], points[3 * i + 1]];
    return norm(otherX - x, otherY - y) / Math.sqrt(scale * (surface?.scale(otherX, otherY) ?? 1));
  });
  let distance = Infinity;
  const measure = (i: number) => {
    if (CHORD_SLACK * chords[i] - points[3 * i + 2] >= distance) return;
    const apart = surface?.distance(x, y, points[3 * i], points[3 * i + 1]) ?? chords[i];
    distance = Math.min(distance, apart - points[3 * i + 2]);
  };
  measure(chords.reduce((best, chord, i) => (chord < chords[best] ? i : best), 0));
  for (let i = 0; i < chords.length; i++) measure(i);
  return { x, y, distance: Math.max(0, distance) };
}
