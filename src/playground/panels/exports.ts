import type { OutputFormat } from "../../contract/request.ts";
import { byId, onClick, setText } from "../dom.ts";
import { curlOf } from "../export/curl.ts";
import { downloadLayout } from "../export/download.ts";
import { fragmentOf } from "../export/link.ts";
import type { LiveSolve } from "../live-solve.ts";
import type { Region } from "../region.ts";
import { apiKey, SERVER_URL } from "../server.ts";
import { messageOf } from "./errors.ts";
import { readEntries, readFields } from "./question.ts";

export function offerExports(current: { region: Region; live?: LiveSolve }): void {
  for (const button of document.querySelectorAll<HTMLElement>("[data-format]")) {
    const format = button.dataset.format as OutputFormat;
    button.addEventListener("click", () =>
      runExport(() => current.live && downloadLayout(current.live, current.region.name, format)),
    );
  }

  onClick("curl", () =>
    runExport(() => {
      const { region } = current;
      const where = region.content instanceof Uint8Array ? ` Run it beside ${region.name}.` : "";
      const command = curlOf(SERVER_URL, region, readFields(), apiKey() !== "");
      return copy(command, `Command copied.${where}`);
    }),
  );

  onClick("share", () =>
    runExport(async () => {
      history.replaceState(null, "", await fragmentOf(current.region, readEntries()));
      await copy(location.href, "Link copied. It asks this question afresh.");
    }),
  );
}

export function clearExportNotes(): void {
  setText("export-note", "");
  setText("export-error", "");
  byId("export-text").hidden = true;
}

async function runExport(action: () => void | Promise<void>): Promise<void> {
  clearExportNotes();
  try {
    await action();
  } catch (error) {
    setText("export-error", messageOf(error));
  }
}

async function copy(text: string, confirmation: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    setText("export-note", confirmation);
  } catch {
    // Pages served over plain HTTP have no clipboard.
    const area = Object.assign(byId<HTMLTextAreaElement>("export-text"), { value: text });
    area.hidden = false;
    area.select();
    setText("export-note", "The browser keeps its clipboard closed. Copy this:");
  }
}
