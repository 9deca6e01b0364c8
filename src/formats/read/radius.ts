import { parseLength } from "../../contract/units.ts";
import type { Reading } from "./reading.ts";

const RADIUS_NAME = /^(?:r|radius)[\s_([]{0,3}(m|metres|meters|km|mi|ft|nmi)?[)\]]?$/i;

/** For a name such as `radius` or `Radius (km)`, what its values must be multiplied by. */
export function radiusScale(name: string): number | undefined {
  const match = RADIUS_NAME.exec(name);
  return match ? (parseLength(`1${match[1] ?? ""}`)?.value ?? 1) : undefined;
}

/** A number, or a length such as `"25 km"`. Anything else is passed on, to be refused. */
export function radiusOf(value: unknown, scale = 1): unknown {
  const length = typeof value === "number" || typeof value === "string" ? parseLength(value) : null;
  if (!length) return value;
  return length.hasUnit ? length.value : length.value * scale;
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
