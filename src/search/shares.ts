import { Kernel } from "../geometry/kernel.ts";
import { placeDiscs } from "../geometry/measure/scene.ts";
import { norm } from "../geometry/rings.ts";
import { mapped } from "../geometry/vertices.ts";
import type { AreaRun } from "./area-run.ts";
import { limitOn, sheetAt, sheetRunsOf } from "./sheet-runs.ts";

/** Each circle's share of the covered area, in squares of its radius. */
export function sharesOf(run: AreaRun, centers: Float64Array, r: number): Float64Array {
  const shares = new Float64Array(centers.length / 2);
  for (const sheet of sheetRunsOf(run)) {
    const { problem } = sheet.run;
    const onSheet = sheet.run === run ? centers : mapped(centers, sheet.flip);
    const discs = placeDiscs({ ...problem, radii: undefined }, onSheet, r);
    const limit = limitOn(sheet, r);
    for (let i = 0; i < shares.length; i++) {
      if (norm(onSheet[2 * i], onSheet[2 * i + 1]) > Math.max(limit, sheet.equator))
        discs.fill(0, 3 * i, 3 * i + 3);
    }
    const kernel = new Kernel(problem.rings, { isBrief: true });
    kernel.evaluate(discs);
    run.work += kernel.work;
    for (let i = 0; i < shares.length; i++) {
      if (sheetAt(run, centers[2 * i], centers[2 * i + 1]) !== sheet) continue;
      shares[i] = kernel.areas[i] / discs[3 * i + 2] ** 2 || 0;
    }
  }
  return shares;
}
