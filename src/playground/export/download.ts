import type { StartEvent } from "../../contract/events.ts";
import type { OutputFormat } from "../../contract/request.ts";
import { converterOf } from "../../earth/crs.ts";
import { rimsOf } from "../../earth/rims.ts";
import type { Drawing } from "../../formats/types.ts";
import { writeLayout } from "../../formats/write/write.ts";
import type { Best, LiveSolve } from "../live-solve.ts";
import { planeFor } from "../stage/plane.ts";

/** Saves the very layout on show. It is written here, since a server would search on from it. */
export function downloadLayout(live: LiveSolve, regionName: string, format: OutputFormat): void {
  const { start, best, measures } = live;
  if (!start || !best) return;
  const drawing = drawingOf(start, best, measures?.fullCover);
  const { body, contentType } = writeLayout(format, drawing, { polygons: false });
  const href = URL.createObjectURL(new Blob([body], { type: contentType }));
  const download = `${stemOf(regionName)}-circles.${format}`;
  Object.assign(document.createElement("a"), { href, download }).click();
  URL.revokeObjectURL(href);
}

function drawingOf(start: StartEvent, best: Best, fullCover?: boolean): Drawing {
  const { goal, crs, projection, outline = [] } = start;
  const { n, r = 0, coverage, centers } = best;
  const { toLonLat, fromLonLat } = converterOf(projection);
  const plane = planeFor(start);
  return {
    crs,
    projection,
    circles: centers.map((center) => ({ center, r })),
    fixed: [],
    outline: outline.map((ring) => ring.map((vertex) => fromLonLat(...vertex))),
    summary: { goal, n, r, coverage, ...(fullCover !== undefined && { fullCover }) },
    ...rimsOf(plane.onEarth, projection),
    toPlane: (center, radius) => plane.disc(toLonLat(...center), radius),
  };
}

function stemOf(name: string): string {
  const words = name.replace(/\.\w+$|’/g, "").match(/[\p{L}\p{N}]+/gu) ?? ["region"];
  return words.join("-").toLowerCase();
}
