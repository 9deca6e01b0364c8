import { isZero, parseLength, splitList } from "./units.ts";

/** A length as a request writes it. */
type Written = number | string;

/** The radii that each circle may choose from. */
export interface RadiusChoice {
  min?: Written;
  max?: Written;
  step?: Written;
  sizes?: Written[];
}

export const MAX_SIZES = 1000;

/** Reads `1km..80km/1km`, `100m..` or `10ft,20ft`. Anything else stays as it is. */
export function parseChoice(text: string): RadiusChoice | string {
  const [, min, rest] = /^(.*?)\.\.(?!\.)(.*)$/s.exec(text) ?? [];
  if (rest !== undefined) {
    const [max, step] = rest.split(/\/(.*)/s);
    const parts = Object.entries({ min, max, step }).filter(([, part]) => part?.trim());
    return Object.fromEntries(parts.map(([name, part]) => [name, part?.trim()]));
  }
  // Without a unit on each, a comma may be a decimal mark.
  const sizes = splitList(text).map((size) => size.trim());
  const isList =
    sizes.length > 1 && (text.includes(";") || sizes.every((size) => parseLength(size)?.hasUnit));
  return isList ? { sizes } : text;
}

export function isChoice(r: Written | RadiusChoice | undefined): r is RadiusChoice {
  return typeof r === "object";
}

/** Every length that `r` names. A minimum of 0 is none. */
export function lengthsIn(r: Written | RadiusChoice | undefined): Written[] {
  if (!isChoice(r)) return r === undefined ? [] : [r];
  return [minimumOf(r), r.max, r.step, ...(r.sizes ?? [])].filter((length) => length !== undefined);
}

export function minimumOf({ min }: RadiusChoice): Written | undefined {
  return min === undefined || isZero(min) ? undefined : min;
}
