import { useSignal } from "@preact/signals";
import { useRef } from "preact/hooks";
import type { Country } from "../files/places.ts";
import { setLayer, startAfresh } from "../job/actions.ts";
import { attempt, notice } from "../job/messages.ts";
import { job, started } from "../job/state.ts";
import { survey } from "../job/survey.ts";
import { atlas, loadAtlas } from "../stage/backdrop.ts";
import { lookAt } from "../stage/director.ts";
import { soughtPlace } from "../stage/picture.ts";
import { stage, wantsTiles } from "../stage/stage.ts";
import { Button, Icon, submitting } from "./buttons.tsx";

/** Goes to a country or to typed coordinates, and offers the country as the region. */
export function PlaceSearch() {
  const found = useSignal<Country>();
  const form = useRef<HTMLFormElement>(null);

  async function go({ place }: Record<string, string>) {
    const { countryNamed, placeTyped } = await loadAtlas();
    const position = placeTyped(place.trim());
    found.value = position ? undefined : countryNamed(place);
    const paths = position ? [[position]] : found.value?.shapes.flatMap((shape) => shape.paths);
    if (!paths)
      throw new Error("Enter a country, or a latitude and a longitude such as 51.5, -0.12.");
    if (!survey.value.onEarth) {
      const { example, layers } = job.value;
      startAfresh("wgs84");
      if (!example && Object.values(layers).some(Boolean)) {
        notice.value =
          "A plan has no place on the map, so this is a new job. Undo brings yours back.";
      }
    }
    soughtPlace.value = position;
    lookAt(paths);
  }

  function adopt({ name, shapes }: Country) {
    found.value = undefined;
    form.current?.reset();
    stage.canvas.focus();
    setLayer("region", { name, shapes }, { crs: "wgs84" });
  }

  function showStreets() {
    wantsTiles.value = true;
    stage.canvas.focus();
  }

  const country = survey.value.onEarth && found.value;
  // So close in, the countries' outlines say nothing.
  const isBlank = survey.value.onEarth && soughtPlace.value && !wantsTiles.value && !started.value;
  return (
    <form class="place" ref={form} onSubmit={submitting(go)}>
      <Icon name="search" />
      <input
        id="place"
        name="place"
        type="text"
        list="countries"
        required
        autocomplete="off"
        aria-label="Go to a country or coordinates"
        placeholder="Country, or lat, lon"
        onFocus={() => attempt(loadAtlas)}
      />
      <datalist id="countries">
        {atlas.value?.WORLD.map(({ name }) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      {country && (
        <Button class="primary" does={() => adopt(country)}>
          Use {country.name} as the region
        </Button>
      )}
      {isBlank && <Button does={showStreets}>Show OpenStreetMap here</Button>}
    </form>
  );
}
