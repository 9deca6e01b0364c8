import type { OutputFormat } from "../../contract/request.ts";
import { writeLayout } from "../../formats/write/write.ts";
import { toLetters } from "../job/link.ts";
import { saved, title } from "../job/state.ts";
import { drawingOnShow } from "./drawing.ts";
import { JOB_MARK } from "./intake.ts";

export function downloadJob(): void {
  download(`${JSON.stringify(saved.value)}\n`, "application/json", "job.json");
}

/** Saves the very layout on show. It is written here, since a server would search on from it. */
export async function downloadLayout(format: OutputFormat): Promise<void> {
  const drawing = drawingOnShow();
  drawing.summary.job = JOB_MARK + (await toLetters(saved.value));
  const { body, contentType } = writeLayout(format, drawing, { polygons: false });
  download(body, contentType, `circles.${format}`);
}

function download(body: string, type: string, ending: string): void {
  const words = title.value.replace(/\.\w+$|’/g, "").match(/[\p{L}\p{N}]+/gu) ?? [];
  const download = [...words, ending].join("-").toLowerCase();
  const href = URL.createObjectURL(new Blob([body], { type }));
  Object.assign(document.createElement("a"), { href, download }).click();
  URL.revokeObjectURL(href);
}
