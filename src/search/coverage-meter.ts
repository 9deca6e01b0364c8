import { Kernel } from "../geometry/kernel.ts";
import { coverageOf } from "../geometry/measure/coverage.ts";
import { WORK } from "../geometry/work.ts";
import type { AreaRun } from "./area-run.ts";

/** Measures coverage on the ground, and books the work. */
export class CoverageMeter {
  private readonly kernel: Kernel;
  private readonly run: AreaRun;

  constructor(run: AreaRun) {
    this.run = run;
    this.kernel = new Kernel(run.problem.rings);
  }

  coverageOf(centers: Float64Array, r: number): number {
    const { run, kernel } = this;
    const coverage = coverageOf(run.problem, centers, r, kernel);
    const each = run.problem.surface ? 2 * WORK.call : WORK.glance;
    run.work += WORK.call + kernel.work + kernel.areas.length * each;
    return coverage;
  }

  /** How fast the coverage last measured grows with the radius of the first n circles. */
  slope(n: number): number {
    return this.kernel.freeArcsOf(n) / this.run.problem.area;
  }
}
