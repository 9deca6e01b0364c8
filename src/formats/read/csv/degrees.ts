import { axisOfHemisphere, parseAngle } from "../angles.ts";
import { type PointColumns, words } from "./columns.ts";
import type { Row } from "./rows.ts";

const SUFFIXED = /^([^nsew]{1,40}?)[\s,;]*([nsew])[\s,;/]*([^nsew]{1,40}?)[\s,;]*([nsew])$/i;
const PREFIXED = /^([nsew])[\s,;]*([^nsew]{1,40}?)[\s,;/]*([nsew])[\s,;]*([^nsew]{1,40})$/i;
const HEMISPHERE_HEADING =
  /^(?:n ?s|e ?w|s ?n|w ?e)$|\b(?:hem|hemi|hemisphere|ref)$|^(?:lat|lon|lng).* (?:dir|direction|ns|ew|n s|e w)$/;

/** A longitude and a latitude, in that order, from one cell such as `34°36′S 58°25′W`. */
export function splitPair(cell = ""): [string, string] | undefined {
  if (cell.length > 100) return undefined;
  const [, a, b, c, d] = SUFFIXED.exec(cell) ?? PREFIXED.exec(cell) ?? [];
  if (a === undefined) return undefined;
  const [first, second] = [`${a} ${b}`, `${c} ${d}`];
  // In `1 34.6 S 58.4 W` the first number is a count, not degrees.
  const parts = (text: string) => text.match(/[\d.,]+/g)?.length;
  const axes = `${parseAngle(first)?.axis}${parseAngle(second)?.axis}`;
  if (parts(first) !== parts(second) && !cell.includes("°")) return undefined;
  return axes === "01" ? [first, second] : axes === "10" ? [second, first] : undefined;
}

/** Two neighbouring cells that show themselves to be a longitude and a latitude. */
export function anglesIn({ cells }: Row): PointColumns | undefined {
  // `N1` is more likely a name.
  const angles = cells.map((cell) => (/^[a-z]\d+$/i.test(cell) ? undefined : parseAngle(cell)));
  for (let k = 0; k + 1 < cells.length; k++) {
    const [a, b] = [angles[k], angles[k + 1]];
    if (!a || !b) continue;
    if (a.axis === 0 && b.axis === 1) return { x: k, y: k + 1, isLonLat: true };
    if (a.axis === 1 && b.axis === 0) return { x: k + 1, y: k, isLonLat: true };
    const hasMinutes = [k, k + 1].every((at) => /[°º] ?\d/.test(cells[at]));
    if (hasMinutes && a.axis === undefined && b.axis === undefined)
      return { x: k, y: k + 1, isLonLat: false };
  }
  return undefined;
}

export function pairIn({ cells }: Row): PointColumns | undefined {
  const at = cells.findIndex((cell) => splitPair(cell));
  return at < 0 ? undefined : { x: at, y: at, isLonLat: true };
}

/** Adds the columns that hold each axis's minutes, seconds and hemisphere. */
export function withAngleParts(point: PointColumns, header: Row, data: Row[]): PointColumns {
  const names = header.cells.map(words);
  const hemispheres = [point.x, point.y].map((column, axis) => {
    const isLetters = (at: number) =>
      data.some(({ cells }) => axisOfHemisphere(cells[at] ?? "") === axis) &&
      (HEMISPHERE_HEADING.test(names[at]) ||
        data.every(({ cells }) => !cells[at] || axisOfHemisphere(cells[at]) === axis));
    const candidates = names.flatMap((_, at) => (isLetters(at) ? [at] : []));
    const distance = (at: number) =>
      HEMISPHERE_HEADING.test(names[at]) ? 0 : Math.abs(at - column - 0.1);
    return candidates.sort((a, b) => distance(a) - distance(b)).at(0);
  });
  // One column of letters alone may be a size, or a yes and no. Its heading must vouch for it.
  const hasBoth = hemispheres.every((at) => at !== undefined);
  if (!point.isLonLat && !(hasBoth && /^[xy]$/.test(names[point.x]))) return point;
  const parts = [point.x, point.y].map((column, axis) => {
    const minutes = /\bmin(?:ute)?s?$/.test(names[column + 1] ?? "") ? [column + 1] : [];
    const seconds =
      minutes.length > 0 && /\bsec(?:ond)?s?$/.test(names[column + 2] ?? "") ? [column + 2] : [];
    const at = hemispheres[axis];
    const isHemisphere = at !== undefined && (hasBoth || HEMISPHERE_HEADING.test(names[at]));
    return [...minutes, ...seconds, ...(isHemisphere ? [at] : [])];
  });
  return parts.flat().length > 0 ? { ...point, isLonLat: true, parts } : point;
}
