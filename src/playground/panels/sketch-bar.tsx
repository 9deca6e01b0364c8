import type { Role } from "../../questions/tasks.ts";
import { length } from "../figures.ts";
import { survey } from "../job/survey.ts";
import { plane } from "../stage/picture.ts";
import { stage } from "../stage/stage.ts";
import { lengthBetween } from "../tools/dimensions.ts";
import * as sketch from "../tools/sketch.ts";
import { isSnapping } from "../tools/snap.ts";
import { addTypedBox, addTypedCircle, addTypedEdge, resize } from "../tools/typed-sizes.ts";
import { Button, submitting } from "./buttons.tsx";
import { useText } from "./entry.tsx";
import { ROLE_WORDS } from "./wording.ts";

const WORDS: Record<sketch.Mode, [label: string, hint: string]> = {
  adjust: ["Adjust", "Drag any dot, or press a length to type it."],
  polygon: ["Polygon", "Click the corners, and the first again to close."],
  box: ["Box", "Click two opposite corners, or type its size."],
  circle: ["Circle", "Click its centre and its rim, or type its radius."],
  line: ["Line", "Click along it, and the last point again to end."],
  point: ["Point", "Click to add points."],
};
const ADJUSTING_KEYS = "[ and ] select · Arrows move · Space adds";
const DRAWING_KEYS = "Arrows move · Space places · Enter ends";

export function SketchBar({ of: role }: { of: Role }) {
  const { mode } = sketch.sketchState.value;
  const thenPicture = (action: () => void) => () => {
    action();
    stage.canvas.focus();
  };
  return (
    <section id="editor" class="card editor" aria-label={`Editing: ${ROLE_WORDS[role].label}`}>
      <div class="modes">
        {(["adjust", ...sketch.MODES[role]] as const).map((each) => (
          <Button
            key={each}
            aria-pressed={each === mode}
            does={thenPicture(() => sketch.setMode(each))}
          >
            {WORDS[each][0]}
          </Button>
        ))}
        <label>
          <input
            type="checkbox"
            checked={isSnapping.value}
            onChange={() => (isSnapping.value = !isSnapping.value)}
          />{" "}
          Snap
        </label>
        <Button class="primary" does={thenPicture(sketch.stopEditing)}>
          Done
        </Button>
      </div>
      <p role="status">
        {WORDS[mode][1]}
        <small class="keys">{mode === "adjust" ? ADJUSTING_KEYS : DRAWING_KEYS}</small>
      </p>
      <Sizes of={role} />
    </section>
  );
}

/** The lengths that can be typed just now. */
function Sizes({ of: role }: { of: Role }) {
  const { mode, draft } = sketch.sketchState.value;
  const corner = sketch.selectedCorner.value;
  if (mode === "box")
    return <SizeForm key={mode} sizes={{ Width: "", Height: "" }} verb="Add" does={addTypedBox} />;
  if (mode === "circle")
    return <SizeForm key={mode} sizes={{ Radius: "" }} verb="Add" does={addTypedCircle} />;
  if (draft.length > 0)
    return <SizeForm key={mode} sizes={{ "Next edge": "" }} verb="Add" does={addTypedEdge} />;
  if (!corner) return null;

  const { r } = sketch.sketched.value[corner.shape];
  const end = sketch.endAfter(corner);
  // An existing circle may have come as a bare centre.
  const isDisc = r !== undefined || role === "fixed";
  const size = r ?? (end && lengthBetween(sketch.pathAt(corner)[corner.index], end, plane.value));
  const text = size === undefined ? "" : length(size, survey.value, 6).replaceAll(",", "");
  return (
    <div class="sizes">
      {(end || isDisc) && (
        <SizeForm
          sizes={{ [isDisc ? "Radius" : "Edge"]: text }}
          verb="Set"
          does={(typed) => resize(corner, typed)}
        />
      )}
      <Button does={() => sketch.removeShape(corner)}>Delete shape</Button>
    </div>
  );
}

function SizeForm({
  sizes,
  verb,
  does,
}: {
  sizes: Record<string, string>;
  verb: string;
  does(...typed: string[]): void;
}) {
  return (
    <form
      class="sizes"
      autocomplete="off"
      onSubmit={submitting((typed) => does(...Object.values(typed)))}
    >
      {Object.entries(sizes).map(([name, value], k) => (
        <SizeEntry key={name} name={name} value={value} isFirst={k === 0} />
      ))}
      <button type="submit">{verb}</button>
    </form>
  );
}

function SizeEntry({ name, value, isFirst }: { name: string; value: string; isFirst: boolean }) {
  const { onEarth, unit } = survey.value;
  return (
    <label>
      {name}
      <input
        {...useText(value)}
        id={isFirst ? "dimension" : undefined}
        name={name}
        placeholder={onEarth ? "m" : (unit ?? "12 ft")}
        onFocus={({ currentTarget }) => currentTarget.select()}
      />
    </label>
  );
}
