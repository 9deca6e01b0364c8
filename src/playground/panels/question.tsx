import { computed, useSignal, useSignalEffect } from "@preact/signals";
import { enter, solveNow } from "../job/actions.ts";
import { CONTROLS, type ControlName, isBare, SETTINGS } from "../job/controls.ts";
import { trouble } from "../job/messages.ts";
import { score } from "../job/search.ts";
import { ask, askName, circlesOnShow, entries, findings, task } from "../job/state.ts";
import { isCorridor, survey } from "../job/survey.ts";
import { closeMethod } from "../method/player.ts";
import { apiKey } from "../server.ts";
import { stage } from "../stage/stage.ts";
import { Button, submitting } from "./buttons.tsx";
import { EntryGrid, Trouble } from "./entry.tsx";
import { LayerList } from "./layers.tsx";
import { TaskPicker } from "./task-picker.tsx";

const BUDGETS_MS = [1000, 3000, 10_000, 25_000];

const status = computed(() => findings.value?.status);
const hasCircles = computed(() => circlesOnShow.value.length > 0);

const isFarTooSmall = computed(() =>
  [trouble.value, ...(findings.value?.warnings ?? [])].some((each) =>
    ["too-many-circles", "circles-cover-little"].includes(each?.code ?? ""),
  ),
);

/** Only the fields that the chosen question takes. A choice asks at once; text waits for Enter. */
export function QuestionForm() {
  const { asks, options } = task.value;
  const shown = options.filter(
    (name) => CONTROLS[name].on || (name === "buffer" && isCorridor.value),
  );
  const others = options.filter((name) => !shown.includes(name));
  return (
    <form class="question" noValidate autocomplete="off" onSubmit={submitting(() => search(false))}>
      <TaskPicker />
      <LayerList />
      <fieldset>
        <legend>Question</legend>
        <div class="goals">
          {Object.entries(asks).map(([goal, { label }]) => (
            <label key={goal}>
              <input
                type="radio"
                name="goal"
                checked={goal === askName.value}
                onChange={() => enter({ goal }, { solves: true })}
              />
              {label}
            </label>
          ))}
        </div>
        <p class="hint">{ask.value.hint}</p>
        <EntryGrid names={[...ask.value.given, ...shown]} />
        <InKilometres />
      </fieldset>
      <Budget />
      <MoreSettings names={[...others, ...SETTINGS]} />
      <KeyEntry />
      <Actions />
    </form>
  );
}

/** Bare radii on the Earth that the server found far too small were most likely meant in km. */
function InKilometres() {
  const name = ask.value.given.find((each) => ["r", "sizes", "radii"].includes(each));
  const text = entries.value[name ?? ""] ?? "";
  if (!name || !isFarTooSmall.value || !isBare(text) || !survey.value.onEarth) return null;
  const meant = text.replace(/\d+(\.\d+)?/g, "$& km");
  return (
    <Button class="remedy" does={() => enter({ [name]: meant }, { solves: true })}>
      That is {text} metres. Use {meant}
    </Button>
  );
}

/** While it is folded, it names the settings that bear on the answer. */
function MoreSettings({ names }: { names: ControlName[] }) {
  // The caption shows the system and the unit.
  const inUse = names.filter((name) => entries.value[name] && name !== "crs" && name !== "unit");
  return (
    <details>
      <summary>
        More settings <small>{inUse.length > 0 && `(set: ${inUse.join(", ")})`}</small>
      </summary>
      <EntryGrid names={names} />
    </details>
  );
}

function Budget() {
  return (
    <fieldset>
      <legend>{CONTROLS.budgetMs.label}</legend>
      <div class="segments">
        {BUDGETS_MS.map(String).map((budgetMs) => (
          <label key={budgetMs}>
            <input
              type="radio"
              name="budgetMs"
              checked={(entries.value.budgetMs || "1000") === budgetMs}
              onChange={() => enter({ budgetMs })}
            />
            {Number(budgetMs) / 1000} s
          </label>
        ))}
      </div>
      <Trouble field="budgetMs" />
    </fieldset>
  );
}

/** Appears at the server's first refusal, and stays. */
function KeyEntry() {
  const isWanted = useSignal(false);
  useSignalEffect(() => {
    if (trouble.value?.field === "key") isWanted.value = true;
  });
  if (!isWanted.value) return null;
  return (
    <div class="fields">
      <label class="wide">
        API key
        <input
          type="password"
          aria-describedby="key-error"
          value={apiKey.value}
          onInput={({ currentTarget }) => (apiKey.value = currentTarget.value)}
        />
      </label>
      <Trouble field="key" />
    </div>
  );
}

function Actions() {
  const { field, message } = trouble.value ?? {};
  const hasOwnPlace = field === "key" || document.getElementById(`${field}-error`) !== null;
  const isSolving = status.value === "solving";
  return (
    <div class="submit">
      <p id="form-error" class="error" role="alert">
        {hasOwnPlace ? "" : message}
      </p>
      <div class="buttons">
        <button id="solve" class="primary" type="submit">
          Solve
        </button>
        {/* One button, so that the focus stays on it as the search starts and ends. */}
        <Button
          id="onward"
          disabled={!isSolving && !hasCircles.value}
          does={isSolving ? score : () => search(true)}
        >
          {isSolving ? "Stop" : "Search on"}
        </Button>
      </div>
    </div>
  );
}

function search(goesOn: boolean): void {
  closeMethod();
  solveNow(goesOn);
  // On a phone, the button that was pressed may be a screen below the picture.
  stage.canvas.scrollIntoView({ block: "nearest" });
}
