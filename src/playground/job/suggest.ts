import { roundStep, withoutNoise } from "../../contract/units.ts";
import { extentOf } from "../../geometry/box.ts";
import { signedArea } from "../../geometry/rings.ts";
import { pathOn, planeAround } from "../stage/plane.ts";
import type { Entries, Figure } from "./saved-job.ts";
import { amend, entries, task } from "./state.ts";
import { isCorridor, survey } from "./survey.ts";

const SUGGESTED_CIRCLES = 40;

/** Kept, since a task with no subject yet cannot tell what suited the last one's. */
let lastSuggested: Entries = {};

/** Fills in the empty entries, and overwrites those named: by default, all. */
export function suggest(outdated?: string[]): void {
  const fresh = Object.fromEntries(
    Object.entries(suggestedEntries()).filter(
      ([name]) => !entries.value[name] || !outdated || outdated.includes(name),
    ),
  );
  lastSuggested = { ...lastSuggested, ...fresh };
  amend({ entries: { ...entries.value, ...fresh } });
}

/** The names of the entries that stand as suggested, and so may go with the layer that they suit. */
export function untypedEntries(): string[] {
  return [suggestedEntries(), lastSuggested].flatMap((suggested) =>
    Object.keys(suggested).filter((name) => entries.value[name] === suggested[name]),
  );
}

/** Numbers for every question that suit the size of what needs circles. */
function suggestedEntries(): Entries {
  const { shapes, onEarth } = survey.value;
  const subject = shapes[task.value.roles[0]] ?? [];
  const paths = subject.flatMap((shape) => shape.paths);
  if (paths.length === 0) return {};
  const plane = planeAround(paths, onEarth);
  const areaOf = ({ kind, paths, r = 0 }: Figure) =>
    kind === "polygon"
      ? paths.reduce((most, ring) => Math.max(most, Math.abs(signedArea(pathOn(plane, ring)))), 0)
      : Math.PI * r * r;
  const area = subject.reduce((sum, shape) => sum + areaOf(shape), 0);
  // Points and lines have no area, and want fewer, larger circles.
  const fitting = Math.sqrt(area / (SUGGESTED_CIRCLES * Math.PI));
  const r = roundStep(1.2 * (fitting || extentOf([pathOn(plane, paths.flat())]) / 8 || 1));
  const text = (times: number) => {
    const value = withoutNoise(times * r);
    return !onEarth ? `${value}` : r >= 1000 ? `${value / 1000} km` : `${value} m`;
  };
  return {
    n: String(Math.round(area / (Math.PI * r * r)) || 8),
    r: text(1),
    sizes: `${text(0.5)}..${text(5)}`,
    radii: [3, 2, 2, 1, 1, 1].map(text).join(", "),
    ratios: "3, 2, 2, 1, 1, 1",
    spill: "5",
    ...(isCorridor.value && { buffer: text(0.25) }),
  };
}
