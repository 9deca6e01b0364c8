import { computed } from "@preact/signals";
import { capCenterOf } from "../../earth/center.ts";
import type { Position } from "../../geometry/rings.ts";
import { area, figure, length, whereAt } from "../figures.ts";
import { enter, swapLeadAxes } from "../job/actions.ts";
import { leadRole, started, title } from "../job/state.ts";
import { reader, survey } from "../job/survey.ts";
import { plane } from "../stage/picture.ts";
import { somePlacesOf } from "../stage/plane.ts";
import { Button } from "./buttons.tsx";

const leadShapes = computed(() => survey.value.shapes[leadRole.value]);
const samples = computed(() => somePlacesOf(leadShapes.value?.flatMap(({ paths }) => paths) ?? []));

const isLonLat = ([lon, lat]: Position) => Math.abs(lon) <= 180 && Math.abs(lat) <= 90;
const isLatLon = ([lat, lon]: Position) => isLonLat([lon, lat]);

/** What the job is about, and where it was understood to be, with one click to say otherwise. */
export function Caption() {
  const { onEarth, crs, lead } = survey.value;
  const start = started.value;
  const middle =
    onEarth && !plane.value.isWorld && samples.value.length > 0 && capCenterOf(samples.value);
  const facts = [
    start?.area && area(start.area, survey.value),
    start?.demand && demandInWords(start.demand),
    onEarth && crs.name !== "wgs84" && crs.name,
    middle && (reader.value?.describePlace(middle) ?? whereAt(middle, true, 2)),
  ];
  const isInDegrees = ["wgs84", "latlon"].includes(crs.name);
  const mayBe = (isPlace: typeof isLonLat) => lead !== undefined && samples.value.every(isPlace);
  const isSwapped = !onEarth && !mayBe(isLonLat) && mayBe(isLatLon);
  return (
    <div class="caption">
      <h2 id="region-name">{title.value}</h2>
      <p id="region-facts">{facts.filter(Boolean).join(" · ")}</p>
      {(isSwapped || (isInDegrees && mayBe(isLatLon))) && (
        <Button does={swapLeadAxes}>Swap the axes</Button>
      )}
      {!onEarth && mayBe(isLonLat) && (
        <Button does={() => enter({ crs: "wgs84", unit: "" })}>These are degrees</Button>
      )}
    </div>
  );
}

/** A line weighs its length. */
function demandInWords({ count, weight }: { count: number; weight: number }): string {
  const kinds = new Set(survey.value.shapes.demand?.map(({ kind }) => kind));
  const noun =
    kinds.size > 1 ? "points and lines" : `${[...kinds][0] ?? "point"}${count === 1 ? "" : "s"}`;
  const things = `${figure(count)} ${noun}`;
  if (!kinds.has("point") && kinds.has("line"))
    return `${things}, ${length(weight, survey.value)} long`;
  return weight === count ? things : `${things}, of weight ${figure(weight)}`;
}
