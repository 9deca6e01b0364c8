import { computed, useSignal, useSignalEffect } from "@preact/signals";
import { downloadJob, downloadLayout } from "../files/exports.ts";
import { SNIPPETS } from "../files/snippets.ts";
import { saveJob } from "../job/keep.ts";
import { requestOf } from "../job/request.ts";
import { circlesOnShow, job } from "../job/state.ts";
import { survey } from "../job/survey.ts";
import { apiKey, SERVER_URL } from "../server.ts";
import { Button } from "./buttons.tsx";

const FORMATS = { geojson: "GeoJSON", csv: "CSV", kml: "KML", svg: "SVG" } as const;

const LINK_NOTES = {
  all: "Link copied. It opens this job as it stands.",
  question: "Link copied. It has no room for these circles, so it asks the question afresh.",
};

const isEmpty = computed(() => circlesOnShow.value.length === 0);

export function TakeAway() {
  const note = useSignal("");
  const uncopied = useSignal("");

  useSignalEffect(() => {
    void job.value;
    note.value = uncopied.value = "";
  });

  async function copy(text: string, confirmation: string) {
    try {
      await navigator.clipboard.writeText(text);
      [note.value, uncopied.value] = [confirmation, ""];
    } catch {
      // Pages served over plain HTTP have no clipboard.
      [note.value, uncopied.value] = ["The browser keeps its clipboard closed. Copy this:", text];
    }
  }

  async function exportAs(format: keyof typeof FORMATS) {
    const holdsJob = await downloadLayout(format);
    note.value = holdsJob
      ? ""
      : "The layers are too large for a table, so it has the circles alone.";
  }

  function copyAs(language: keyof typeof SNIPPETS) {
    const program = SNIPPETS[language](`${SERVER_URL}v1/solve`, requestOf(), apiKey.value !== "");
    return copy(program, `Copied as ${language}.`);
  }

  async function copyLink() {
    const holds = await saveJob();
    if (holds === "nothing")
      throw new Error("This job is too large for a link. Save it, and send the file.");
    await copy(location.href, LINK_NOTES[holds]);
  }

  return (
    <section class="take-away">
      <h2>Take it with you</h2>
      <div class="buttons">
        {(Object.keys(FORMATS) as (keyof typeof FORMATS)[]).map((format) => (
          <Button
            key={format}
            aria-label={`Download ${FORMATS[format]}`}
            disabled={isEmpty.value || (format === "kml" && !survey.value.onEarth)}
            does={() => exportAs(format)}
          >
            {FORMATS[format]}
          </Button>
        ))}
        <Button disabled={isEmpty.value} does={print}>
          Print
        </Button>
      </div>
      <div class="buttons">
        <Button icon="link" does={copyLink}>
          Copy link
        </Button>
        <Button does={downloadJob}>Save job</Button>
      </div>
      <div class="chips">
        <span>Copy as</span>
        {(Object.keys(SNIPPETS) as (keyof typeof SNIPPETS)[]).map((language) => (
          <Button key={language} aria-label={`Copy as ${language}`} does={() => copyAs(language)}>
            {language}
          </Button>
        ))}
      </div>
      <p id="export-note" class="note" role="status">
        {note.value}
      </p>
      {uncopied.value && (
        <textarea rows={4} aria-label="Text to copy" readOnly value={uncopied.value} />
      )}
    </section>
  );
}
