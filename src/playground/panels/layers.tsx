import { computed } from "@preact/signals";
import type { Role } from "../../questions/tasks.ts";
import { enter, removeLayer, toggleLayer } from "../job/actions.ts";
import { editing, entries, layers, leadRole, task } from "../job/state.ts";
import { featureChoices } from "../job/survey.ts";
import { stage } from "../stage/stage.ts";
import { startEditing, stopEditing } from "../tools/sketch.ts";
import { Button } from "./buttons.tsx";
import { Trouble } from "./entry.tsx";
import { opening } from "./intake-dialogs.tsx";
import { ROLE_WORDS } from "./wording.ts";

const where = computed(() => entries.value.where ?? "");

export function LayerList() {
  return (
    <fieldset>
      <legend>Layers</legend>
      {task.value.roles.map((role) => (
        <LayerRow key={role} of={role} />
      ))}
    </fieldset>
  );
}

function LayerRow({ of: role }: { of: Role }) {
  const layer = layers.value[role];
  const { label } = ROLE_WORDS[role];
  const noun = label.toLowerCase();
  const isEditing = editing.value === role;
  function toggleEditing() {
    if (isEditing) return stopEditing();
    startEditing(role);
    stage.canvas.focus();
  }
  return (
    <>
      <div class="layer" data-role={role} data-empty={!layer || layer.isHidden}>
        <i class={`swatch ${role}`} />
        <p>
          <b>{label}</b> <small title={layer?.name}>{layer?.name}</small>
        </p>
        {layer && (
          <Button
            icon={layer.isHidden ? "hidden" : "shown"}
            label={`${layer.isHidden ? "Show" : "Hide"} ${noun}`}
            does={() => toggleLayer(role)}
          />
        )}
        {layer && <Button icon="close" label={`Remove ${noun}`} does={() => removeLayer(role)} />}
        <Button
          icon="pencil"
          label={`${layer ? "Edit" : "Draw"} ${noun}`}
          aria-pressed={isEditing}
          does={toggleEditing}
        />
        <Button icon="open" label={`Open or paste ${noun}`} does={() => (opening.value = role)} />
      </div>
      {role === leadRole.value && <FeaturePicker />}
      <Trouble field={role} />
    </>
  );
}

function FeaturePicker() {
  const choices = featureChoices.value;
  if (choices.length < 2) return null;
  return (
    <select
      aria-label="Feature"
      value={where.value}
      onChange={({ currentTarget }) => enter({ where: currentTarget.value })}
    >
      <option value="">All {choices.length} features</option>
      {choices.map(({ name, where }) => (
        <option key={where} value={where}>
          {name}
        </option>
      ))}
    </select>
  );
}
