import { isChoice, parseChoice, type RadiusChoice } from "../../contract/sizes.ts";
import {
  numberOr,
  parseLength,
  parseShare,
  splitList,
  withoutNoise,
} from "../../contract/units.ts";
import type { EntryName } from "../../questions/tasks.ts";

/** One control of the form, and the field of the request that it stands for. */
export interface Control {
  label: string;
  /** Where that is not the control's own name. */
  field?: string;
  /** Makes it a switch, which sends this value while it is on. */
  on?: string;
  /** What an empty control means. Without one, it must be filled in if the question gives it. */
  placeholder?: string;
  /** What to say if it is empty, or `read` gives undefined. The server checks the rest. */
  advice?: string;
  /** Shown under it, where the way to write it is not plain. */
  hint?: string;
  isLength?: boolean;
  isWide?: boolean;
  read?(text: string): unknown;
  /** Undoes `read`, for a request that is opened. */
  write?(value: unknown): string;
}

/** Every task has these. */
export const SETTINGS = ["crs", "unit", "where", "decimals", "seed", "order", "other"] as const;
export type ControlName = EntryName | (typeof SETTINGS)[number] | "budgetMs";

const whole = {
  advice: "Enter a whole number.",
  read: (text: string) => (/^-?\d+$/.test(text) ? Number(text) : undefined),
};
const length = { isLength: true, read: numberOr };
const list = {
  isLength: true,
  isWide: true,
  read: (text: string) => splitList(text).map((item) => numberOr(item.trim())),
  write: (items: unknown) => [items].flat().join("; "),
};
const percentage = {
  advice: "Enter a percentage, such as 95.",
  read(text: string) {
    const share = parseShare(text.replace(/%?$/, "%"));
    return share >= 0 ? share : undefined;
  },
  write: (share: unknown) => String(withoutNoise(100 * parseShare(share as string))),
};

export const CONTROLS: Record<ControlName, Control> = {
  n: { ...whole, label: "Circles", advice: "Enter a whole number of circles, such as 30." },
  r: {
    ...length,
    label: "Radius",
    advice: "Enter a radius above zero, such as 2.5, or with a unit: m, km, mi, ft, nmi.",
    read: (text) => parseLength(text) && numberOr(text),
  },
  sizes: {
    label: "Radii to choose from",
    field: "r",
    isLength: true,
    isWide: true,
    hint: "A range: 2..10. In steps: 2..10/2. Or a list: 4, 6, 10.",
    advice: "Enter a range or a list of radii.",
    read: readSizes,
    write: writeSizes,
  },
  radii: { ...list, label: "Radii", advice: "Enter a radius for each circle: 5, 5, 3, 2." },
  ratios: {
    ...list,
    isLength: false,
    label: "Proportions",
    advice: "Enter a number for each circle: 3, 2, 2, 1.",
  },
  target: { ...percentage, label: "Share to cover, %", placeholder: "100" },
  spill: { ...percentage, label: "Most spill, %" },
  gap: { ...length, label: "Gap between", placeholder: "0" },
  margin: { ...length, label: "Margin", placeholder: "0" },
  buffer: { ...length, label: "Widen by (buffer)", placeholder: "0" },
  weight: { label: "Column of weights", placeholder: "automatic" },
  placement: { label: "Centres may lie outside", on: "anywhere" },
  onDemand: { label: "Centres only on the points", field: "sites", on: "demand" },
  onEdge: { label: "Only centres need be inside", field: "pack", on: "centers" },
  budgetMs: { label: "Time to search", read: numberOr },
  crs: { label: "Coordinates (crs)", placeholder: "automatic" },
  unit: { label: "Unit of a plan", placeholder: "none" },
  where: { label: "Only features where", placeholder: "name=Kenya", read: (t) => jsonIn(t) ?? t },
  decimals: { ...whole, label: "Round to decimals", placeholder: "all" },
  seed: { ...whole, label: "Seed", placeholder: "1" },
  order: { label: "Number along a short route", on: "route" },
  other: {
    label: "Other fields, as JSON",
    isWide: true,
    placeholder: '{"lanes": 2}',
    advice: 'Enter a JSON object, such as {"lanes": 2}.',
    read: jsonIn,
  },
};

/** A lone radius is sent as a list of one, since with `n` it would ask another question. */
function readSizes(text: string): RadiusChoice | string {
  const choice = parseChoice(text);
  const sizes = isChoice(choice) ? choice.sizes : text.split(/,\s+/);
  return sizes ? { sizes: sizes.map((size) => numberOr(String(size))) } : text;
}

function writeSizes(r: unknown): string {
  if (typeof r !== "object" || r === null) return String(r);
  const { sizes, min = "", max = "", step } = r as RadiusChoice;
  return sizes ? list.write(sizes) : `${min}..${max}${step === undefined ? "" : `/${step}`}`;
}

/** Whether a text has numbers, and no unit. */
export function isBare(text: string): boolean {
  return /^[\d\s.,;/]+$/.test(text);
}

/** The object that a text spells, if it spells one. */
export function jsonIn(text: string): Record<string, unknown> | undefined {
  try {
    return text.trimStart().startsWith("{") ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}
