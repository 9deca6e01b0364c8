import { extentOf } from "../../../geometry/box.ts";
import { Kernel } from "../../../geometry/kernel.ts";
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

const NO_CENTERS = new Float64Array(0);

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
    const shares = kernel.areas.map(
      (area, i) => area / this.scaleAt(circles[3 * i], circles[3 * i + 1]) ** 2,
    );
    const sum = shares.reduce((total, share) => total + share, 0);
    return shares.map((share) => (covered * share) / sum || 0);
  }

  /** A point in each square of a quadtree, with the exact area that the square holds. */
  sample(pitch: number): Sample {
    const { rings } = this.region;
    const outline = outlineOf(rings);
    const least = Math.max(
      Math.sqrt(areaOf(rings) / MOST_SAMPLES),
      perimeterOf(rings) / MOST_SAMPLES,
    );
    const [view, shape] = [new View(), new Shape()];
    const [points, weights]: number[][] = [[], []];
    let slack = 0;
    const visit = (x: number, y: number, half: number): void => {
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
          for (const up of [-half / 2, half / 2]) visit(x + across, y + up, half / 2);
        }
        return;
      }
      const at =
        area > 3.999 * half * half || outline.contains(x, y) ? { x, y } : outline.nearest(x, y);
      points.push(at.x, at.y);
      weights.push((area / scale ** 2 / this.region.area) * this.weight);
      slack = Math.max(slack, (1.01 * (norm(at.x - x, at.y - y) + half * Math.SQRT2)) / scale);
    };
    const { minX, minY, maxX, maxY } = outline.box;
    visit((minX + maxX) / 2, (minY + maxY) / 2, extentOf(rings) / 2);
    return sampleOf(this.ground, points, weights, slack);
  }

  private scaleAt(x: number, y: number): number {
    return this.ground.surface?.scale(x, y) ?? 1;
  }
}
