import { type Length, parseLength } from "../../contract/units.ts";
import type { Reading } from "./reading.ts";

const RADIUS_NAME = /^(?:radius|r)(?:[\s_([]{0,3}(?:in )?([a-z]+)[)\]]?)?$/i;

/** For a name such as `radius` or `Radius (km)`, the length that a value of 1 stands for. */
export function radiusScale(name: string): Length | undefined {
  const [isMatch, unit = ""] = RADIUS_NAME.exec(name) ?? [];
  // `rin` and `rmm` are other words.
  return isMatch && !/^r(?!adius|k?m$)[a-z]/i.test(name) ? parseLength(`1${unit}`) : undefined;
}

export const BARE: Length = { value: 1, hasUnit: false };

/** A number, or a length such as `"25 km"`. Anything else is passed on, to be refused. */
export function radiusOf(value: unknown, scale = BARE): unknown {
  if (typeof value !== "number" && typeof value !== "string") return value;
  const length = /^0(?:\.0*)?$/.test(`${value}`) ? { ...BARE, value: 0 } : parseLength(value);
  if (!length) return value;
  return length.hasUnit ? length : { value: length.value * scale.value, hasUnit: scale.hasUnit };
}

export function isLength(r: unknown): r is Length {
  const { value, hasUnit } = (r ?? {}) as Partial<Length>;
  return typeof value === "number" && value >= 0 && typeof hasUnit === "boolean";
}

/** The radius among a feature's properties. */
export function radiusAmong(properties: Iterable<[string, unknown]>, reading: Reading): unknown {
  for (const [name, value] of properties) {
    const scale = radiusScale(name);
    if (scale === undefined) reading.passOver(name);
    else if (value !== null && value !== "") return radiusOf(value, scale);
  }
  return undefined;
}
