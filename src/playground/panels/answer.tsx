import { length, percent, seconds } from "../figures.ts";
import { circlesOnShow, type Findings, findings, task } from "../job/state.ts";
import { survey } from "../job/survey.ts";
import { showMethod } from "../method/player.ts";
import { Button } from "./buttons.tsx";
import { Chart } from "./chart.tsx";
import { TakeAway } from "./take-away.tsx";
import { summaryOnShow, warningInWords } from "./wording.ts";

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

const SHARES = { usage: "Covers", overlap: "Overlaps", overflow: "Falls outside" } as const;

const asShare = (value: number) => `${percent(value)}%`;
const asIndex = (value: number) => value.toFixed(3);

const FIGURES = {
  boundaryCoverage: ["Boundary covered", asShare],
  spill: ["Spill, of the region’s area", asShare],
  minGap: ["Least gap between rims", (value: number) => length(value, survey.value, 3)],
  uniformity: ["Uniformity of cells", asIndex],
  distribution: ["Evenness of spacing", asIndex],
} as const;

export function AnswerPanel() {
  const { status, best, measures, elapsedMs = 0, warnings = [] } = findings.value ?? {};
  const { value = "–", unit, verdict = status ? "" : howToBegin() } = summaryOnShow() ?? {};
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
            <li key={detail}>{warningInWords(detail)}</li>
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

function howToBegin(): string {
  const [needed] = task.value.roles;
  const country = needed === "region" && survey.value.onEarth ? ", or go to a country" : "";
  return `Draw the ${needed} with its pencil, drop or paste a file${country}.`;
}

/** Coverage follows the stream. The rest is measured once the circles are at rest. */
function Measures() {
  const { measures, best } = findings.value ?? {};
  const { figures, roles } = task.value;
  const rows = figures.filter((name) => name !== "shares");
  const coverage = (measures ?? best)?.coverage;
  return (
    <section>
      {figures.includes("shares") ? <Shares /> : <h2>Figures</h2>}
      <dl class="metrics">
        <div>
          <dt>{roles[0] === "region" ? "Area covered" : "Weight covered"}</dt>
          <dd id="coverage">{coverage !== undefined && asShare(coverage)}</dd>
        </div>
        {rows.map((name) => {
          const [label, write] = FIGURES[name];
          const value = measures?.metrics[name];
          return (
            <div key={name}>
              <dt>{label}</dt>
              <dd id={name}>{typeof value === "number" && write(value)}</dd>
            </div>
          );
        })}
      </dl>
    </section>
  );
}

function Shares() {
  const metrics = findings.value?.measures?.metrics;
  const names = Object.keys(SHARES) as (keyof typeof SHARES)[];
  return (
    <>
      <h2>Where the circles’ area goes</h2>
      <div class="shares" aria-hidden="true">
        {names.map((name) => (
          <i key={name} class={name} style={{ flexGrow: String(metrics?.[name] ?? 0) }} />
        ))}
      </div>
      <dl class="share-key">
        {names.map((name) => (
          <div key={name}>
            <dt class={name}>{SHARES[name]}</dt>
            <dd>{typeof metrics?.[name] === "number" && `${percent(metrics[name], 1)}%`}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}
