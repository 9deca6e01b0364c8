import type { OutputFormat } from "../../contract/request.ts";
import { converterOf } from "../../earth/crs.ts";
import { rimsOf } from "../../earth/rims.ts";
import type { Drawing } from "../../formats/types.ts";
import { writeLayout } from "../../formats/write/write.ts";
import { packed } from "../job/link.ts";
import { ask, findings, job, placed, title } from "../job/state.ts";
import { survey } from "../job/survey.ts";
import { plane } from "../stage/picture.ts";
import { JOB_MARK } from "./intake.ts";

export function downloadJob(): void {
  const { findings, ...saved } = job.value;
  download(`${JSON.stringify(saved)}\n`, "application/json", "job.json");
}

/** Saves the very layout on show. It is written here, since a server would search on from it. */
export async function downloadLayout(format: OutputFormat): Promise<void> {
  const { findings, ...saved } = job.value;
  const drawing = drawingOnShow();
  drawing.summary.job = JOB_MARK + (await packed(saved));
  const { body, contentType } = writeLayout(format, drawing, { polygons: false });
  download(body, contentType, `circles.${format}`);
}

export function drawingOnShow(): Drawing {
  const { crs, onEarth, shapes } = survey.value;
  const { start, measures, best } = findings.value ?? {};
  const { toLonLat, fromLonLat } = converterOf(crs.projection);
  const circles = placed.value;
  const r = circles[0]?.r ?? 0;
  const { coverage } = measures ?? best ?? {};
  const onPlane = plane.value;
  return {
    crs: crs.name,
    projection: crs.projection,
    circles: circles.map(({ center, r }, k) => ({ center, r, properties: { number: k + 1 } })),
    fixed: (shapes.fixed ?? []).map((each) => ({
      center: fromLonLat(...each.paths[0][0]),
      r: each.r ?? r,
    })),
    outline: (start?.outline ?? []).map((ring) => ring.map((vertex) => fromLonLat(...vertex))),
    summary: {
      goal: ask.value.goal,
      n: circles.length,
      ...(circles.every((circle) => circle.r === r) && { r }),
      ...(coverage !== undefined && { coverage }),
      ...(measures && { fullCover: measures.fullCover }),
    },
    ...rimsOf(onEarth, crs.projection),
    toPlane: (center, radius) => onPlane.disc(toLonLat(...center), radius),
  };
}

function download(body: string, type: string, ending: string): void {
  const words = title.value.replace(/\.\w+$|’/g, "").match(/[\p{L}\p{N}]+/gu) ?? [];
  const download = [...words, ending].join("-").toLowerCase();
  const href = URL.createObjectURL(new Blob([body], { type }));
  Object.assign(document.createElement("a"), { href, download }).click();
  URL.revokeObjectURL(href);
}
