import { useComputed } from "@preact/signals";
import { TASK_NAMES, TASKS, type TaskName } from "../../questions/tasks.ts";
import { chooseTask, openJob, startAfresh } from "../job/actions.ts";
import { EXAMPLES, jobOf } from "../job/examples.ts";
import { job, task } from "../job/state.ts";
import { stage } from "../stage/stage.ts";
import { startEditing } from "../tools/sketch.ts";
import { Button } from "./buttons.tsx";
import { pickFiles } from "./intake-dialogs.tsx";

/** On a sheet of 48 by 36: what needs circles, and x, y, r of the circles. */
const EMBLEMS: Record<TaskName, { subject: string; circles: number[][] }> = {
  area: {
    subject: "M9 8h30v20H9z",
    circles: [
      [16.5, 13, 9],
      [31.5, 13, 9],
      [16.5, 23, 9],
      [31.5, 23, 9],
    ],
  },
  points: {
    subject: "M9 20h.1m4-7h.1m5 4h.1m-4 7h.1M26 28l6-8 3-7 7-3",
    circles: [
      [14, 18, 9],
      [29, 24, 7],
      [37, 13, 8],
    ],
  },
  fit: {
    subject: "M6 6h16l21 17v7H6z",
    circles: [
      [17, 18, 13],
      [31, 23.5, 7.5],
      [39.5, 26, 4.6],
    ],
  },
  pack: {
    subject: "M7 5h34v26H7z",
    circles: [
      [16, 22, 8.4],
      [33, 13, 7.4],
      [21.4, 10, 4.4],
      [12, 9.6, 4],
      [28.6, 26, 4.2],
      [36.8, 25, 3.6],
    ],
  },
};

export function TaskPicker() {
  const current = useComputed(() => job.value.task).value;
  const example = useComputed(() => job.value.example).value;
  return (
    <fieldset>
      <legend>Task</legend>
      <div class="tasks">
        {TASK_NAMES.map((name) => (
          <Button key={name} aria-pressed={name === current} does={() => chooseTask(name)}>
            <svg viewBox="0 0 48 36" aria-hidden="true">
              {EMBLEMS[name].circles.map(([x, y, r]) => (
                <circle key={`${x} ${y}`} cx={x} cy={y} r={r} />
              ))}
              <path d={EMBLEMS[name].subject} />
            </svg>
            {TASKS[name].label}
          </Button>
        ))}
      </div>
      <div class="chips">
        <span>Try</span>
        {EXAMPLES.filter((each) => each.task === current).map((each) => (
          <Button
            key={each.id}
            aria-pressed={each.id === example}
            does={() => openJob(jobOf(each))}
          >
            {each.label}
          </Button>
        ))}
      </div>
      <div class="chips">
        <span>New</span>
        <Button does={drawPlan}>Plan to size</Button>
        <Button does={openMap}>On the map</Button>
        <Button does={() => pickFiles()}>Open a file</Button>
      </div>
    </fieldset>
  );
}

function drawPlan(): void {
  startAfresh("planar");
  startEditing(task.value.roles[0]);
  stage.canvas.focus();
}

function openMap(): void {
  startAfresh("wgs84");
  document.getElementById("place")?.focus();
}
