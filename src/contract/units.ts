/** A length as a request gives it. */
export interface Length {
  /** In metres if it had a unit; otherwise the bare number. */
  value: number;
  hasUnit: boolean;
}

const METRES = new Map([
  ["m", 1],
  ["km", 1000],
  ["mi", 1609.344],
  ["ft", 0.3048],
  ["nmi", 1852],
]);

/** Reads `25`, `"25"` or `"25 km"`; undefined for anything but a positive, finite length. */
export function parseLength(given: number | string): Length | undefined {
  const [, digits, unit] = /^([\d.e+-]+)\s*([a-z]*)$/.exec(`${given}`.trim().toLowerCase()) ?? [];
  const value = Number(digits) * (unit ? (METRES.get(unit) ?? Number.NaN) : 1);
  return value > 0 && value < Infinity ? { value, hasUnit: unit !== "" } : undefined;
}
