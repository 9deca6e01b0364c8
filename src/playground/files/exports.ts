import type { OutputFormat } from "../../contract/request.ts";
import { writeLayout } from "../../formats/write/write.ts";
import { toLetters } from "../job/link.ts";
import type { SavedJob } from "../job/saved-job.ts";
import { saved, title } from "../job/state.ts";
import { drawingOnShow } from "./drawing.ts";
import { JOB_MARK } from "./intake.ts";

/** The most that Excel holds in a cell. */
const MAX_CELL_LENGTH = 32_767;

export function downloadJob(): void {
  download(`${JSON.stringify(saved.value)}\n`, "application/json", "job.json");
}

/**
 * Saves the very layout on show. It is written here, since a server would search on from it. Returns
 * whether the file had room for the job.
 */
export async function downloadLayout(format: OutputFormat): Promise<boolean> {
  const drawing = drawingOnShow();
  const job = await (format === "csv" ? jobForCell() : marked(saved.value));
  // A table has no summary, so there the job is a last column of the first row.
  const holder = format === "csv" ? drawing.circles[0].properties : drawing.summary;
  if (job) Object.assign(holder ?? {}, { job });
  const { body, contentType } = writeLayout(format, drawing, { polygons: false });
  download(body, contentType, `circles.${format}`);
  return job !== undefined;
}

/** The rows hold the circles too, so those are the first to be left out. */
async function jobForCell(): Promise<string | undefined> {
  const texts = await Promise.all([saved.value, { ...saved.value, circles: [] }].map(marked));
  return texts.find(({ length }) => length <= MAX_CELL_LENGTH);
}

async function marked(job: SavedJob): Promise<string> {
  return JOB_MARK + (await toLetters(job));
}

function download(body: string, type: string, ending: string): void {
  const words = title.value.replace(/\.\w+$|’/g, "").match(/[\p{L}\p{N}]+/gu) ?? [];
  const download = [...words, ending].join("-").toLowerCase();
  const href = URL.createObjectURL(new Blob([body], { type }));
  Object.assign(document.createElement("a"), { href, download }).click();
  URL.revokeObjectURL(href);
}
