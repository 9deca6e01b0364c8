import type { EvaluateRequest, HttpSolveRequest } from "../../contract/request.ts";
import { converterOf, LATLON } from "../../earth/crs.ts";
import { GOALS } from "../../questions/goals.ts";
import { contentOf, transformed } from "./content.ts";
import { CONTROLS, type ControlName, SETTINGS } from "./controls.ts";
import { refusal } from "./messages.ts";
import { ask, circlesOnShow, entries, layers, leadRole, task } from "./state.ts";
import { survey } from "./survey.ts";

type Fields = Record<string, unknown>;

const SCENE = ["region", "exclude", "fixed", "crs", "unit", "where", "buffer"];

/** The job as a request. Throws, naming the field, if something is missing or cannot be read. */
export function requestOf(): HttpSolveRequest {
  const { given } = ask.value;
  const { options, implies } = task.value;
  const { other, ...fields } = fieldsOf([...given, ...options, ...SETTINGS, "budgetMs"]);
  const request = { ...(other as Fields), ...layerFields(), ...implies, ...fields };
  return aroundPins(request as HttpSolveRequest);
}

/** The request that scores the circles as they stand. */
export function scoringRequest(): EvaluateRequest {
  const { options, implies, scoredBy = [] } = task.value;
  const optional = ask.value.given.filter((name) => CONTROLS[name].placeholder !== undefined);
  const all: Fields = {
    ...layerFields(),
    ...implies,
    ...fieldsOf([...optional, ...options, ...SETTINGS]),
  };
  const scene = Object.entries(all).filter(([name]) => [...SCENE, ...scoredBy].includes(name));
  const circles = circlesOnShow.value;
  const { r } = circles[0];
  // Existing circles with no radius of their own take the layout's, if that is one radius.
  const layout = circles.every((circle) => circle.r === r && r > 0)
    ? { r, layout: circles.map(({ center }) => center) }
    : { layout: circles.map(({ center, r }) => [...center, r]) };
  return { ...Object.fromEntries(scene), ...layout } as EvaluateRequest;
}

/** A list gives each circle a size, which a pinned one would have to take out of it. */
export function canPin(): boolean {
  return !ask.value.given.some((name) => name === "radii" || name === "ratios");
}

function fieldsOf(names: ControlName[]): Fields {
  const fields: Fields = {};
  for (const name of names) {
    const { field = name, on, placeholder, advice = "", read = String } = CONTROLS[name];
    const text = entries.value[name]?.trim() ?? "";
    const isNeeded = advice !== "" && placeholder === undefined;
    if (on ? text !== on : text === "" && !isNeeded) continue;
    fields[field] = text === "" ? undefined : read(text);
    if (fields[field] === undefined) throw refusal(field, advice);
  }
  return fields;
}

function layerFields(): Fields {
  const { onEarth, crs } = survey.value;
  const [needed] = task.value.roles;
  if (!layers.value[needed]) throw refusal(needed, "Draw it, or open or paste a file.");
  const fields: Fields = {};
  for (const role of task.value.roles) {
    const { file, shapes } = layers.value[role] ?? {};
    // Other layers may be GeoJSON in degrees, but the leading one is read in the job's system.
    const isInSystem = role === leadRole.value && crs !== LATLON;
    const { fromLonLat } = converterOf(isInSystem ? crs.projection : undefined);
    if (shapes) fields[role] = contentOf(transformed(shapes, fromLonLat), onEarth);
    else if (file !== undefined) fields[role] = file;
  }
  // Left unsaid, the system of a drawing would be guessed from its numbers.
  return layers.value[leadRole.value]?.shapes
    ? { ...fields, crs: entries.value.crs || crs.name }
    : fields;
}

/** Pinned circles join the existing ones, and so are no longer among the `n` to place. */
function aroundPins(request: HttpSolveRequest): HttpSolveRequest {
  const pins = canPin() ? circlesOnShow.value.filter(({ isPinned }) => isPinned) : [];
  if (pins.length === 0) return request;
  const n = request.n === undefined ? undefined : request.n - pins.length;
  if (n !== undefined && n < 1) {
    throw refusal("n", `Ask for more than the ${pins.length} that are pinned, or unpin some.`);
  }
  const { crs, shapes } = survey.value;
  if (request.fixed !== undefined && !shapes.fixed) return request; // The server will say why.
  const { fromLonLat } = converterOf(crs.projection);
  const sharesRadius = GOALS[ask.value.goal].solvesFor === "r";
  const fixed = [
    ...(shapes.fixed ?? []).map(({ paths, r }) => [
      ...fromLonLat(...paths[0][0]),
      ...(r ? [r] : []),
    ]),
    ...pins.map(({ center, r }) => (sharesRadius ? center : [...center, r])),
  ];
  return { ...request, n, fixed };
}
