import { byId, setText } from "../dom.ts";
import { seconds } from "../figures.ts";
import type { LiveSolve } from "../live-solve.ts";

// In the units of the chart's viewBox.
const WIDTH = 272;
const TOP = 16;
const BOTTOM = 90;
const AXIS = 112;

/** The best value as a staircase over time, closing in on its bound. */
export function drawChart(
  live: LiveSolve | undefined,
  boundWord: string,
  write: (value: number) => string,
): void {
  for (const path of byId("chart").querySelectorAll("[id]")) {
    path.removeAttribute("d");
    path.textContent = "";
  }
  if (!live || live.history.length === 0) return;

  const { history, bound, elapsedMs } = live;
  const first = history[0];
  const last = history[history.length - 1];
  const low = Math.min(first.value, last.value, bound ?? Infinity);
  const high = Math.max(first.value, last.value, bound ?? -Infinity);
  // Most of the gain comes early, so time runs on a square-root scale.
  const x = (time: number) => WIDTH * Math.sqrt(time / Math.max(elapsedMs, 1));
  const y = (value: number) => BOTTOM - (BOTTOM - TOP) * ((value - low) / (high - low) || 0);

  const steps = history.map((point) => `H${x(point.elapsedMs)}V${y(point.value)}`).join("");
  const line = `M${x(first.elapsedMs)} ${y(first.value)}${steps}H${WIDTH}`;
  trace("chart-line", line);
  const floor = bound !== undefined && bound < last.value ? y(bound) : AXIS;
  trace("chart-area", `${line}V${floor}H${x(first.elapsedMs)}Z`);
  trace("chart-head", `M${WIDTH} ${y(last.value)}h0`);
  setText("chart-first", `first answer ${write(first.value)}`);
  setText("chart-last", seconds(elapsedMs));

  if (bound === undefined) return;
  trace("chart-bound", `M0 ${y(bound)}H${WIDTH}`);
  setText("chart-bound-label", `proven bound: ${boundWord} ${write(bound)}`);
  byId("chart-bound-label").setAttribute("y", String(y(bound) + (bound > low ? -8 : 15)));
}

function trace(id: string, path: string): void {
  byId(id).setAttribute("d", path);
}
