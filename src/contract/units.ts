/** A length as a request gives it. */
export interface Length {
  /** In metres if it had a unit; otherwise the bare number. */
  value: number;
  hasUnit: boolean;
}

/** The units that planar coordinates may be in. */
export const PLAN_UNITS = ["m", "km", "cm", "mm", "ft", "yd", "in", "mi"] as const;

const UNITS: [names: RegExp, metres: number][] = [
  [/^(m|met(re|er)s?)$/, 1],
  [/^(kms?|kilomet(re|er)s?)$/, 1000],
  [/^(cm|centimet(re|er)s?)$/, 0.01],
  [/^(mm|millimet(re|er)s?)$/, 0.001],
  [/^(ft|foot|feet|['′’])$/, 0.3048],
  [/^(yds?|yards?)$/, 0.9144],
  [/^(in|inch(es)?|["″”])$/, 0.0254],
  [/^(mi|miles?)$/, 1609.344],
  [/^(nmi|nautical miles?)$/, 1852],
];

/** No length is this long, and the patterns below need not be quick on more. */
const MAX_TEXT = 400;
/** As in `1,234`, which is a thousand and more in London and little over one in Paris. */
const AMBIGUOUS_COMMA = /^\s*\+?[1-9]\d{0,2},\d{3}(?![\d,.])/;

/** Text that is no finite number stays text: a length with its unit, or for the schema to quote. */
export function numberOr(text: string): number | string {
  return text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : text;
}

/** The metres in one of a unit, by any of its names; NaN for an unknown one. */
export function metresIn(unit: string): number {
  return UNITS.find(([names]) => names.test(unit))?.[1] ?? Number.NaN;
}

/**
 * Reads `25`, `"25 km"`, `"1.5 miles"`, `"0,25km"`, `"1/4 mi"` or `"12 ft 6 in"`; undefined for
 * anything but a positive, finite length.
 */
export function parseLength(given: number | string): Length | undefined {
  const text = tidied(given);
  const [, feet, inches] =
    /^(\d+) ?(?:ft|feet|['′’]) ?([\d.]+) ?(?:in|inches|["″”])$/.exec(text) ?? [];
  if (feet) return parseLength(`${12 * Number(feet) + Number(inches)}in`);

  const [, digits = "", unit] = /^([\d.,/ +-]+(?:e[+-]?\d+)?) ?(\D*?)$/.exec(text) ?? [];
  const value = typedNumber(digits.trim()) * (unit ? metresIn(unit.replace(/\.$/, "")) : 1);
  return value > 0 && value < Infinity ? { value, hasUnit: unit !== "" } : undefined;
}

/** Reads `0.95`, `"0,95"` or `"95%"`; NaN for what is no number. */
export function parseShare(given: number | string): number {
  const [digits, ...rest] = tidied(given).split(/ ?(?:%|per ?cent)$/);
  // No share runs into thousands, so its comma is a decimal mark.
  const value = typedNumber(digits.replace(",", "."));
  return rest.length > 0 ? withoutNoise(value / 100) : value;
}

/** As `0`, `"0.0"` or `"0 mm"` are. */
export function isZero(given: number | string): boolean {
  const [, unit] = /^0+(?:[.,]0+)? ?(\D*)$/.exec(tidied(given)) ?? [];
  return unit === "" || metresIn(unit ?? "") > 0;
}

export function hasAmbiguousComma(given: unknown): boolean {
  return typeof given === "string" && AMBIGUOUS_COMMA.test(given);
}

/** Splits a list of lengths: at semicolons if it has any, which frees the comma for decimals. */
export function splitList(text: string): string[] {
  return text.split(text.includes(";") ? ";" : ",");
}

/** Undoes the last digit's rounding in a conversion, so that 15 ft is 180 in exactly. */
export function withoutNoise(value: number): number {
  return Number(value.toPrecision(15));
}

/** The largest of 1, 2, 5, 10, 20, … that is at most `value`. */
export function roundStep(value: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${[5, 2].find((step) => step <= Number(digits)) ?? 1}e${exponent}`);
}

function tidied(given: number | string): string {
  const text = `${given}`.trim();
  return text.length > MAX_TEXT ? "" : text.toLowerCase().replace(/\s+/g, " ");
}

function typedNumber(text: string): number {
  if (text === "" || hasAmbiguousComma(text)) return Number.NaN;
  const [, whole = 0, above, below] = /^(?:(\d+) )?(\d+)\/(\d+)$/.exec(text) ?? [];
  if (above) return Number(whole) + Number(above) / Number(below);

  const isGrouped = /^[1-9]\d{0,2}([,. ])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?$/.exec(text);
  // A lone point is a decimal point, as in JSON.
  const plain = isGrouped && Number.isNaN(Number(text)) ? text.replaceAll(isGrouped[1], "") : text;
  return Number(plain.replace(",", "."));
}
