import { extentOf } from "../../../geometry/box.ts";
import { Kernel } from "../../../geometry/kernel.ts";
import { isWide, type MapSide, sidesOf } from "../../../geometry/map-sides.ts";
import { coverageOf } from "../../../geometry/measure/coverage.ts";
import { proveCover } from "../../../geometry/measure/proof.ts";
import type { Scene } from "../../../geometry/measure/scene.ts";
import { widestGaps } from "../../../geometry/measure/widest-gaps.ts";
import { outlineOf, View } from "../../../geometry/outline.ts";
import { areaOf, countVertices, norm, perimeterOf, type Rings } from "../../../geometry/rings.ts";
import { Shape } from "../../../geometry/shape.ts";
import { WORK } from "../../../geometry/work.ts";
import type { SplitDemand } from "../../question.ts";
import type { Ground } from "../ground.ts";
import { sampleOf } from "../samples.ts";
import { type DemandPart, MOST_SAMPLES, type Sample } from "./part.ts";
import { DemandPoints } from "./points.ts";

const NO_CENTERS = new Float64Array(0);
/** In radii. */
const SERVED_PITCH = 1 / 32;

/** A region that is to be covered from sites. It weighs its area. */
export class DemandArea implements DemandPart {
  readonly weight: number;
  readonly work: number;
  private readonly region: Omit<Scene, "fixed">;
  private readonly ground: Ground;

  constructor(rings: Rings, area: number, ground: Ground, unit: number) {
    this.region = { rings, area, surface: ground.surface };
    this.ground = ground;
    this.weight = area * unit * unit;
    this.work = 100 * WORK.call + countVertices(rings) * WORK.neighbourList;
  }

  missed(circles: Float64Array): number {
    const scene = { ...this.region, fixed: circles };
    const share = 1 - coverageOf(scene, NO_CENTERS, 0);
    if (share < 1e-3 && proveCover(scene, NO_CENTERS, 0).fullCover) return 0;
    return share * this.weight || Number.MIN_VALUE;
  }

  gaps(circles: Float64Array): number[] {
    const scene = { ...this.region, fixed: circles };
    const proof = proveCover(scene, NO_CENTERS, 0);
    if (proof.fullCover) return [];
    const gaps = circles.length > 0 ? widestGaps(scene, NO_CENTERS, 0, circles.length + 8) : [];
    return (gaps.length > 0 ? gaps : [proof.farthest]).flatMap(({ x, y }) => [x, y]);
  }

  /** A file draws the region itself. */
  split(): SplitDemand {
    return { covered: [], missed: [] };
  }

  served(circles: Float64Array): Float64Array {
    const scene = { ...this.region, fixed: circles };
    const kernel = new Kernel(scene.rings);
    const covered = coverageOf(scene, NO_CENTERS, 0, kernel) * this.weight;
    const shares = isWide(scene.rings)
      ? this.servedOfSample(circles)
      : kernel.areas.map((area, i) => area / this.scaleAt(circles[3 * i], circles[3 * i + 1]) ** 2);
    const sum = shares.reduce((total, share) => total + share, 0);
    return shares.map((share) => (covered * share) / sum || 0);
  }

  /** A point in each square of a quadtree, with the exact area that the square holds. */
  sample(pitch: number): Sample {
    const { rings } = this.region;
    const least = Math.max(
      Math.sqrt(areaOf(rings) / MOST_SAMPLES),
      perimeterOf(rings) / MOST_SAMPLES,
    );
    const [view, shape] = [new View(), new Shape()];
    const [points, weights]: number[][] = [[], []];
    let slack = 0;
    const visit = (side: MapSide, x: number, y: number, half: number): void => {
      const outline = outlineOf(side.share);
      view.set(x, y, 1.5 * half, 0);
      outline.gather(view, shape);
      shape.clipToSquare(half);
      let area = 0;
      shape.forEachEdge((ax, ay, bx, by) => {
        area += (ax * by - ay * bx) / 2;
      });
      if (!(area > 1e-14 * half * half)) return;
      const scale = this.scaleAt(x, y);
      if (half > Math.max(pitch * scale, least) / Math.SQRT2) {
        for (const across of [-half / 2, half / 2]) {
          for (const up of [-half / 2, half / 2]) visit(side, x + across, y + up, half / 2);
        }
        return;
      }
      const at =
        area > 3.999 * half * half || outline.contains(x, y) ? { x, y } : outline.nearest(x, y);
      points.push(...side.flip(at.x, at.y));
      weights.push((area / scale ** 2 / this.region.area) * this.weight);
      const reach = norm(at.x - x, at.y - y) + half * Math.SQRT2;
      const leastScale = isWide(rings) ? this.scaleAt(Math.max(0, norm(x, y) - reach), 0) : scale;
      slack = Math.max(slack, (1.01 * reach) / leastScale);
    };
    for (const side of sidesOf(rings).filter(({ share }) => share.length > 0)) {
      const { minX, minY, maxX, maxY } = outlineOf(side.share).box;
      visit(side, (minX + maxX) / 2, (minY + maxY) / 2, extentOf(side.share) / 2);
    }
    return sampleOf(this.ground, points, weights, slack);
  }

  /** The cells of circles that are large on a map of half the globe are far from the true ones. */
  private servedOfSample(circles: Float64Array): Float64Array {
    const { tree, weights } = this.sample(circles[2] * SERVED_PITCH);
    return new DemandPoints(tree.points, weights, this.ground).served(circles);
  }

  private scaleAt(x: number, y: number): number {
    return this.ground.surface?.scale(x, y) ?? 1;
  }
}
