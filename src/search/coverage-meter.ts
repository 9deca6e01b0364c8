import { Kernel } from "../geometry/kernel.ts";
import { isWide } from "../geometry/map-sides.ts";
import { coverageOf } from "../geometry/measure/coverage.ts";
import { WORK } from "../geometry/work.ts";
import type { AreaRun } from "./area-run.ts";

const NUDGE = 1e-3;

/** Measures coverage on the ground, and books the work. */
export class CoverageMeter {
  private readonly kernel: Kernel;
  private readonly run: AreaRun;
  private last = { centers: new Float64Array(0) as Float64Array, r: 0, coverage: 0 };

  constructor(run: AreaRun) {
    this.run = run;
    this.kernel = new Kernel(run.problem.rings);
  }

  coverageOf(centers: Float64Array, r: number): number {
    const { run, kernel } = this;
    const coverage = coverageOf(run.problem, centers, r, kernel);
    const each = run.problem.surface ? 2 * WORK.call : WORK.glance;
    run.work += WORK.call + kernel.work + kernel.areas.length * each;
    this.last = { centers, r, coverage };
    return coverage;
  }

  /** How fast the coverage last measured grows with the circles' radius. */
  slope(): number {
    const { rings, area } = this.run.problem;
    const { centers, r, coverage } = this.last;
    if (!isWide(rings)) return this.kernel.freeArcsOf(centers.length / 2) / area;
    // Each side of a wide region is measured apart, and leaves no arcs in this kernel.
    return (coverage - this.coverageOf(centers, r * (1 - NUDGE))) / (NUDGE * r);
  }
}
