import type { Position } from "../geometry/rings.ts";

const LOCALE = "en-GB";

export function figure(value: number, digits = 4): string {
  if (value < 0) return `−${figure(-value, digits)}`;
  if (value !== 0 && (value < 1e-4 || value >= 1e12)) return value.toExponential(digits - 1);
  if (value >= 10 ** digits) return Math.round(value).toLocaleString(LOCALE);
  return value.toLocaleString(LOCALE, { maximumSignificantDigits: digits });
}

/** Never shows 100 for a share that falls short of it. */
export function percent(share: number, decimals = 2): string {
  if (share >= 1 - 1e-12) return figure(100 * share, 3 + decimals);
  return Math.min(share * 100, 100 - 10 ** -decimals).toFixed(decimals);
}

/** Lengths are metres on the Earth. On a plan they have its unit, if it has one. */
interface Units {
  onEarth: boolean;
  unit?: string;
}

export function length(value: number, { onEarth, unit = "" }: Units, digits = 4): string {
  if (!onEarth) return `${figure(value, digits)} ${unit}`.trim();
  const inKilometres = Math.abs(value) >= 1000;
  return inKilometres ? `${figure(value / 1000, digits)} km` : `${figure(value, digits)} m`;
}

export function area(value: number, { onEarth, unit }: Units): string {
  if (!onEarth) return `${figure(value)} ${unit ? `${unit}²` : "square units"}`;
  return value >= 1e6 ? `${figure(value / 1e6)} km²` : `${figure(value)} m²`;
}

/** Longitude and latitude in words that no one can take the wrong way round, or else x and y. */
export function whereAt([x, y]: Position, onEarth: boolean, decimals = 5): string {
  if (!onEarth) return [x, y].map((value) => Number(value.toPrecision(7))).join(", ");
  const angle = (degrees: number, sides: string) =>
    `${Math.abs(degrees).toFixed(decimals)}°${sides[Number(degrees < 0)]}`;
  return `${angle(y, "NS")} ${angle(x, "EW")}`;
}

export function circles(count: number): string {
  return `${figure(count)} ${count === 1 ? "circle" : "circles"}`;
}

export function seconds(milliseconds: number): string {
  return `${(milliseconds / 1000).toFixed(1)} s`;
}

/** For a radius that must still cover, or still fit, when it is copied off the screen. */
export function roundSafely(value: number, digits: number, roundingMode: "ceil" | "floor"): number {
  const rounding = { maximumSignificantDigits: digits, roundingMode, useGrouping: false };
  return Number(value.toLocaleString(LOCALE, rounding));
}
