import { type MapSide, sideAt, sidesOf } from "../geometry/map-sides.ts";
import type { AreaRun } from "./area-run.ts";
import { sheetsOf } from "./sheets.ts";

/** A run on one side of a region's map. */
export interface SheetRun extends Pick<MapSide, "flip" | "equator"> {
  /** The lane's own run where there is only one side. Otherwise, its work must be booked again. */
  run: AreaRun;
}

/** In radians from a sheet's pole: it holds the region at least this far. */
const SHEET_ANGLE = (5 / 6) * Math.PI;

const known = new WeakMap<AreaRun, SheetRun[]>();

export function sheetRunsOf(run: AreaRun): SheetRun[] {
  const sheets = known.get(run) ?? openSheets(run);
  known.set(run, sheets);
  return sheets;
}

/** The sheet that is best for a point of the plane. */
export function sheetAt(run: AreaRun, x: number, y: number): SheetRun {
  const sheets = sheetRunsOf(run);
  return sheets.length === 1 ? sheets[0] : sheets[sideAt(sidesOf(run.problem.rings), x, y)];
}

/** How far from a sheet's middle a circle of radius `r` may stand, and lie wholly on it. */
export function limitOn({ equator }: SheetRun, r: number): number {
  return equator * Math.tan((SHEET_ANGLE - (2.2 * r) / equator) / 2);
}

function openSheets(run: AreaRun): SheetRun[] {
  const { equator } = sidesOf(run.problem.rings)[0];
  return sheetsOf(run.problem)
    .filter(({ problem }) => problem.rings.length > 0)
    .map(({ problem, flip }) => ({
      run: problem === run.problem ? run : run.onSheet(problem),
      flip,
      equator,
    }));
}
