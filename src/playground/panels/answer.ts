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

/** Shows all that is known of a solve, or a blank panel where there is none. */
export function showAnswer(live?: LiveSolve): void {
  const goal = live?.start ? GOALS[live.start.goal] : GOALS.coverage;
  const onEarth = live?.start !== undefined && live.start.crs !== "planar";
  const write = (value: number) => writeValue(goal, value, onEarth);

  showStatus(live);
  const [value, unit] = live?.best ? headlineOf(goal, live.best, onEarth) : ["–", ""];
  setText("value", value);
  setText("unit", unit);
  setText("verdict", live?.best ? verdictOf(goal, live, live.best, onEarth) : "");
  showWarnings(live);
  drawChart(live, goal.isMaximised ? "at most" : "at least", write);
  showMetrics(live, onEarth);
}

function showStatus(live?: LiveSolve): void {
  const timed = live?.best && live.state !== "solving" ? ` · ${seconds(live.elapsedMs)}` : "";
  const words = live?.state === "failed" && !live.best ? "No answer" : live && STATUS[live.state];
  setText("status", words ? words + timed : "Waiting for a region");
  byId("status").dataset.state = live?.state ?? "idle";

  const solving = live?.state === "solving";
  byId<HTMLButtonElement>("stop").disabled = !solving;
  byId<HTMLButtonElement>("continue").disabled = solving || !live?.best || live.state === "optimal";
  for (const button of document.querySelectorAll<HTMLButtonElement>("[data-format]")) {
    button.disabled = !live?.best;
    if (button.dataset.format !== "kml") continue;
    const planar = live?.start?.crs === "planar";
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

function verdictOf(goal: Goal, live: LiveSolve, best: Best, onEarth: boolean): string {
  const { measures, request } = live;
  const radius = `radius ${length(best.r ?? 0, onEarth, 6)}`;
  const given = goal.given(circles(best.n), radius);
  if (measures?.fullCover) return `${given} No gap anywhere, proved by geometry.`;
  return request.target ? `${given} They cover ${percent(best.coverage)}% of the region.` : given;
}

function showWarnings(live?: LiveSolve): void {
  const items = (live?.warnings ?? []).map(({ detail }) =>
    Object.assign(document.createElement("li"), { textContent: withoutField(detail) }),
  );
  byId("warnings").replaceChildren(...items);
}
