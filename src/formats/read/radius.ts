import { type Length, parseLength } from "../../contract/units.ts";
import { show } from "./errors.ts";
import type { Reading } from "./reading.ts";

const RADIUS_NAME = /^(?:radius|r)(?:[\s_([]{0,3}(?:in )?([a-z]+)[)\]]?)?$/i;
const UNIT_NAME = /^(?:radius|distance)?[ _]?units?$/i;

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
export function radiusAmong(properties: [string, unknown][], reading: Reading): unknown {
  for (const [name, value] of properties) {
    const scale = radiusScale(name);
    if (scale === undefined) reading.passOver(name);
    else if (value !== null && value !== "")
      return radiusOf(value, scale.hasUnit ? scale : unitAmong(properties, reading));
  }
  return undefined;
}

export function isUnitName(name: string): boolean {
  return UNIT_NAME.test(name);
}

/** The radius's unit, where that has a property of its own. A plain `unit` may be the coordinates'. */
export function unitAmong(properties: [string, unknown][], reading: Reading): Length {
  for (const [name, value] of properties) {
    if (!isUnitName(name) || typeof value !== "string") continue;
    const unit = parseLength(`1 ${value}`);
    if (!unit?.hasUnit) continue;
    if (!/^unit/i.test(name) || reading.system.convention === "lonlat") return unit;
    if (unit.value === 1) continue;
    const detail = `did not take ${show(name)} as the radius's unit. If it is, name it "radius_unit".`;
    reading.warn("unit-not-read", detail);
  }
  return BARE;
}
