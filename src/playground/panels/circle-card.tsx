import { figure, length, whereAt } from "../figures.ts";
import { togglePin } from "../job/actions.ts";
import { canPin } from "../job/request.ts";
import type { Placed } from "../job/saved-job.ts";
import { circlesOnShow } from "../job/state.ts";
import { survey } from "../job/survey.ts";
import { converter } from "../stage/picture.ts";
import { stage } from "../stage/stage.ts";
import { deleteCircle, selectedCircle, selectNext } from "../tools/circle-tool.ts";
import { Button } from "./buttons.tsx";

/** The selected circle: its number, place and radius, and what can be done to it. */
export function CircleCard() {
  const index = selectedCircle.value;
  if (index === undefined) return null;
  const circle = circlesOnShow.value[index];
  function remove() {
    deleteCircle(index as number);
    stage.canvas.focus();
  }
  return (
    <section id="circle" class="card" aria-label="The selected circle">
      <p role="status">
        <b>Circle {index + 1}</b> {circle.name}
        <small>
          {placeOfCircle(circle)} · radius {length(circle.r, survey.value, 6)}
          {circle.served !== undefined && ` · serves ${figure(circle.served)}`}
        </small>
        <small class="keys">Drag it, or use the arrows · P pins · [ and ] select</small>
      </p>
      <Button icon="previous" label="Previous circle" does={() => selectNext(-1)} />
      <Button icon="next" label="Next circle" does={() => selectNext(1)} />
      {canPin() && (
        <Button aria-pressed={circle.isPinned === true} does={() => togglePin(index)}>
          Pin
        </Button>
      )}
      <Button does={remove}>Delete</Button>
    </section>
  );
}

/** A grid's own coordinates, or else degrees. */
export function placeOfCircle({ center }: Placed): string {
  const inDegrees = ["wgs84", "latlon"].includes(survey.value.crs.name);
  return whereAt(inDegrees ? converter.value.toLonLat(...center) : center, inDegrees);
}
