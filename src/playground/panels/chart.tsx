import { seconds } from "../figures.ts";
import { type Findings, findings, goal } from "../job/state.ts";
import { writeValue } from "./wording.ts";

// In the units of the viewBox.
const WIDTH = 272;
const TOP = 16;
const BOTTOM = 66;
const AXIS = 86;

export function Chart() {
  return (
    <section>
      <h2>Best so far</h2>
      <svg
        class="chart"
        viewBox={`0 0 ${WIDTH} ${AXIS + 20}`}
        role="img"
        aria-label="The best value over time, against its proven bound"
      >
        {findings.value?.history[0] && <Staircase {...findings.value} />}
        <path class="axis" d={`M0 ${AXIS}.5h${WIDTH}`} />
      </svg>
    </section>
  );
}

/** The best value over time, closing in on its bound. */
function Staircase({ history, bound, elapsedMs }: Findings) {
  const first = history[0];
  const last = history[history.length - 1];
  const low = Math.min(first.value, last.value, bound ?? Infinity);
  const high = Math.max(first.value, last.value, bound ?? -Infinity);
  // Most of the gain comes early, so time runs on a square-root scale.
  const x = (time: number) => WIDTH * Math.sqrt(time / Math.max(elapsedMs, 1));
  const y = (value: number) => BOTTOM - (BOTTOM - TOP) * ((value - low) / (high - low) || 0);

  const steps = history.map((point) => `H${x(point.elapsedMs)}V${y(point.value)}`).join("");
  const line = `M${x(first.elapsedMs)} ${y(first.value)}${steps}H${WIDTH}`;
  const floor = bound !== undefined && bound < last.value ? y(bound) : AXIS;
  return (
    <>
      <path class="area" d={`${line}V${floor}H${x(first.elapsedMs)}Z`} />
      <path id="chart-line" class="line" d={line} />
      <path class="tip" d={`M${WIDTH} ${y(last.value)}h0`} />
      <text y={AXIS + 16}>first answer {writeValue(first.value)}</text>
      <text x={WIDTH} y={AXIS + 16} text-anchor="end">
        {seconds(elapsedMs)}
      </text>
      {bound !== undefined && (
        <>
          <path class="bound" d={`M0 ${y(bound)}H${WIDTH}`} />
          <text id="bound" x={WIDTH} y={y(bound) + (bound > low ? -8 : 15)} text-anchor="end">
            proven bound: {goal.value.isMaximised ? "at most" : "at least"} {writeValue(bound)}
          </text>
        </>
      )}
    </>
  );
}
