import { GOALS, type Goal } from "../../questions/goals.ts";
import { byId, setText } from "../dom.ts";
import { circles, figure, length, percent, roundUp, seconds } from "../figures.ts";
import type { Best, LiveSolve } from "../live-solve.ts";
import { drawChart } from "./chart.ts";
import { withoutField } from "./errors.ts";
import { showMetrics } from "./metrics.ts";

const DIGITS = 5;

const STATUS: Record<LiveSolve["state"], string> = {
  solving: "Searching",
  stopped: "Stopped",
  failed: "Did not finish",
  optimal: "Proved optimal",
  target: "Reached the target",
  budget: "Best found",
  steps: "Best found",
  converged: "Settled",
};

/** Shows all that is known of a run, or a blank panel where there is none. */
export function showAnswer(run?: LiveSolve): void {
  const goal = run?.start ? GOALS[run.start.goal] : GOALS.coverage;
  const onEarth = run?.start !== undefined && run.start.crs !== "planar";
  const write = (value: number) => writeValue(goal, value, onEarth);

  showStatus(run);
  const [value, unit] = run?.best ? headlineOf(goal, run.best, onEarth) : ["–", ""];
  setText("value", value);
  setText("unit", unit);
  setText("verdict", run?.best ? verdictOf(goal, run, run.best, onEarth) : "");
  showWarnings(run);
  drawChart(run, goal.isMaximised ? "at most" : "at least", write);
  showMetrics(run, onEarth);
}

function showStatus(run?: LiveSolve): void {
  const timed = run?.best && run.state !== "solving" ? ` · ${seconds(run.elapsedMs)}` : "";
  const words = run?.state === "failed" && !run.best ? "No answer" : run && STATUS[run.state];
  setText("status", words ? words + timed : "Waiting for a region");
  byId("status").dataset.state = run?.state ?? "idle";

  const solving = run?.state === "solving";
  byId<HTMLButtonElement>("stop").disabled = !solving;
  byId<HTMLButtonElement>("continue").disabled = solving || !run?.best || run.state === "optimal";
  for (const button of document.querySelectorAll<HTMLButtonElement>("[data-format]")) {
    button.disabled = !run?.best;
    if (button.dataset.format !== "kml") continue;
    const planar = run?.start?.crs === "planar";
    button.disabled ||= planar;
    button.title = planar ? "KML needs a region on the Earth" : "";
  }
}

function writeValue(goal: Goal, value: number, onEarth: boolean): string {
  if (goal.quantity === "share") return `${percent(value)}%`;
  return goal.quantity === "circles" ? figure(value) : length(value, onEarth, DIGITS);
}

function headlineOf(goal: Goal, best: Best, onEarth: boolean): [value: string, unit: string] {
  const exact = goal.valueIn(best);
  const shown = goal.quantity === "length" ? roundUp(exact, DIGITS) : exact;
  const [value, unit = ""] = writeValue(goal, shown, onEarth).split(" ");
  return [value, `${unit} ${goal.noun(best.n)}`.trim()];
}

function verdictOf(goal: Goal, run: LiveSolve, best: Best, onEarth: boolean): string {
  const { measures, request } = run;
  const radius = `radius ${length(best.r ?? 0, onEarth, 6)}`;
  const given = goal.given(circles(best.n), radius);
  if (measures?.fullCover) return `${given} No gap anywhere, proved by geometry.`;
  return request.target ? `${given} They cover ${percent(best.coverage)}% of the region.` : given;
}

function showWarnings(run?: LiveSolve): void {
  const items = (run?.warnings ?? []).map(({ detail }) =>
    Object.assign(document.createElement("li"), { textContent: withoutField(detail) }),
  );
  byId("warnings").replaceChildren(...items);
}
