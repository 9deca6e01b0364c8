import { useLayoutEffect, useRef } from "preact/hooks";
import { PLAN_UNITS } from "../../contract/units.ts";
import { ROLES } from "../../questions/tasks.ts";
import { enter } from "../job/actions.ts";
import { CONTROLS, type ControlName, isBare } from "../job/controls.ts";
import { trouble, withoutField } from "../job/messages.ts";
import { entries } from "../job/state.ts";
import { survey } from "../job/survey.ts";

const CHOICES: Partial<Record<ControlName, readonly string[]>> = {
  crs: ["planar", "wgs84", "latlon", "EPSG:3857"],
  unit: PLAN_UNITS,
};

/** Controls side by side, and under them whatever is wrong with one. */
export function EntryGrid({ names }: { names: readonly ControlName[] }) {
  const fields = new Set(names.map((name) => CONTROLS[name].field ?? name));
  // A layer's row has a place for its errors already.
  for (const role of ROLES) fields.delete(role);
  return (
    <div class="fields">
      {names.map((name) =>
        CONTROLS[name].on ? (
          <Switch key={name} name={name} />
        ) : (
          <TextEntry key={name} name={name} />
        ),
      )}
      {[...fields].map((field) => (
        <Trouble key={field} field={field} />
      ))}
    </div>
  );
}

/** The error of one field, if it has one. It opens what it is folded into, and comes into view. */
export function Trouble({ field }: { field: string }) {
  const slot = useRef<HTMLParagraphElement>(null);
  const own = trouble.value?.field === field ? trouble.value : undefined;
  useLayoutEffect(() => {
    if (!own) return;
    slot.current?.closest("details")?.setAttribute("open", "");
    slot.current?.scrollIntoView({ block: "nearest" });
  }, [own]);
  return (
    <p id={`${field}-error`} class="error" role="alert" ref={slot}>
      {own && withoutField(own.message)}
    </p>
  );
}

/** A text box that shows `value` whenever that changes, and otherwise keeps what is being typed. */
export function useText(value: string) {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (input.current) input.current.value = value;
  }, [value]);
  return { ref: input, type: "text", spellcheck: false, autocapitalize: "off" } as const;
}

function TextEntry({ name }: { name: ControlName }) {
  const { label, field = name, placeholder, hint, isLength, isWide } = CONTROLS[name];
  const text = entries.value[name] ?? "";
  const { onEarth, unit } = survey.value;
  return (
    <label class={isWide ? "wide" : undefined}>
      {label}
      <input
        {...useText(text)}
        name={name}
        placeholder={placeholder}
        list={CHOICES[name] && `${name}-choices`}
        aria-describedby={`${field}-error`}
        aria-invalid={trouble.value?.field === field}
        onChange={({ currentTarget }) => enter({ [name]: currentTarget.value.trim() })}
      />
      {isLength && isBare(text) && (
        <span class="suffix" aria-hidden="true">
          {onEarth ? "m" : unit}
        </span>
      )}
      {CHOICES[name] && (
        <datalist id={`${name}-choices`}>
          {CHOICES[name].map((choice) => (
            <option key={choice} value={choice} />
          ))}
        </datalist>
      )}
      {hint && <small>{hint}</small>}
    </label>
  );
}

function Switch({ name }: { name: ControlName }) {
  const { label, on = "" } = CONTROLS[name];
  return (
    <label class="switch">
      {label}
      <input
        type="checkbox"
        name={name}
        checked={entries.value[name] === on}
        onChange={({ currentTarget }) =>
          enter({ [name]: currentTarget.checked ? on : "" }, { solves: true })
        }
      />
    </label>
  );
}
