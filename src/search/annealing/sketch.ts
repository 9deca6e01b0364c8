import { outlineOf, View } from "../../geometry/outline.ts";
import { norm, type Point, type Position, type Rings } from "../../geometry/rings.ts";
import { Shape } from "../../geometry/shape.ts";
import type { Disc } from "../../geometry/surface.ts";
import { WORK } from "../../geometry/work.ts";
import type { AreaRun } from "../area-run.ts";
import { confinesOf } from "../confinement.ts";
import { Blur } from "./blur.ts";
import type { LocalChart } from "./chart.ts";
import { brushOf, PIXELS, Raster } from "./raster.ts";

/** A disc with this share on the region is taken to lie wholly there, with its lenses. */
export const INLAND = 0.993;

const DISC = brushOf(1);
const LENS = brushOf(0.5);
/** In radii: the raster's margin around the centres, which leaves them room to move. */
const MARGIN = 3;
/** How steeply a circle loses its worth once over half of it lies on ground that is kept out. */
const TRESPASS = 4;
const HOLE_SIDES = 24;
/** In pixels. */
const SPOT_STEP = 3;

/** The ground on a chart, blurred so that covered area is quick to estimate. */
export class Sketch {
  /** The share of a disc that lies on the region. */
  readonly discs = new Blur((at) => this.region.shareUnder(DISC, at) - this.trespassAt(at));
  /** The same for the thin lens in which two neighbours overlap. */
  readonly lenses = new Blur((at) => this.region.shareUnder(LENS, at));
  private readonly run: AreaRun;
  private readonly confines?: Rings;
  private readonly region = new Raster();
  private readonly allowed = new Raster();
  private readonly view = new View();
  private readonly shape = new Shape();
  private reach = 0;

  constructor(run: AreaRun) {
    this.run = run;
    this.confines = confinesOf(run.problem);
  }

  /** Draws the ground for centres within `reach` of the chart's middle, less some discs of the chart. */
  draw(chart: LocalChart, reach: number, holes: Disc[]): void {
    const { region, allowed, confines } = this;
    this.reach = reach;
    this.trace(this.run.problem.rings, chart, region);
    for (const { x, y, r } of holes) {
      const rim = (k: number): Position => {
        const angle = (2 * Math.PI * k) / HOLE_SIDES;
        return [x + r * Math.cos(angle), y + r * Math.sin(angle)];
      };
      for (let k = 0; k < HOLE_SIDES; k++) region.addEdge(...rim(k + 1), ...rim(k));
    }
    region.sum();
    if (confines) {
      this.trace(confines, chart, allowed);
      allowed.sum();
    }
    this.discs.clear(region);
    this.lenses.clear(region);
  }

  /** Those points of a fine grid within reach that `suits`, going by the share of a disc there. */
  spots(suits: (share: number) => boolean): Point[] {
    const { region, reach } = this;
    const last = Math.floor(reach * PIXELS);
    const spots: Point[] = [];
    for (let row = -last; row <= last; row += SPOT_STEP) {
      for (let column = -last; column <= last; column += SPOT_STEP) {
        if (norm(column, row) > last) continue;
        const pixel = (region.half + row) * region.side + region.half + column;
        if (suits(region.shareUnder(DISC, pixel)))
          spots.push({ x: column / PIXELS, y: row / PIXELS });
      }
    }
    this.run.work += ((2 * last) / SPOT_STEP) ** 2 * WORK.brush;
    return spots;
  }

  private trace(rings: Rings, { x, y, unit, fromPlane }: LocalChart, raster: Raster): void {
    const { view, shape } = this;
    // A chart bends the square that the rings are cut to, so that is taken larger.
    view.set(x, y, 1.3 * (this.reach + MARGIN) * unit, 0);
    outlineOf(rings).gather(view, shape);
    shape.clipToSquare(view.reach);
    raster.clear(this.reach + MARGIN);
    shape.forEachEdge((ax, ay, bx, by) =>
      raster.addEdge(...fromPlane(x + ax, y + ay), ...fromPlane(x + bx, y + by)),
    );
    this.run.work += 2 * raster.side ** 2 * WORK.multiply + 3 * shape.length * WORK.visit;
  }

  private trespassAt(pixel: number): number {
    if (!this.confines) return 0;
    const keptOut = this.region.shareUnder(DISC, pixel) - this.allowed.shareUnder(DISC, pixel);
    return TRESPASS * Math.max(0, keptOut - 0.5) ** 2;
  }
}
