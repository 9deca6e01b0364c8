import { length, percent, seconds } from "../figures.ts";
import { withoutField } from "../job/messages.ts";
import { circlesOnShow, type Findings, findings, task } from "../job/state.ts";
import { survey } from "../job/survey.ts";
import { showMethod } from "../method/player.ts";
import { Button } from "./buttons.tsx";
import { Chart } from "./chart.tsx";
import { TakeAway } from "./take-away.tsx";
import { summaryOnShow } from "./wording.ts";

const STATUS: Record<Findings["status"], string> = {
  solving: "Searching",
  stopped: "Stopped",
  failed: "Did not finish",
  given: "As placed",
  optimal: "Proved optimal",
  target: "Reached the target",
  budget: "Best found",
  steps: "Best found",
  converged: "Settled",
};

const HOW_TO_BEGIN = "Draw the first layer, or drop or paste a file.";

const SHARES = { usage: "Covers", overlap: "Overlaps", overflow: "Falls outside" } as const;

export function AnswerPanel() {
  const { status, best, measures, elapsedMs = 0, warnings = [] } = findings.value ?? {};
  const { value = "–", unit, verdict = status ? "" : HOW_TO_BEGIN } = summaryOnShow() ?? {};
  const timed = best && status !== "solving" ? ` · ${seconds(elapsedMs)}` : "";
  const words = status === "failed" && !best ? "No answer" : status && STATUS[status] + timed;
  return (
    <aside
      id="answer"
      class="side answer"
      aria-label="Answer"
      data-measured={measures !== undefined && status !== "solving"}
    >
      <section>
        <p id="status" class="status" role="status" data-state={status ?? "idle"}>
          {words ?? "Waiting for a question"}
        </p>
        <p class="headline">
          <span id="value">{value}</span> <small>{unit}</small>
        </p>
        <p id="verdict" class="verdict">
          {verdict}
        </p>
        <ul id="warnings" class="warnings">
          {warnings.map(({ detail }) => (
            <li key={detail}>{withoutField(detail)}</li>
          ))}
        </ul>
      </section>
      <Chart />
      <Measures />
      <TakeAway />
      {task.value.hasMethod && (
        <Button
          class="invitation"
          icon="play"
          disabled={circlesOnShow.value.length === 0}
          does={showMethod}
        >
          <b>Show the method</b>
          <small>The three stages of IQPD</small>
        </Button>
      )}
    </aside>
  );
}

/** Coverage follows the stream. The rest is measured once the circles are at rest. */
function Measures() {
  const { measures, best } = findings.value ?? {};
  const metrics = measures?.metrics;
  const share = (value?: number | null, decimals = 2) =>
    typeof value === "number" ? `${percent(value, decimals)}%` : "";
  const span = (value?: number | null) =>
    typeof value === "number" ? length(value, survey.value, 3) : "";
  const ofArea = task.value.roles[0] === "region";
  const rows = [
    ["coverage", ofArea ? "Area covered" : "Weight covered", share((measures ?? best)?.coverage)],
    ofArea && ["boundary", "Boundary covered", share(metrics?.boundaryCoverage)],
    ofArea && ["spill", "Spill, of the region’s area", share(metrics?.spill)],
    ["min-gap", "Least gap between rims", span(metrics?.minGap)],
    ofArea && ["uniformity", "Uniformity of cells", metrics?.uniformity?.toFixed(3)],
    ["distribution", "Evenness of spacing", metrics?.distribution.toFixed(3)],
  ].filter((row) => row !== false);
  const shares = Object.keys(SHARES) as (keyof typeof SHARES)[];
  return (
    <section>
      <h2>{ofArea ? "Where the circles’ area goes" : "Figures"}</h2>
      <div class="shares" aria-hidden="true" hidden={!ofArea}>
        {shares.map((name) => (
          <i key={name} class={name} style={{ flexGrow: String(metrics?.[name] ?? 0) }} />
        ))}
      </div>
      <dl class="share-key" hidden={!ofArea}>
        {shares.map((name) => (
          <div key={name}>
            <dt class={name}>{SHARES[name]}</dt>
            <dd>{share(metrics?.[name], 1)}</dd>
          </div>
        ))}
      </dl>
      <dl class="metrics">
        {rows.map(([id, label, text]) => (
          <div key={id}>
            <dt>{label}</dt>
            <dd id={id}>{text}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
