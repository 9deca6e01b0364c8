import { splitList } from "../../contract/units.ts";
import { discArea } from "../../geometry/rings.ts";
import { area, circles, figure, length, percent, roundSafely } from "../figures.ts";
import type { Use } from "../files/intake.ts";
import { CONTROLS } from "../job/controls.ts";
import { withoutField } from "../job/messages.ts";
import { ask, circlesOnShow, entries, findings, goal, task } from "../job/state.ts";
import { survey } from "../job/survey.ts";

const DIGITS = 5;
/** As shares: the least that two decimals of a percentage show, and the error of a measured area. */
const LEAST_SHOWN = 1e-4;
const NOISE = 1e-9;

const OBSTACLES = { circle: "circle", fixed: "existing circle", outline: "the outline" };

export const ROLE_WORDS: Record<Use, { label: string; hint: string }> = {
  region: { label: "Region", hint: "The outline of the area" },
  demand: { label: "Demand", hint: "Points or routes that need cover" },
  sites: { label: "Sites", hint: "The only places where a centre may stand" },
  exclude: { label: "Exclusions", hint: "Cut out of the region" },
  keepOut: { label: "Keep-outs", hint: "Closed to centres, and to packed circles" },
  fixed: { label: "Existing circles", hint: "Already in place, and never moved" },
  corridor: { label: "A corridor", hint: "The ground within some distance of it needs cover" },
  layout: { label: "The answer", hint: "Circles to score, edit and search on from" },
};

/** The API opens a warning with the name of its field, which here is called otherwise. */
export function warningInWords(detail: string): string {
  const [, field = "", rest] = /^(\w+): (.*)/s.exec(detail) ?? [];
  const named: Record<string, { label: string } | undefined> = {
    ...ROLE_WORDS,
    initial: { label: "The last layout" },
    ...(findings.value?.pinned && { fixed: { label: "Existing and pinned circles" } }),
  };
  return named[field] ? `${named[field].label}: ${rest}` : withoutField(detail);
}

/** One of the search's own values. A count leaves out the pinned circles, which the page adds. */
export function writeValue(value: number): string {
  const { quantity } = goal.value;
  if (quantity === "share") return `${percent(value)}%`;
  if (quantity === "circles") return figure(value + (findings.value?.pinned ?? 0));
  return quantity === "area" ? area(value, survey.value) : length(value, survey.value, DIGITS);
}

/** The answer in a figure and a few sentences. Undefined while there is none. */
export function summaryOnShow(): { value: string; unit: string; verdict: string } | undefined {
  const { best, pinned = 0 } = findings.value ?? {};
  const radii = circlesOnShow.value.map(({ r }) => r);
  if (!findings.value || (radii.length === 0 && !best)) return undefined;
  const [value, unit = ""] = headline(radii);
  const sentences = [
    goal.value.quantity === "area"
      ? `Their area is ${area(discArea(radii), survey.value)}.`
      : goal.value.given(
          circles(radii.length),
          radiiInWords(radii.length > 0 ? radii : [best?.r ?? 0]),
        ),
    task.value.marks.includes("overlap") ? ofPacking() : ofCover(),
    task.value.marks.includes("spill") && ofSpill(),
    pinned > 0 && `Searched around ${pinned} pinned.`,
  ];
  const verdict = sentences.filter(Boolean).join(" ");
  return { value, unit: `${unit} ${goal.value.noun(radii.length)}`.trim(), verdict };
}

function headline(radii: number[]): string[] {
  const { best, measures } = findings.value ?? {};
  const { quantity, valueIn, isMaximised } = goal.value;
  const n = radii.length;
  if (quantity === "circles") return [figure(n)];
  if (quantity === "area") {
    const asked = countAsked();
    return [figure(n), asked ? `of ${figure(asked)}` : ""];
  }
  const r = best?.r ?? radii.reduce((a, b) => Math.max(a, b), 0);
  const spill = spillOnShow() ?? Number.NaN;
  const value = valueIn({ coverage: Number.NaN, ...best, ...measures?.metrics, n, r, spill });
  if (Number.isNaN(value)) return ["–"];
  const shown =
    quantity === "length" ? roundSafely(value, DIGITS, isMaximised ? "floor" : "ceil") : value;
  return writeValue(shown).split(" ");
}

/** How many circles the form asks to place, if it says. */
function countAsked(): number | undefined {
  const { given } = ask.value;
  if (given.includes("radii")) return splitList(entries.value.radii ?? "").length;
  return given.includes("n") ? Number(entries.value.n) : undefined;
}

function ofCover(): string {
  const { best, measures } = findings.value ?? {};
  const { coverage } = measures ?? best ?? {};
  const whole = task.value.marks.includes("missed") ? "Nothing is missed" : "No gap anywhere";
  if (measures?.fullCover) return `${whole}, proved by geometry.`;
  const isHeadline = goal.value.solvesFor === "target";
  return coverage === undefined || isHeadline ? "" : `They cover ${percent(coverage)}%.`;
}

/** A search keeps to the limit. Circles placed by hand may not. */
function ofSpill(): string {
  const spill = spillOnShow();
  if (spill === undefined || goal.value.solvesFor === "spill") return "";
  if (spill === 0) return "Nothing spills.";
  const limit = findings.value?.best
    ? Infinity
    : Number(CONTROLS.spill.read?.(entries.value.spill ?? ""));
  const amount = spill < LEAST_SHOWN ? `under ${100 * LEAST_SHOWN}` : percent(spill);
  return `They spill ${amount}%${spill > limit + NOISE ? ", which is over the limit" : ""}.`;
}

function spillOnShow(): number | undefined {
  const { best, measures } = findings.value ?? {};
  return measures?.metrics.spill ?? best?.spill;
}

/** A search sends only what is valid. Circles placed by hand wait for the server's word. */
function ofPacking(): string {
  const { best, measures } = findings.value ?? {};
  const worst = measures?.worstOverlap;
  const isAll = goal.value.quantity !== "area" || circlesOnShow.value.length === countAsked();
  const fits = `${isAll ? "All" : "These"} fit, proved by geometry.`;
  if (!worst) return best?.n || measures?.valid ? fits : "";
  const other = worst.other === undefined ? "" : ` ${worst.other + 1}`;
  const depth = length(worst.depth, survey.value, 3);
  return `Circle ${worst.circle + 1} is ${depth} too near ${OBSTACLES[worst.with]}${other}.`;
}

function radiiInWords(radii: number[]): string {
  const sorted = radii.toSorted((a, b) => a - b);
  const [least, most] = [sorted[0] ?? 0, sorted.at(-1) ?? 0];
  if (least === most) return `radius ${length(most, survey.value, 6)}`;
  return `radii ${length(least, survey.value)} to ${length(most, survey.value)}`;
}
